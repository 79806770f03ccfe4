package dev.crossview.inference;

import dev.crossview.view.Internal;
import java.util.Arrays;
import java.util.Comparator;

/** Adjusts a family of p-values for their number. Each method keeps their order. */
@Internal
public final class Adjustments {
    private Adjustments() {}

    /** Holm's step-down adjustment, which controls the chance of any false alarm. */
    public static double[] holm(double[] family) {
        Integer[] ascending = new Integer[family.length];
        Arrays.setAll(ascending, test -> test);
        Arrays.sort(ascending, Comparator.comparingDouble(test -> family[test]));
        double[] adjusted = new double[family.length];
        double running = 0;
        for (int rank = 0; rank < family.length; rank++) {
            running = Math.max(running, (family.length - rank) * family[ascending[rank]]);
            adjusted[ascending[rank]] = Math.min(1, running);
        }
        return adjusted;
    }

    /** Benjamini and Hochberg's adjustment: for each p-value, the least rate at which it is a discovery. */
    public static double[] benjaminiHochberg(double[] pValues) {
        double[] sorted = pValues.clone();
        Arrays.sort(sorted);
        double[] adjusted = new double[sorted.length];
        double least = 1;
        for (int rank = sorted.length; rank > 0; rank--) {
            least = Math.min(least, sorted[rank - 1] * sorted.length / rank);
            adjusted[rank - 1] = least;
        }
        return Arrays.stream(pValues)
                .map(p -> adjusted[Arrays.binarySearch(sorted, p)])
                .toArray();
    }
}
