package dev.crossview.inference.agreement;

import dev.crossview.fit.partition.CrossFit;
import dev.crossview.inference.Strata;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** One view on the compared nodes: which of them it puts in one community, and which pairs it holds out to test that. */
public abstract sealed class Togetherness permits Linked, Labelled {
    private static final int MIN_NODES_OF_A_DEGREE = 10;
    private static final int MIN_NODES_OF_A_RATIO = 5;
    /** Each stratum costs as much as one node, so fewer nodes than these get strata of twice the size. */
    private static final int MIN_NODES_FOR_FINE_DEGREES = 1_000;

    private static final int MIN_NODES_FOR_FINE_RATIOS = 200;

    /** The view with one fold held out. Labels have no noise to cancel, so they hold nothing out and score all pairs. */
    interface HeldOut {
        Memberships communities();

        /** See {@link CrossFit.Fold#offset}. */
        double offset();

        int degreeInOtherFolds(int node);

        /** A node of weight 0 is left out. */
        void weigh(double[] nodeWeights, Scores into);

        void score(Centred fit, double[] nodeWeights, Scores into);
    }

    /** How near each node is to a growing set of nodes, by this view. */
    interface Nearness {
        void add(int node);

        double of(int node);

        /** Takes a node out again, as one of all that were added. */
        void clear(int node);
    }

    /** The seed is the one that the folds were dealt with. */
    public static Togetherness of(CrossFit fit, NodeIds compared, long seed) {
        return new Linked(fit, compared, seed);
    }

    public static Togetherness of(MembershipTable table, NodeIds compared) {
        return new Labelled(Memberships.of(table.restrictTo(compared)));
    }

    /** From all of the view. */
    public abstract Memberships communities();

    /** The edges among the compared nodes; empty for labels. */
    public abstract Optional<Network> links();

    /** In all that the fit saw; 0 for labels. */
    abstract int degree(int node);

    /** Whether degrees vary more than communities and chance explain. If not, allowing for them would only hide communities. */
    abstract boolean hasHubs();

    /** Empty for labels, which suit any number. */
    abstract OptionalInt dealings();

    abstract List<HeldOut> deal(int dealing);

    abstract Nearness nearness();

    /**
     * Cuts strata into nodes of similar degree in both views: first by the larger degree, finely, because the members of
     * a clique have almost the same one, and then by the ratio of the two.
     */
    static Strata withDegrees(Strata known, Togetherness first, Togetherness second) {
        int[] larger = new int[known.stratumOf().length];
        int[] ratios = new int[larger.length];
        for (int node = 0; node < larger.length; node++) {
            int one = first.hasHubs() ? first.degree(node) : 0;
            int other = second.hasHubs() ? second.degree(node) : 0;
            larger[node] = one >= other ? one : -other;
            double ratio = (one + 0.5) / (other + 0.5);
            ratios[node] = Math.getExponent(ratio * ratio);
        }
        return known.split(larger, (larger.length < MIN_NODES_FOR_FINE_DEGREES ? 2 : 1) * MIN_NODES_OF_A_DEGREE)
                .split(ratios, (larger.length < MIN_NODES_FOR_FINE_RATIOS ? 2 : 1) * MIN_NODES_OF_A_RATIO);
    }

    /** Puts two views in an order that does not depend on their names or places. */
    final int fingerprint() {
        return Arrays.hashCode(communities().communities())
                ^ links().map(Network::edgeCount).orElse(0);
    }

    final Scores newScores() {
        return new Scores(
                communities().nodes(),
                links().map(links -> links.neighbours().length).orElse(0));
    }
}
