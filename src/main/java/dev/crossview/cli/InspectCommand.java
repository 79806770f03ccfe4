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
import dev.crossview.view.Warning;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows how a file is read, without analysing it. */
@Command(
        name = "inspect",
        description = "Show how a file is read: its format, its first rows, its size and what was dropped.",
        customSynopsis = "crossview inspect (--network|--features|--memberships) FILE [OPTIONS]",
        sortOptions = false)
final class InspectCommand extends Subcommand {
    private static final int SHOWN_COLUMNS = 8;

    @Mixin
    final ViewFlags viewFlags = new ViewFlags();

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Override
    public Integer call() throws JsonProcessingException {
        List<ViewArgument> views = viewFlags.views();
        if (views.size() != 1) {
            throw new InputException("BAD_OPTION", "inspect takes one --network, --features or --memberships.");
        }
        List<Inspection> read = views.get(0).inspect(List.of());
        boolean layered = views.get(0).readOptions().byLayer();
        PrintWriter out = out();
        if (json) {
            Map<String, Object> fields = layered
                    ? Map.of("layers", read.stream().map(InspectCommand::fields).toList())
                    : fields(read.get(0));
            out.println(new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(fields));
        } else if (layered) {
            describeLayers(read, out);
        } else {
            describe(read.get(0), out);
        }
        out.flush();
        warn(layered ? firstOfEachCode(read) : read.get(0).source().warnings());
        err().flush();
        return 0;
    }

    /** Hundreds of layers would each draw much the same warning. */
    private static List<Warning> firstOfEachCode(List<Inspection> layers) {
        Map<String, Warning> first = new LinkedHashMap<>();
        for (Inspection layer : layers) {
            layer.source()
                    .warnings()
                    .forEach(warning -> first.putIfAbsent(
                            warning.code(),
                            new Warning(
                                    warning.code(),
                                    "Layer " + Phrases.quote(layer.layer()) + ", and perhaps others: "
                                            + warning.message())));
        }
        return List.copyOf(first.values());
    }

    private static void describeLayers(List<Inspection> layers, PrintWriter out) {
        out.println(Phrases.count(layers.size(), "layer"));
        int width =
                layers.stream().mapToInt(layer -> layer.layer().length()).max().orElseThrow();
        layers.forEach(layer -> out.printf(
                "  %-" + width + "s  %s%n", layer.layer(), size(layer.source().view())));
        describeDetected(layers.get(0), out);
    }

    private static Map<String, Object> fields(Inspection inspection) {
        SourcedView source = inspection.source();
        View view = source.view();
        Map<String, Object> fields = new LinkedHashMap<>();
        if (!inspection.layer().isEmpty()) {
            fields.put("layer", inspection.layer());
        }
        fields.put("kind", view.kind());
        fields.put("format", inspection.detected().getOrDefault("format", ""));
        fields.putAll(counts(view));
        if (view instanceof Network network) {
            fields.put("weighted", network.edgeType().weighted());
            fields.put("directed", network.edgeType().directed());
        } else {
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
            counts.put("edges", edges(network));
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

    /** In a directed network each direction is an edge. */
    private static long edges(Network network) {
        return (long) network.edgeCount() + (network.edgeType().directed() ? network.mutualPairs() : 0);
    }

    private static String size(View view) {
        Map<String, Long> counts = counts(view);
        String size = view instanceof Network network
                ? Phrases.count(edges(network), "edge")
                        + (network.edgeType().plain()
                                ? ""
                                : ": " + network.edgeType().describe())
                : String.format(Locale.ROOT, "%,d", columnNames(view).size())
                        + (view.kind() == ViewKind.FEATURES ? " features: " : " communities: ")
                        + Phrases.some(columnNames(view), SHOWN_COLUMNS);
        long isolated = counts.getOrDefault("isolatedNodes", 0L);
        return Phrases.count(view.nodes().size(), "node")
                + (isolated > 0 ? " (" + isolated + " isolated), " : ", ")
                + size;
    }

    private static void describeDetected(Inspection inspection, PrintWriter out) {
        out.println("\nDetected");
        inspection.detected().forEach((what, finding) -> out.printf("  %-17s %s%n", what, finding));
    }

    private static void describe(Inspection inspection, PrintWriter out) {
        View view = inspection.source().view();
        out.println(size(view));
        describeDetected(inspection, out);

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
