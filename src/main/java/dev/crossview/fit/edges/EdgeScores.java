package dev.crossview.fit.edges;

import dev.crossview.view.Network;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The score of each end under each {@link Contrast}. It reads only {@link Network#ranks}, so units cannot matter. */
final class EdgeScores {
    private static final int SWEEPS = 8;

    private final Network network;
    private final byte[] out;

    /** The rank of the edge that comes in at each end. */
    private final byte[] in;

    /** For each rank, the logit of the share of weaker edges, scaled to resemble a normal score. */
    private final double[] sizeOfRank = new double[Network.MAX_RANK + 1];

    /** The network must have weights or direction. */
    EdgeScores(Network network) {
        this.network = network;
        out = network.ranks();
        if (network.edgeType().directed()) {
            int[] opposites = network.opposites();
            in = new byte[out.length];
            for (int end = 0; end < in.length; end++) {
                in[end] = out[opposites[end]];
            }
        } else {
            in = out;
        }
        for (int rank = 1; rank <= Network.MAX_RANK; rank++) {
            sizeOfRank[rank] = StrictMath.log((rank - 0.5) / (Network.MAX_RANK + 0.5 - rank)) / 1.7;
        }
    }

    Network network() {
        return network;
    }

    /** The contrasts besides presence in which some two ends differ. */
    List<Contrast> varying() {
        return Arrays.stream(Contrast.values()).filter(this::varies).toList();
    }

    private boolean varies(Contrast contrast) {
        // A network of one sign has nothing in its signs, though their scores grow with size.
        boolean signs = contrast == Contrast.SIGN;
        for (int end = 1; end < out.length; end++) {
            if (signs ? positive(end) != positive(0) : score(contrast, end) != score(contrast, 0)) {
                return true;
            }
        }
        return false;
    }

    boolean positive(int end) {
        return out[end] + in[end] > 0;
    }

    boolean mutual(int end) {
        return out[end] != 0 && in[end] != 0;
    }

    double score(Contrast contrast, int end) {
        double edges = mutual(end) ? 2 : 1;
        return switch (contrast) {
            case PRESENCE -> 1;
            case SIZE -> (size(out[end]) + size(in[end])) / edges;
            case SIGN -> (signed(out[end]) + signed(in[end])) / edges;
            case FLOW ->
                mutual(end) ? Math.max(-1, Math.min(1, (size(out[end]) - size(in[end])) / 2)) : out[end] != 0 ? 1 : -1;
            case RECIPROCITY -> edges - 1;
        };
    }

    private double size(int rank) {
        return sizeOfRank[Math.abs(rank)];
    }

    /** The sign of a weak tie, such as a correlation near 0, counts for a third of that of a strong one. */
    private static double signed(int rank) {
        return Integer.signum(rank) * 0.5 + (double) rank / Network.MAX_RANK;
    }

    /** The scores of a varying contrast, with mean 0 and variance 1. */
    float[] standardised(Contrast contrast) {
        return standardised(contrast, DoubleUnaryOperator.identity());
    }

    /** The same for a function of the scores. */
    float[] standardised(Contrast contrast, DoubleUnaryOperator function) {
        float[] scores = new float[out.length];
        double sum = 0;
        for (int end = 0; end < scores.length; end++) {
            scores[end] = (float) function.applyAsDouble(score(contrast, end));
            sum += scores[end];
        }
        float mean = contrast == Contrast.FLOW ? 0 : (float) (sum / scores.length);
        for (int end = 0; end < scores.length; end++) {
            scores[end] -= mean;
        }
        return rescaled(scores);
    }

    /**
     * What is left of the scores once each of a pair's nodes has added its own effect, with variance 1. As with degrees,
     * a node's strength is not its community. Flow is left whole, since a hierarchy is made of such effects.
     */
    float[] residuals(Contrast contrast) {
        float[] scores = standardised(contrast);
        double variance = contrast == Contrast.FLOW ? 0 : effectVariance(scores);
        if (variance <= 0) {
            return scores;
        }
        // The ridge that gives each effect's best linear prediction.
        double priorEnds = Math.max(1, (1 - 2 * variance) / variance);
        int[] offsets = network.offsets();
        int[] neighbours = network.neighbours();
        double[] effects = new double[network.nodes().size()];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int node = 0; node < effects.length; node++) {
                double sum = 0;
                for (int end = offsets[node]; end < offsets[node + 1]; end++) {
                    sum += scores[end] - effects[neighbours[end]];
                }
                effects[node] = sum / (network.degree(node) + priorEnds);
            }
        }
        for (int node = 0; node < effects.length; node++) {
            for (int end = offsets[node]; end < offsets[node + 1]; end++) {
                scores[end] -= (float) (effects[node] + effects[neighbours[end]]);
            }
        }
        return rescaled(scores);
    }

    /** The covariance of two scores that share a node. */
    private double effectVariance(float[] scores) {
        double products = 0;
        double pairs = 0;
        for (int node = 0; node < network.nodes().size(); node++) {
            double sum = 0;
            for (int end = network.offsets()[node]; end < network.offsets()[node + 1]; end++) {
                products += sum * scores[end];
                sum += scores[end];
            }
            pairs += network.degree(node) * (network.degree(node) - 1.0) / 2;
        }
        return pairs == 0 ? 0 : products / pairs;
    }

    static float[] rescaled(float[] scores) {
        double squares = 0;
        for (float score : scores) {
            squares += score * score;
        }
        float scale = squares == 0 ? 0 : (float) Math.sqrt(scores.length / squares);
        for (int end = 0; end < scores.length; end++) {
            scores[end] *= scale;
        }
        return scores;
    }
}
