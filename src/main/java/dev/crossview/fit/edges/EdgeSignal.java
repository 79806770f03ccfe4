package dev.crossview.fit.edges;

import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a network's weights and direction show of its communities. A contrast that shows nothing is left out, so noise
 * costs no power: where all are, the network is fitted as if it were plain.
 */
public final class EdgeSignal {
    /** Of a plain network. */
    public static final EdgeSignal NONE = new EdgeSignal(null, false, 0, ThreadPool.SERIAL);

    /** Part of the key of every fit that has weights or direction. Raise it with any change that alters only those. */
    public static final int VERSION = 2;

    /** The code of the warning that the degree null holds fixed what a view's communities may be made of. */
    public static final String HELD_FIXED = "COMMUNITIES_HELD_FIXED";

    /** Even where nearly every pair is joined, the missing diagonal leaves this much of presence's scrambled noise. */
    private static final double MIN_NOISE_SHARE = 0.5;

    private final @Nullable EdgeScores scores;
    private final Map<Contrast, float[]> residuals = new EnumMap<>(Contrast.class);
    private final Set<Contrast> withOutliers = EnumSet.noneOf(Contrast.class);
    private final Map<Integer, Labelling> starts = new HashMap<>();
    private final boolean sendingLeftOut;
    private final long seed;
    private final ThreadPool pool;
    private @Nullable Embedding embedding;

    private EdgeSignal(@Nullable EdgeScores scores, boolean sendingLeftOut, long seed, ThreadPool pool) {
        this.scores = scores;
        this.sendingLeftOut = sendingLeftOut;
        this.seed = seed;
        this.pool = pool;
    }

    /** Looks for up to {@code maxK} communities in a network that has no isolated nodes. */
    public static EdgeSignal of(Network network, int maxK, boolean withoutSending, long seed, ThreadPool pool) {
        if (network.edgeType().plain()) {
            return NONE;
        }
        EdgeScores given = new EdgeScores(network);
        Sending sending = withoutSending ? Sending.of(given).orElse(null) : null;
        EdgeScores scores =
                sending == null ? given : new EdgeScores(sending.evenedOut(Seeds.stream(seed, "turned pairs", 0)));
        EdgeSignal signal = new EdgeSignal(scores, sending != null, seed, pool);
        int most = Math.max(1, maxK - 1);
        List<double[]> vectors = new ArrayList<>();
        for (Contrast contrast : scores.varying()) {
            float[] values =
                    sending != null && contrast == Contrast.FLOW ? sending.residuals() : scores.residuals(contrast);
            signal.residuals.put(contrast, values);
            ContrastMatrix matrix = new ContrastMatrix(network, values, contrast == Contrast.FLOW);
            Outliers outliers = new Outliers(matrix, 1, Seeds.derive(seed, contrast.name(), 0), pool);
            if (outliers.exist()) {
                signal.withOutliers.add(contrast);
                vectors.addAll(outliers.vectors(most));
            }
        }
        if (!vectors.isEmpty()) {
            float[] ones = new float[network.neighbours().length];
            Arrays.fill(ones, 1);
            Outliers presence = new Outliers(new ContrastMatrix(network, ones, false), noiseShare(network), seed, pool);
            if (presence.exist()) {
                vectors.addAll(presence.vectors(most));
            }
            signal.embedding = new Embedding(
                    network, vectors, Math.min(most, network.nodes().size() - 1));
        }
        return signal;
    }

    /** Says what the fit leaves out. */
    public Optional<Warning> warning() {
        return sendingLeftOut
                ? Optional.of(new Warning(
                        HELD_FIXED,
                        "Some nodes send more than they receive. The degree null holds that fixed, so the fit leaves it"
                                + " out, and with it any hierarchy. To count a shared hierarchy as association, use"
                                + " --null free."))
                : Optional.empty();
    }

    /** Whether all edges are alike, so that the network says no more than a plain one. */
    public static boolean uniform(Network network) {
        return network.edgeType().plain() || new EdgeScores(network).varying().isEmpty();
    }

    /** A pair that is joined with probability p has variance p(1 − p), where scrambling gives it p. */
    private static double noiseShare(Network network) {
        double ends = network.neighbours().length;
        double sum = 0;
        for (int node = 0; node < network.nodes().size(); node++) {
            for (int end = network.offsets()[node]; end < network.offsets()[node + 1]; end++) {
                sum += Math.min(1, network.degree(node) * (network.degree(network.neighbours()[end]) / ends));
            }
        }
        return Math.max(MIN_NOISE_SHARE, Math.sqrt(1 - sum / ends));
    }

    /**
     * The number of communities, if weights or direction show any. Flow has fewer dimensions than communities, as a
     * hierarchy of any depth lies along one line, so with flow K grows for as long as the likelihood gains.
     */
    public OptionalInt communities(int maxK) {
        if (embedding == null) {
            return OptionalInt.empty();
        }
        int k = embedding.dimensions() + 1;
        int most = Math.min(maxK, network().nodes().size());
        while (withOutliers.contains(Contrast.FLOW) && k < most && start(k + 1).score() > start(k).score()) {
            k++;
        }
        return OptionalInt.of(k);
    }

    /** Starting labels, if weights or direction show any communities. */
    public Optional<int[]> labels(int k) {
        return embedding == null ? Optional.empty() : Optional.of(start(k).labels());
    }

    private Labelling start(int communities) {
        return starts.computeIfAbsent(communities, k -> {
            int[] labels = Objects.requireNonNull(embedding).labels(k, seed, pool);
            return new Labelling(network(), classesBy(withOutliers::contains), labels, k).improved();
        });
    }

    private Network network() {
        return Objects.requireNonNull(scores).network();
    }

    /** Classes by the contrasts that show communities of their own, or that differ between these. */
    public EdgeClasses classes(int[] labels, int k) {
        return classesBy(contrast -> withOutliers.contains(contrast)
                || differs(network(), Objects.requireNonNull(residuals.get(contrast)), labels, k));
    }

    private EdgeClasses classesBy(Predicate<Contrast> wanted) {
        Map<Contrast, float[]> used = new EnumMap<>(residuals);
        used.keySet().removeIf(wanted.negate());
        return scores == null ? EdgeClasses.ONE : EdgeClasses.of(scores, used);
    }

    /** Whether the mean scores between the pairs of communities fail a χ² test at about the level 0.001. */
    private static boolean differs(Network network, float[] values, int[] labels, int k) {
        double[] sums = new double[k * k];
        double[] squares = new double[k * k];
        for (int node = 0; node < labels.length; node++) {
            for (int end = network.offsets()[node]; end < network.offsets()[node + 1]; end++) {
                int other = network.neighbours()[end];
                if (labels[node] < labels[other] || (labels[node] == labels[other] && node < other)) {
                    sums[labels[node] * k + labels[other]] += values[end];
                    squares[labels[node] * k + labels[other]] += values[end] * values[end];
                }
            }
        }
        double chiSquared = 0;
        int freedom = 0;
        for (int cell = 0; cell < sums.length; cell++) {
            if (squares[cell] > 0) {
                chiSquared += sums[cell] * sums[cell] / squares[cell];
                freedom++;
            }
        }
        return chiSquared > freedom + 3.1 * Math.sqrt(2.0 * freedom) + 5.7;
    }
}
