package dev.crossview.inference;

import dev.crossview.view.Internal;
import java.util.List;

/** A test statistic on fixed fits. Immutable; each thread gets an {@link Evaluator} with its own work arrays. */
@Internal
public interface Statistic {
    Evaluator evaluator();

    /** Roughly the CPU seconds that one permutation takes, solved in full or only decided. */
    double seconds(boolean inFull);

    /** Whether its evaluators are {@link ScoringEvaluator}s. */
    default boolean hasScores() {
        return false;
    }

    /** An order holds, for each view, the node that it shows at each position. */
    interface Evaluator {
        Observation observe(List<Integer> views, int[][] identity);

        /** Returns whether the permuted data are at least as extreme as the observed. */
        boolean exceeds(int[][] order, double observed, boolean inFull);

        /** The statistic of the last permutation, if that was solved in full. */
        double statistic();
    }

    /** An evaluator that scores parts, which are cells or scales. Its methods describe the last permutation. */
    interface ScoringEvaluator extends Evaluator {
        double effectSize();

        /** Unless solved in full, it may be any upper bound that is below every observed score. */
        double largestScore();
    }
}
