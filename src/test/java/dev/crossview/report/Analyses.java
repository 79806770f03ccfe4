package dev.crossview.report;

import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.fit.FitOptions;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.Cleaning;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.SourcedView;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Small analyses of every shape that a report has to show. */
final class Analyses {
    static final List<String> HOSTILE = List.of(
            "<script>document.title='run'</script>",
            "=1+1",
            "\"'><img src=x>",
            "@SUM(A1)",
            "-2+3",
            "a;=1",
            "%s&amp;",
            "x".repeat(300));

    private Analyses() {}

    /** Views of 240 nodes with these numbers of labels. The first two agree if linked, and all others are random. */
    static Analysis labels(boolean linked, Map<String, String> options, int... ks) {
        Random random = new Random(1);
        List<NamedView> views = new ArrayList<>();
        for (int view = 0; view < ks.length; view++) {
            Map<String, String> labels = new HashMap<>();
            for (int node = 0; node < 240; node++) {
                int label = view == 0 || (linked && view == 1) ? node % ks[view] : random.nextInt(ks[view]);
                labels.put("n" + node, Integer.toString(label + 1));
            }
            views.add(NamedView.of("view" + (view + 1), MembershipTable.ofLabels(labels)));
        }
        return run(views, options);
    }

    /** 120 nodes in three cliques, by their numbers modulo 3. */
    static NamedView cliques(String name) {
        NetworkBuilder network = Network.builder();
        for (int one = 0; one < 120; one++) {
            for (int other = one % 3; other < one; other += 3) {
                network.addEdge("n" + one, "n" + other);
            }
        }
        return NamedView.of(name, network.build())
                .fittedWith(FitOptions.defaults().withK(3));
    }

    /** A network against features, by every method. */
    static Analysis simulated() {
        var sample = Simulation.of(Design.SBM_FEATURES)
                .withN(150)
                .withK(2)
                .withR(5)
                .withS(0.1)
                .withDelta(0.8)
                .draw(1);
        return run(
                List.of(
                        NamedView.of("links", sample.first()),
                        NamedView.of("traits", sample.second())
                                .fittedWith(FitOptions.defaults().withK(2))),
                Map.of("method", "p2lrt,g-test,bestest", "null", "degree", "seed", "77"));
    }

    /** Ids, labels and view names that are all markup or formulas. */
    static Analysis hostile() {
        Map<String, String> labels = new HashMap<>();
        for (int i = 0; i < HOSTILE.size(); i++) {
            labels.put(HOSTILE.get(i), HOSTILE.get(i % 3));
        }
        SourcedView source = new SourcedView(
                MembershipTable.ofLabels(labels),
                "0".repeat(64),
                Cleaning.NONE,
                List.of(new Warning("ODD", HOSTILE.get(0))));
        return run(
                List.of(NamedView.of("../" + HOSTILE.get(0), source), NamedView.of("=" + HOSTILE.get(2), source)),
                Map.of());
    }

    static Analysis run(List<NamedView> views, Map<String, String> options) {
        return Crossview.of(views)
                .withOptions(Options.defaults().withPermutations(199).with(options))
                .run();
    }
}
