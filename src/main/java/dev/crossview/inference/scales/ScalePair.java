package dev.crossview.inference.scales;

import dev.crossview.fit.Fit;
import dev.crossview.fit.Scales;
import dev.crossview.inference.Strata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Both views at one scale: some pairs of partitions and, at the scale of a model, the posteriors behind them. */
public record ScalePair(
        String name,
        List<PartitionPair> partitions,
        @Nullable PosteriorPair posteriors) {
    /** Σ N log N, the weighted pairs, and the posteriors' measure. */
    static final int MEASURES = 3;

    /** Posteriors cost this much a node. Tables of more labels are left to the partitions, which cost the same for any. */
    private static final int MAX_POSTERIOR_CELLS = 1_000;

    /** Every scale of two views. A view that lacks one stands there with its fit. */
    public static List<ScalePair> all(Fit first, Scales firstScales, Fit second, Scales secondScales, Strata strata) {
        List<ScalePair> scales = new ArrayList<>();
        scales.add(ofModels("blocks", first, second, strata));
        if (firstScales.generous() != null || secondScales.generous() != null) {
            scales.add(ofModels(
                    "more-blocks",
                    Objects.requireNonNullElse(firstScales.generous(), first),
                    Objects.requireNonNullElse(secondScales.generous(), second),
                    strata));
        }
        PartitionPair labels = scales.get(0).partitions.get(0);
        int count = Math.max(
                firstScales.partitions().size(), secondScales.partitions().size());
        for (int scale = 0; scale < count; scale++) {
            List<int[]> one = at(scale, firstScales, labels.first());
            List<int[]> other = at(scale, secondScales, labels.second());
            List<PartitionPair> pairs = IntStream.range(0, Math.max(one.size(), other.size()))
                    .mapToObj(index -> PartitionPair.of(one.get(index % one.size()), other.get(index % other.size())))
                    .toList();
            scales.add(new ScalePair(Scales.NAMES.get(scale), pairs, null));
        }
        return List.copyOf(scales);
    }

    private static ScalePair ofModels(String name, Fit first, Fit second, Strata strata) {
        boolean affordable = (long) first.k() * second.k() <= MAX_POSTERIOR_CELLS;
        return new ScalePair(
                name,
                List.of(PartitionPair.of(first.labels(), second.labels())),
                affordable ? new PosteriorPair(first, second, strata) : null);
    }

    private static List<int[]> at(int scale, Scales scales, int[] labels) {
        return scales.partitions().isEmpty()
                ? List.of(labels)
                : scales.partitions().get(scale);
    }

    /** Which measures make its score: the posteriors' where there are any, as they know more than their labels. */
    int[] scoredMeasures() {
        return posteriors == null ? new int[] {0, 1} : new int[] {2};
    }

    /** Of all its measures, or only of those that {@link Measurer#start} takes. */
    double secondsPerNode(boolean inFull) {
        double seconds = posteriors == null ? 0 : 3e-9 + 1e-10 * posteriors.cells();
        for (PartitionPair pair : inFull ? partitions : partitions.subList(0, 1)) {
            seconds += pair.secondsPerNode();
        }
        return seconds;
    }

    /** One thread's evaluation, in two steps, of an order of the second view. */
    final class Measurer {
        private final int[] marks;
        private final ToDoubleFunction<int[]> ofPosteriors = posteriors == null ? order -> 0 : posteriors.measurer();

        /** The marks are work space with room for every node. */
        Measurer(int[] marks) {
            this.marks = marks;
        }

        /** Writes the measures of the posteriors and of the first pair of partitions. */
        void start(int[] order, double[] measures) {
            Arrays.fill(measures, 0);
            partitions.get(0).measure(order, marks, measures);
            measures[2] = ofPosteriors.applyAsDouble(order);
        }

        /** Adds those of the other pairs. */
        void finish(int[] order, double[] measures) {
            for (int pair = 1; pair < partitions.size(); pair++) {
                partitions.get(pair).measure(order, marks, measures);
            }
        }
    }
}
