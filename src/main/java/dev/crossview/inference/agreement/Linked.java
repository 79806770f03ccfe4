package dev.crossview.inference.agreement;

import dev.crossview.fit.partition.CrossFit;
import dev.crossview.fit.partition.Folds;
import dev.crossview.fit.partition.WeightedGraph;
import dev.crossview.numeric.RowGroups;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A network, or the nearest neighbours of a feature table. */
final class Linked extends Togetherness {
    /** The variance of the degrees within communities, as a multiple of Poisson's, up to which hubs can do no harm. */
    private static final double MAX_DISPERSION = 1.3;

    private final CrossFit fit;
    private final boolean hasHubs;
    /** Each compared node's row in the fit. */
    private final int[] rows;

    private final Network links;
    private final float[] weights;
    private final Folds folds;
    private final Memberships communities;

    Linked(CrossFit fit, NodeIds compared, long seed) {
        this.fit = fit;
        Network whole = fit.links();
        rows = whole.nodes().rowsOf(compared);
        links = whole.restrictTo(compared);
        weights = links.equals(whole) ? fit.weights() : keptWeights();
        folds = Folds.of(compared, seed);
        communities = Memberships.of(fit.communities(), rows);
        hasHubs = dispersion(fit) > MAX_DISPERSION;
    }

    private static double dispersion(CrossFit fit) {
        int[] degrees = fit.links().degrees();
        RowGroups members = RowGroups.byKey(
                fit.communities(), IntStream.of(fit.communities()).max().orElse(0) + 1);
        double sum = 0;
        for (int community = 0; community < members.count(); community++) {
            double total = 0;
            double squares = 0;
            for (int member = members.starts()[community]; member < members.starts()[community + 1]; member++) {
                total += degrees[members.rows()[member]];
                squares += (double) degrees[members.rows()[member]] * degrees[members.rows()[member]];
            }
            sum += squares * members.size(community) / total - total;
        }
        return sum / Math.max(1, members.rows().length - members.count());
    }

    private float[] keptWeights() {
        float[] kept = new float[links.neighbours().length];
        for (int node = 0; node < rows.length; node++) {
            int inWhole = fit.links().offsets()[rows[node]];
            for (int end = links.offsets()[node]; end < links.offsets()[node + 1]; end++) {
                while (fit.links().neighbours()[inWhole] != rows[links.neighbours()[end]]) {
                    inWhole++;
                }
                kept[end] = fit.weights()[inWhole];
            }
        }
        return kept;
    }

    @Override
    public Memberships communities() {
        return communities;
    }

    @Override
    public Optional<Network> links() {
        return Optional.of(links);
    }

    @Override
    int degree(int node) {
        return fit.links().degree(rows[node]);
    }

    @Override
    boolean hasHubs() {
        return hasHubs;
    }

    @Override
    OptionalInt dealings() {
        return OptionalInt.of(fit.dealings());
    }

    @Override
    List<HeldOut> deal(int dealing) {
        int[] groups = new int[weights.length];
        for (int node = 0; node < rows.length; node++) {
            for (int end = links.offsets()[node]; end < links.offsets()[node + 1]; end++) {
                groups[end] = node * Folds.COUNT + folds.of(dealing, node, links.neighbours()[end]);
            }
        }
        RowGroups ends = RowGroups.byKey(groups, rows.length * Folds.COUNT);
        return IntStream.range(0, Folds.COUNT)
                .<HeldOut>mapToObj(fold -> {
                    CrossFit.Fold without = fit.folds().get(dealing * Folds.COUNT + fold);
                    return new Fold(this, ends, fold, Memberships.of(without.labels(), rows), without.offset());
                })
                .toList();
    }

    private record Fold(Linked view, RowGroups ends, int number, Memberships communities, double offset)
            implements HeldOut {
        @Override
        public int degreeInOtherFolds(int node) {
            return view.links.degree(node) - ends.size(node * Folds.COUNT + number);
        }

        @Override
        public void weigh(double[] nodeWeights, Scores into) {
            for (int node = 0; node < nodeWeights.length; node++) {
                int group = node * Folds.COUNT + number;
                for (int index = ends.starts()[group]; index < ends.starts()[group + 1]; index++) {
                    int end = ends.rows()[index];
                    into.ends()[end] += (float) (Math.abs(view.weights[end])
                            * nodeWeights[node]
                            * nodeWeights[view.links.neighbours()[end]]
                            / 2);
                }
            }
        }

        @Override
        public void score(Centred fit, double[] nodeWeights, Scores into) {
            fit.scoreEdges(ends, number, view.links.neighbours(), view.weights, nodeWeights, into);
        }
    }

    /** The share of a node's edges that lead into the set. */
    @Override
    Nearness nearness() {
        float[] positive = CrossFit.positive(weights);
        double[] strengths =
                WeightedGraph.of(links.offsets(), links.neighbours(), positive).strengths();
        double[] shares = new double[rows.length];
        return new Nearness() {
            @Override
            public void add(int node) {
                for (int end = links.offsets()[node]; end < links.offsets()[node + 1]; end++) {
                    shares[links.neighbours()[end]] += positive[end] / strengths[links.neighbours()[end]];
                }
            }

            @Override
            public double of(int node) {
                return shares[node];
            }

            @Override
            public void clear(int node) {
                for (int end = links.offsets()[node]; end < links.offsets()[node + 1]; end++) {
                    shares[links.neighbours()[end]] = 0;
                }
            }
        };
    }
}
