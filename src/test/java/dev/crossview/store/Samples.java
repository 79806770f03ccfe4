package dev.crossview.store;

import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.fit.Fit;
import dev.crossview.fit.Scales;
import dev.crossview.fit.partition.CrossFit;
import dev.crossview.view.Cleaning;
import dev.crossview.view.EdgeType;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One small value of each stored type, with every field set. The golden files hold these. */
final class Samples {
    static final String KEY = "ab".repeat(32);

    private Samples() {}

    static Network network() {
        return Network.builder()
                .addEdge("a", "β")
                .addEdge("β", "c")
                .addNode("alone")
                .build();
    }

    static Network weightedNetwork() {
        return Network.builder(new EdgeType(EdgeType.Weighting.WEIGHTS, true))
                .addEdge("a", "β", 0.1)
                .addEdge("β", "a", -3)
                .addEdge("c", "β", 1e300)
                .addNode("alone")
                .build();
    }

    static SourcedView sourced(View view) {
        return new SourcedView(
                view, "12".repeat(32), new Cleaning(1, 2, 3, 4, 5, 6, 7), List.of(new Warning("CODE", "Text.")));
    }

    static FeatureTable features() {
        return FeatureTable.ofRows(NodeIds.positions(2), List.of("x", "y"), new double[] {0.1, -0.0, 1e300, 4});
    }

    static MembershipTable labels() {
        return MembershipTable.ofLabels(Map.of("a", "left", "b", "right"));
    }

    static FittedView fit() {
        MembershipTable memberships = MembershipTable.ofRows(
                network().nodes(), List.of("1", "2"), new double[] {1, 0, 0.75, 0.25, 0.5, 0.5, 0.25, 0.75});
        Fit fit = new Fit(
                memberships, new double[] {0.625, 0.375}, -12.5, true, "EII", List.of(new Warning("K_CAPPED", "K.")));
        return FittedView.of(fit, network(), Scales.NONE);
    }

    static FittedView weightedFit() {
        return FittedView.of(fit().fit(), weightedNetwork(), Scales.NONE);
    }

    static FittedView multiscaleFit() {
        FittedView plain = fit();
        int nodes = plain.fit().memberships().nodes().size();
        int[] alone = IntStream.range(0, nodes).toArray();
        int[] halves = IntStream.of(alone).map(node -> node % 2).toArray();
        return new FittedView(
                plain.fit(),
                plain.network(),
                new Scales(List.of(List.of(new int[nodes], halves), List.of(alone)), plain.fit()),
                weightedNetwork(),
                null);
    }

    static double[][] rows() {
        return new double[][] {{1.5, Double.MIN_VALUE}, {}, {Double.POSITIVE_INFINITY}};
    }

    static FittedView crossFit() {
        CrossFit.Fold fold = new CrossFit.Fold(new int[] {0, -1, 1, 0}, -0.125);
        return FittedView.of(
                new CrossFit(
                        network(),
                        new float[] {1, 1, -0.5f, -0.5f},
                        new int[] {0, -1, 0, 0},
                        List.of(fold),
                        CrossFit.Reproduction.FAINT),
                ViewKind.NETWORK,
                network().nodes());
    }
}
