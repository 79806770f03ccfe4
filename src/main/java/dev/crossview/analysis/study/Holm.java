package dev.crossview.analysis.study;

import java.util.Arrays;
import java.util.Comparator;

/** Holm's step-down adjustment, which controls the chance of any false alarm in a family of tests. */
public final class Holm {
    private Holm() {}

    /** The adjusted p-values, in the order of the family. */
    public static double[] adjust(double[] family) {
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
}
