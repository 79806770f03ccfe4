package dev.crossview.inference;

import dev.crossview.view.Internal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One test on the data as given.
 *
 * @param views the positions of the tested views in the analysis
 */
@Internal
public record Observation(List<Integer> views, Method method, double statistic, Parts parts) {
    /** What a method finds besides its statistic. */
    public sealed interface Parts {
        Parts NONE = new None();

        default Optional<Double> effectSize() {
            return Optional.empty();
        }

        /** Those of the parts that get p-values of their own. */
        default double[] scores() {
            return new double[0];
        }
    }

    public record None() implements Parts {}

    public record Cells(Coupling coupling) implements Parts {
        @Override
        public Optional<Double> effectSize() {
            return Optional.of(coupling.effectSize());
        }

        @Override
        public double[] scores() {
            return coupling.scores();
        }
    }

    public record Scales(List<ScaleScore> scales, List<Overlap> overlaps) implements Parts {
        /** That of the first of the scales with most evidence. */
        @Override
        public Optional<Double> effectSize() {
            return scales.stream()
                    .max(Comparator.comparingDouble(ScaleScore::score))
                    .map(ScaleScore::effectSize);
        }

        @Override
        public double[] scores() {
            return scales.stream().mapToDouble(ScaleScore::score).toArray();
        }
    }

    /** Only the statistic and the effect size. */
    public Observation withoutDetails() {
        return new Observation(
                views,
                method,
                statistic,
                parts.effectSize()
                        .map(Coupling::ofEffectSize)
                        .<Parts>map(Cells::new)
                        .orElse(Parts.NONE));
    }
}
