package dev.crossview.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.crossview.io.Inspection;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.InputException;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.Phrases;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Shows how a file is read, without analysing it. */
@Command(
        name = "inspect",
        description = "Show how a file is read: its format, its first rows, its size and what was dropped.",
        customSynopsis = "crossview inspect (--network|--features|--memberships) FILE [OPTIONS]",
        sortOptions = false)
final class InspectCommand implements Callable<Integer> {
    private static final int SHOWN_COLUMNS = 8;

    @Mixin
    final ViewFlags viewFlags = new ViewFlags();

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Override
    public Integer call() throws JsonProcessingException {
        List<ViewArgument> views = viewFlags.views();
        if (views.size() != 1) {
            throw new InputException("BAD_OPTION", "inspect takes one --network, --features or --memberships.");
        }
        Inspection inspection = views.get(0).inspect();
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(fields(inspection)));
        } else {
            describe(inspection, out);
        }
        out.flush();
        PrintWriter err = spec.commandLine().getErr();
        Warnings.print(inspection.source().warnings(), err);
        err.flush();
        return 0;
    }

    private static Map<String, Object> fields(Inspection inspection) {
        SourcedView source = inspection.source();
        View view = source.view();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("kind", view.kind());
        fields.put("format", inspection.detected().getOrDefault("format", ""));
        fields.putAll(counts(view));
        if (view.kind() != ViewKind.NETWORK) {
            fields.put("columnNames", columnNames(view));
        }
        fields.put("positional", view.nodes().positional());
        fields.put("detected", inspection.detected());
        fields.put("preview", inspection.preview());
        fields.put("cleaning", source.cleaning());
        fields.put("warnings", source.warnings());
        fields.put("sha256", source.sha256());
        return fields;
    }

    private static Map<String, Long> counts(View view) {
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("nodes", (long) view.nodes().size());
        if (view instanceof Network network) {
            counts.put("edges", (long) network.edgeCount());
            counts.put(
                    "isolatedNodes",
                    Arrays.stream(network.degrees())
                            .filter(degree -> degree == 0)
                            .count());
        } else {
            counts.put("columns", (long) columnNames(view).size());
        }
        return counts;
    }

    private static List<String> columnNames(View view) {
        return view instanceof FeatureTable table ? table.columns() : ((MembershipTable) view).communities();
    }

    private static void describe(Inspection inspection, PrintWriter out) {
        View view = inspection.source().view();
        Map<String, Long> counts = counts(view);
        String size = view instanceof Network network
                ? Phrases.count(network.edgeCount(), "edge")
                : String.format(Locale.ROOT, "%,d", columnNames(view).size())
                        + (view.kind() == ViewKind.FEATURES ? " features: " : " communities: ")
                        + Phrases.some(columnNames(view), SHOWN_COLUMNS);
        long isolated = counts.getOrDefault("isolatedNodes", 0L);
        out.println(Phrases.count(view.nodes().size(), "node")
                + (isolated > 0 ? " (" + isolated + " isolated), " : ", ")
                + size);

        out.println("\nDetected");
        inspection.detected().forEach((what, finding) -> out.printf("  %-17s %s%n", what, finding));

        out.println(view.kind() == ViewKind.NETWORK ? "\nFirst edges" : "\nFirst rows");
        for (List<String> row : inspection.preview()) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < Math.min(row.size(), SHOWN_COLUMNS + 1); i++) {
                int column = i;
                int width = inspection.preview().stream()
                        .mapToInt(other -> Phrases.printable(other.get(column)).length())
                        .max()
                        .orElse(0);
                String cell = Phrases.printable(row.get(i));
                line.append("  ").append(cell).append(" ".repeat(width - cell.length()));
            }
            out.println(line.toString().stripTrailing() + (row.size() > SHOWN_COLUMNS + 1 ? "  ..." : ""));
        }

        List<String> dropped = inspection.source().cleaning().describe();
        out.println("\nDropped");
        (dropped.isEmpty() ? List.of("nothing") : dropped).forEach(item -> out.println("  " + item));
    }
}
