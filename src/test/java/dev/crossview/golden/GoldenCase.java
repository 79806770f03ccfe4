package dev.crossview.golden;

import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.study.Alignment;
import dev.crossview.analysis.study.Plan;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.ScreenJson;
import dev.crossview.fit.FitOptions;
import dev.crossview.screen.Screen;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A study of simulated views, from a line such as {@code run plain features null=degree strata}. */
record GoldenCase(boolean screen, List<NamedView> views, Map<String, String> options, SourcedView strata) {
    private static final int NODES = 90;
    private static final SimulatedData PLAIN =
            draw(Simulation.of(Design.DCSBM).withR(5).withS(0.12));
    private static final Map<String, View> VIEWS = views(PLAIN);

    private static SimulatedData draw(Simulation design) {
        return design.withN(NODES).withK(3).withDelta(0.4).draw(1);
    }

    private static Map<String, View> views(SimulatedData plain) {
        SimulatedData counts = draw(Simulation.of(Design.COUNTS).withS(0.2));
        SimulatedData cycle = draw(Simulation.of(Design.HIERARCHY).withS(0.22));
        SimulatedData dense = draw(Simulation.of(Design.COUNTS).withS(0.6));
        FeatureTable table = (FeatureTable)
                draw(Simulation.of(Design.SBM_FEATURES).withSigma(2)).second();
        // Rounded, so that the last bits of a machine's logarithms cannot change a key.
        double[] rounded = Arrays.stream(table.values()).map(Math::rint).toArray();
        int[] most = IntStream.range(0, NODES).filter(node -> node % 4 > 0).toArray();
        return Map.ofEntries(
                Map.entry("plain", plain.first()),
                Map.entry("other", plain.second()),
                Map.entry(
                        "part", plain.second().restrictTo(plain.second().nodes().select(most))),
                Map.entry("counts", counts.first()),
                Map.entry("counts2", counts.second()),
                Map.entry("directed", cycle.first()),
                Map.entry("directed2", cycle.second()),
                Map.entry("dense", dense.first()),
                Map.entry("features", FeatureTable.ofRows(table.nodes(), table.columns(), rounded)),
                Map.entry("labels", labels(node -> plain.secondLabels()[node])),
                Map.entry("labels2", labels(node -> plain.firstLabels()[node])));
    }

    private static MembershipTable labels(IntUnaryOperator label) {
        return MembershipTable.ofLabels(
                PLAIN.first().nodes(),
                IntStream.range(0, NODES)
                        .mapToObj(node -> "c" + label.applyAsInt(node))
                        .toList());
    }

    /** A view may be followed by its own options, as in {@code plain:k=2}. */
    static GoldenCase parse(String line) {
        List<String> words = List.of(line.split(" "));
        boolean screen = words.get(0).equals("screen");
        Map<String, String> options = new HashMap<>(screen ? Map.of() : Map.of("permutations", "29"));
        words.stream().filter(word -> word.matches("[a-z-]+=.*")).forEach(word -> put(word, options));
        List<NamedView> views = words.stream()
                .map(word -> word.split(":"))
                .filter(parts -> VIEWS.containsKey(parts[0]))
                .map(parts -> {
                    Map<String, String> own = new HashMap<>();
                    Arrays.stream(parts).skip(1).forEach(part -> put(part, own));
                    return NamedView.of(parts[0], VIEWS.get(parts[0]))
                            .fittedWith(FitOptions.defaults().with(own));
                })
                .toList();
        return new GoldenCase(
                screen, views, options, words.contains("strata") ? SourcedView.of(labels(node -> node % 2)) : null);
    }

    private static void put(String setting, Map<String, String> options) {
        options.put(setting.split("=")[0], setting.split("=")[1]);
    }

    List<String> fitKeys() {
        ScreenOptions all = ScreenOptions.defaults().with(options);
        List<String> names = views.stream().map(NamedView::name).toList();
        Plan plan = screen ? Plan.apart(names, all.tests(), 0) : all.plan(names);
        Alignment alignment = new Alignment(plan, views, null);
        return IntStream.range(0, alignment.plan().fits().size())
                .mapToObj(alignment::fitKey)
                .toList();
    }

    String json() throws IOException {
        if (screen) {
            Screen study = Screen.of(views).with(ScreenOptions.defaults().with(options));
            StringWriter json = new StringWriter();
            ScreenJson.write("golden", 1, (strata == null ? study : study.withStrata(strata)).run(), json);
            return json.toString().strip();
        }
        Crossview study = Crossview.of(views).withOptions(Options.defaults().with(options));
        return ResultEvents.json(
                "golden",
                1,
                (strata == null ? study : study.withStrata(strata)).run().result());
    }

    /** Prints the golden file's line for each study that is named. */
    public static void main(String[] studies) throws IOException {
        for (String study : studies) {
            GoldenCase golden = parse(study);
            System.out.println(study + "\t" + String.join(" ", golden.fitKeys()) + "\t" + golden.json());
        }
    }
}
