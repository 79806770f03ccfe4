package dev.crossview.inference;

import dev.crossview.view.Internal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One test on the data as given.
 *
 * @param views the positions of the tested views in the analysis
 * @param coupling present for the P²LRT
 * @param scales this and the overlaps are empty but for the adaptive test
 */
@Internal
public record Observation(
        List<Integer> views,
        Method method,
        double statistic,
        @Nullable Coupling coupling,
        List<ScaleScore> scales,
        List<Overlap> overlaps) {
    public Observation(List<Integer> views, Method method, double statistic, @Nullable Coupling coupling) {
        this(views, method, statistic, coupling, List.of(), List.of());
    }

    /** That of the joint table, or of the first of the scales with most evidence. */
    public Optional<Double> effectSize() {
        return coupling != null
                ? Optional.of(coupling.effectSize())
                : scales.stream()
                        .max(Comparator.comparingDouble(ScaleScore::score))
                        .map(ScaleScore::effectSize);
    }

    /** Only the statistic and the effect size. */
    public Observation withoutDetails() {
        return new Observation(
                views,
                method,
                statistic,
                effectSize().map(Coupling::ofEffectSize).orElse(null));
    }

    /** Those of the parts that get p-values of their own: the cells of Ĉ, or the scales. */
    double[] scores() {
        return coupling != null
                ? coupling.scores()
                : scales.stream().mapToDouble(ScaleScore::score).toArray();
    }
}
