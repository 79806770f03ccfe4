package dev.crossview.analysis.fitting;

import dev.crossview.fit.Fit;
import dev.crossview.fit.FitOptions;
import dev.crossview.fit.FitOrder;
import dev.crossview.fit.edges.Closeness;
import dev.crossview.fit.mixture.FeatureFitter;
import dev.crossview.fit.partition.CrossFit;
import dev.crossview.fit.partition.Partitioner;
import dev.crossview.fit.partition.WeightedGraph;
import dev.crossview.inference.agreement.Correlation;
import dev.crossview.inference.agreement.Togetherness;
import dev.crossview.numeric.Points;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.NodeIds;
import dev.crossview.view.View;

/**
 * Fits a network or a feature table for the agreement.
 *
 * @param effort a view of n nodes is dealt effort/√n times, so that the seed hardly matters
 */
record CrossFitter(double effort) implements FitAlgorithm.Fitter {
    private static final int MAX_DEALINGS = 40;
    /** Below this many nodes the dealings grow as 1/n instead, since each costs so little. */
    private static final double SMALL = 225;

    @Override
    public FittedView fit(View view, NodeIds tested, FitOptions options, long seed, ThreadPool pool) {
        FitOrder order = FitOrder.of(view, seed);
        Network links =
                view instanceof Network network ? network : neighbours((FeatureTable) view, options, order, pool);
        float[] weights =
                Closeness.signed(links, links.edgeType().plain() ? new int[0] : blocks(links, options, seed, pool));
        int nodes = view.nodes().size();
        int dealings =
                (int) Math.max(1, Math.min(MAX_DEALINGS, effort / Math.sqrt(nodes * Math.min(1, nodes / SMALL))));
        CrossFit fit = CrossFit.of(links.plain(), weights, dealings, seed, order, pool);
        return FittedView.of(
                fit.with(Correlation.reproduction(Togetherness.of(fit, view.nodes(), seed), pool)),
                view.kind(),
                tested);
    }

    /** They show only which weights are typical of the inside of a community, so they may see every edge. */
    private static int[] blocks(Network network, FitOptions options, long seed, ThreadPool pool) {
        return MultiscaleFitter.model(network, network.nodes(), options, seed, pool)
                .map(Fit::labels)
                .orElse(new int[network.nodes().size()]);
    }

    private static Network neighbours(FeatureTable table, FitOptions options, FitOrder order, ThreadPool pool) {
        Points scores =
                FeatureFitter.scores(order.apply(table), options, Partitioner.MAX_DIMENSIONS, order.seed(), pool);
        WeightedGraph graph = Partitioner.neighbours(scores, order.seed(), pool);
        // The builder numbers nodes as they first appear, so its numbers are their rows.
        NetworkBuilder builder = Network.builder();
        table.nodes().asList().forEach(builder::addNode);
        for (int place = 0; place < scores.n(); place++) {
            for (int end = graph.offsets()[place]; end < graph.offsets()[place + 1]; end++) {
                builder.addEdge(order.rows()[place], order.rows()[graph.neighbours()[end]]);
            }
        }
        return builder.build();
    }
}
