package dev.crossview.inference.agreement;

import dev.crossview.fit.partition.Folds;
import dev.crossview.view.Network;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Ready-made memberships. They are their own fit, and every two nodes that share a label are an edge. */
final class Labelled extends Togetherness implements Togetherness.HeldOut {
    private final Memberships labels;
    private final Memberships byLabel;

    Labelled(Memberships labels) {
        this.labels = labels;
        byLabel = labels.transposed();
    }

    @Override
    public Memberships communities() {
        return labels;
    }

    @Override
    public Optional<Network> links() {
        return Optional.empty();
    }

    @Override
    int degree(int node) {
        return 0;
    }

    @Override
    boolean hasHubs() {
        return false;
    }

    @Override
    OptionalInt dealings() {
        return OptionalInt.empty();
    }

    @Override
    List<HeldOut> deal(int dealing) {
        return Collections.nCopies(Folds.COUNT, this);
    }

    @Override
    public double offset() {
        return 0;
    }

    @Override
    public int degreeInOtherFolds(int node) {
        return 0;
    }

    @Override
    public void weigh(double[] nodeWeights, Scores into) {
        double[] totals = totals(nodeWeights);
        for (int node = 0; node < nodeWeights.length; node++) {
            into.nodes()[node] +=
                    nodeWeights[node] * (labels.dot(node, totals) - nodeWeights[node] * labels.squaredLength(node));
        }
    }

    private double[] totals(double[] nodeWeights) {
        double[] totals = new double[labels.count()];
        Arrays.setAll(totals, label -> byLabel.dot(label, nodeWeights));
        return totals;
    }

    @Override
    public void score(Centred fit, double[] nodeWeights, Scores into) {
        fit.scoreLabels(byLabel, nodeWeights, into);
    }

    /** The share of the nodes with a node's label that are in the set. */
    @Override
    Nearness nearness() {
        double[] ones = new double[labels.nodes()];
        Arrays.fill(ones, 1);
        double[] sizes = totals(ones);
        double[] shares = new double[sizes.length];
        return new Nearness() {
            @Override
            public void add(int node) {
                for (int entry = labels.starts()[node]; entry < labels.starts()[node + 1]; entry++) {
                    shares[labels.communities()[entry]] += labels.shares()[entry] / sizes[labels.communities()[entry]];
                }
            }

            @Override
            public double of(int node) {
                return labels.dot(node, shares);
            }

            @Override
            public void clear(int node) {
                labels.clearIn(shares, node);
            }
        };
    }
}
