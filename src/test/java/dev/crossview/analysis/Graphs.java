package dev.crossview.analysis;

import dev.crossview.analysis.study.Alignment;
import dev.crossview.analysis.study.Plan;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small views on the nodes v0, v1, … */
final class Graphs {
    private Graphs() {}

    static Network network(int nodes, BiPredicate<Integer, Integer> joined) {
        NetworkBuilder builder = Network.builder();
        for (int from = 0; from < nodes; from++) {
            builder.addNode("v" + from);
            for (int to = from + 1; to < nodes; to++) {
                if (joined.test(from, to)) {
                    builder.addEdge("v" + from, "v" + to);
                }
            }
        }
        return builder.build();
    }

    static Alignment align(List<NamedView> views, Options options) {
        return new Alignment(Plan.of(views.stream().map(NamedView::name).toList(), options), views, null);
    }

    static MembershipTable labels(int nodes, IntUnaryOperator label) {
        return MembershipTable.ofLabels(IntStream.range(0, nodes)
                .boxed()
                .collect(Collectors.toMap(node -> "v" + node, node -> "c" + label.applyAsInt(node))));
    }
}
