package dev.crossview.inference;

import dev.crossview.view.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One test on the data as given.
 *
 * @param views the positions of the tested views in the analysis
 * @param coupling present for the P²LRT
 */
@Internal
public record Observation(
        List<Integer> views,
        Method method,
        double statistic,
        @Nullable Coupling coupling) {}
