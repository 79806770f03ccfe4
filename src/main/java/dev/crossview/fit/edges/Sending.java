package dev.crossview.fit.edges;

import dev.crossview.view.Network;
import java.util.BitSet;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Each node's tendency to send rather than receive, in Bradley and Terry's model: a pair with flow x points the way it
 * does with the log odds x(aᵢ − aⱼ).
 *
 * <p>Strata cannot hold that tendency fixed, since a fit estimates it better than any sum over a node's own edges does.
 * So under the degree null the fit must not see it.
 */
final class Sending {
    /** In standard errors. */
    private static final double MIN_EVIDENCE = 3;

    /** Keeps finite the tendency of a node that only sends. More would leave some of each tendency in the network. */
    private static final double RIDGE = 0.1;

    private static final int SWEEPS = 8;
    private static final double MAX_STEP = 1.5;

    private final Network network;
    private final int[] offsets;
    private final int[] neighbours;
    private final float[] flows;
    private final double[] tendencies;

    private Sending(EdgeScores scores) {
        network = scores.network();
        offsets = network.offsets();
        neighbours = network.neighbours();
        flows = new float[neighbours.length];
        for (int end = 0; end < flows.length; end++) {
            flows[end] = (float) scores.score(Contrast.FLOW, end);
        }
        tendencies = new double[network.nodes().size()];
    }

    /** Empty if the tendencies differ no more than by chance. */
    static Optional<Sending> of(EdgeScores scores) {
        return Optional.of(new Sending(scores)).filter(Sending::varies).map(Sending::fitted);
    }

    /** Whether two flows at one node agree more often than if each pointed either way. */
    private boolean varies() {
        double products = 0;
        double variance = 0;
        for (int node = 0; node < tendencies.length; node++) {
            double sum = 0;
            double squares = 0;
            for (int end = offsets[node]; end < offsets[node + 1]; end++) {
                double flow = flows[end];
                products += sum * flow;
                variance += squares * flow * flow;
                sum += flow;
                squares += flow * flow;
            }
        }
        return products > MIN_EVIDENCE * Math.sqrt(variance);
    }

    /** By Newton's method, one node at a time. */
    private Sending fitted() {
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int node = 0; node < tendencies.length; node++) {
                double slope = -RIDGE * tendencies[node];
                double curvature = RIDGE;
                for (int end = offsets[node]; end < offsets[node + 1]; end++) {
                    double chance = chance(node, end);
                    slope += flows[end] * (1 - chance);
                    curvature += flows[end] * flows[end] * chance * (1 - chance);
                }
                tendencies[node] += Math.max(-MAX_STEP, Math.min(MAX_STEP, slope / curvature));
            }
        }
        return this;
    }

    /** That the pair points the way it does. */
    private double chance(int node, int end) {
        return 1 / (1 + StrictMath.exp(flows[end] * (tendencies[neighbours[end]] - tendencies[node])));
    }

    /** Each end's flow less what the tendencies predict, with variance 1. */
    float[] residuals() {
        float[] residuals = new float[flows.length];
        for (int node = 0; node < tendencies.length; node++) {
            for (int end = offsets[node]; end < offsets[node + 1]; end++) {
                residuals[end] = (float) (flows[end] * (1 - chance(node, end)));
            }
        }
        return EdgeScores.rescaled(residuals);
    }

    /**
     * The network with just enough pairs turned round, at random, that either way is as likely whatever the two nodes'
     * tendencies. Classes of the residuals would not do: their spread still tells the extreme nodes from the rest.
     */
    Network evenedOut(UniformRandomProvider random) {
        double[] weights = network.weights().clone();
        int[] opposites = network.opposites();
        for (int node = 0; node < tendencies.length; node++) {
            for (int end = offsets[node]; end < offsets[node + 1]; end++) {
                if (node < neighbours[end] && random.nextDouble() * chance(node, end) > 0.5) {
                    weights[end] = network.weightAt(opposites[end]);
                    weights[opposites[end]] = network.weightAt(end);
                }
            }
        }
        return Network.ofRows(network.nodes(), offsets, neighbours, new BitSet(), network.edgeType(), weights);
    }
}
