package dev.crossview.io.layout;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import java.util.Arrays;
import java.util.List;

/** Tells a full matrix of distances from one of similarities, by its first nodes. */
final class DistanceEvidence {
    private static final int MAX_NODES = 25;
    private static final int MIN_NODES = 5;

    private DistanceEvidence() {}

    /**
     * Of three nodes, two that are close are about as far from the third. So the two largest of their distances are
     * alike, but the two smallest of their similarities.
     */
    static boolean suggests(List<Row> rows, int firstCell, Numbers numbers) {
        int size = Math.min(MAX_NODES, rows.size());
        double upperGaps = 0;
        double lowerGaps = 0;
        for (int a = 0; a < size; a++) {
            if (rows.get(a).number(firstCell + a, numbers) != 0) {
                return false;
            }
            for (int b = 0; b < a; b++) {
                for (int c = 0; c < b; c++) {
                    double[] sides = {
                        rows.get(a).number(firstCell + b, numbers),
                        rows.get(a).number(firstCell + c, numbers),
                        rows.get(b).number(firstCell + c, numbers)
                    };
                    Arrays.sort(sides);
                    upperGaps += sides[2] - sides[1];
                    lowerGaps += sides[1] - sides[0];
                    if (!(sides[0] >= 0 && sides[1] > 0)) {
                        return false;
                    }
                }
            }
        }
        return size >= MIN_NODES && upperGaps < 0.75 * lowerGaps;
    }
}
