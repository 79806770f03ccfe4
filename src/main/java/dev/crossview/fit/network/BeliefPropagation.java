package dev.crossview.fit.network;

import dev.crossview.fit.edges.ClassShares;
import dev.crossview.fit.edges.EdgeClasses;
import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.Softmax;
import dev.crossview.view.Network;
import java.util.Arrays;

/**
 * EM for the degree-corrected block model, with belief propagation as its E step (Decelle, Krzakala, Moore and
 * Zdeborová 2011; Yan et al. 2014). Where edges have classes, {@link ClassShares} scales the affinities for each.
 *
 * <p>Nodes are updated one by one, in a fixed order, and the model follows each at once. That keeps the communities
 * from swinging in size, so no damping is needed; damped messages lag behind the model and lose faint communities.
 */
final class BeliefPropagation {
    /** The weight of a node's starting label in its first messages. The rest is spread evenly. */
    private static final double TRUST = 0.8;

    /** A product of this many affinities can neither overflow nor vanish. */
    private static final int EDGES_IN_CHUNK = 32;

    private final Network network;
    private final EdgeClasses classes;
    private final int k;
    private final int stride;
    private final BlockParameters model;

    /** For each edge end, the same edge seen from its other end. */
    private final int[] opposite;

    /** For each edge end, what the neighbour would believe without this edge. Floats halve the largest array. */
    private final float[] messages;

    private final double[] beliefs;

    /** For each class, the affinity of each neighbour's community to each of the node's own. */
    private final double[] affinities;

    /** The expected edge ends in this sweep, laid out like the affinities and divided by them. */
    private final double[] pairs;

    // Work arrays for one node, and for one chunk of its edges.
    private final double[] belief;
    private final double[] incoming;
    private final double[] factors;

    BeliefPropagation(Network network, EdgeClasses classes, int[] labels, int k) {
        this.classes = classes;
        this.network = network;
        this.k = k;
        stride = Kernels.padded(k);
        model = new BlockParameters(network, k);
        int[] neighbours = network.neighbours();
        opposite = network.opposites();
        messages = new float[Math.multiplyExact(neighbours.length, k)];
        beliefs = new double[labels.length * k];
        pairs = new double[Math.multiplyExact(classes.count(), k * stride)];
        affinities = new double[pairs.length];
        belief = new double[k];
        incoming = new double[EDGES_IN_CHUNK * k];
        factors = new double[EDGES_IN_CHUNK * stride];
        Arrays.setAll(beliefs, i -> (1 - TRUST) / k + (labels[i / k] == i % k ? TRUST : 0));
        for (int node = 0; node < labels.length; node++) {
            for (int end = network.offsets()[node]; end < network.offsets()[node + 1]; end++) {
                pairs[table(end) + labels[neighbours[end]] * stride + labels[node]]++;
                for (int community = 0; community < k; community++) {
                    messages[end * k + community] = (float) beliefs[neighbours[end] * k + community];
                }
            }
        }
        maximise();
    }

    /** Where the table of an end's class starts. */
    private int table(int end) {
        return classes.at(end) * k * stride;
    }

    private void maximise() {
        int cells = k * stride;
        model.maximise(beliefs, ClassShares.total(pairs, cells));
        double[] ratios = ClassShares.ratios(classes, pairs, k, stride, true);
        Arrays.setAll(affinities, cell -> model.affinity()[cell % cells] * ratios[cell]);
    }

    /** Updates every node and then the parameters. Returns how far the mean node's belief moved, from 0 to 1. */
    double sweep() {
        int n = network.nodes().size();
        Arrays.fill(pairs, 0);
        double moved = 0;
        for (int node = 0; node < n; node++) {
            gather(node);
            scatter(node);
            for (int community = 0; community < k; community++) {
                double change = belief[community] - beliefs[node * k + community];
                beliefs[node * k + community] = belief[community];
                model.shift(node, community, change);
                moved += Math.abs(change) / 2;
            }
        }
        Arrays.setAll(pairs, cell -> pairs[cell] * affinities[cell]);
        maximise();
        return moved / n;
    }

    /** Sets {@link #belief} from a node's messages, and returns the logarithm of its normaliser. */
    private double gather(int node) {
        for (int community = 0; community < k; community++) {
            belief[community] = model.logPrior(beliefs, node, community);
        }
        int last = network.offsets()[node + 1];
        for (int first = network.offsets()[node]; first < last; first += EDGES_IN_CHUNK) {
            int count = Math.min(EDGES_IN_CHUNK, last - first);
            loadFactors(first, count);
            for (int community = 0; community < k; community++) {
                double product = 1;
                for (int edge = 0; edge < count; edge++) {
                    product *= factors[edge * stride + community];
                }
                belief[community] += Math.log(product);
            }
        }
        return Softmax.apply(belief, 0, k);
    }

    /** The likelihood of some of a node's edges under each community that the node might be in. */
    private void loadFactors(int first, int count) {
        for (int i = 0; i < count * k; i++) {
            incoming[i] = messages[first * k + i];
        }
        Arrays.fill(factors, 0, count * stride, 0);
        for (int edge = 0, run; edge < count; edge += run) {
            run = classes.run(first + edge, first + count);
            int at = edge * stride;
            int table = table(first + edge);
            Kernels.BEST.addProduct(factors, at, incoming, edge * k, k, 1, affinities, table, run, k, k, stride);
        }
    }

    /** Sends a message along each edge of the node that was just gathered, and counts the edge. */
    private void scatter(int node) {
        int last = network.offsets()[node + 1];
        for (int first = network.offsets()[node]; first < last; first += EDGES_IN_CHUNK) {
            int count = Math.min(EDGES_IN_CHUNK, last - first);
            if (network.degree(node) > EDGES_IN_CHUNK) {
                loadFactors(first, count);
            }
            for (int edge = 0; edge < count; edge++) {
                double scale = 1 / divideOut(edge * stride);
                int message = opposite[first + edge] * k;
                for (int community = 0; community < k; community++) {
                    messages[message + community] = (float) (scale * factors[edge * stride + community]);
                }
            }
            for (int edge = 0, run; edge < count; edge += run) {
                run = classes.run(first + edge, first + count);
                int at = edge * stride;
                int table = table(first + edge);
                Kernels.BEST.addProduct(pairs, table, incoming, edge * k, 1, k, factors, at, k, run, k, stride);
            }
        }
    }

    /** Replaces an edge's factor by the belief without it, and returns the sum of that. */
    private double divideOut(int factor) {
        double total = 0;
        for (int community = 0; community < k; community++) {
            factors[factor + community] = belief[community] / factors[factor + community];
            total += factors[factor + community];
        }
        return total;
    }

    /** Bethe's approximation to the log-likelihood of the network, with Poisson edges. */
    double logLikelihood() {
        double logEnds = Math.log(opposite.length);
        double sum = 0;
        for (int node = 0; node < network.nodes().size(); node++) {
            sum += gather(node) + network.degree(node) * (Math.log(network.degree(node)) - logEnds / 2);
            // The nodes' terms count every pair twice, so half of each absent and each present edge is taken back.
            for (int community = 0; community < k; community++) {
                sum += belief[community] * model.expectedEdges(beliefs, node, community) / 2;
            }
            for (int end = network.offsets()[node]; end < network.offsets()[node + 1]; end++) {
                loadFactors(end, 1);
                sum += Math.log(divideOut(0)) / 2;
            }
        }
        return sum;
    }

    /** Nodes × k, row-major. */
    double[] beliefs() {
        return beliefs;
    }
}
