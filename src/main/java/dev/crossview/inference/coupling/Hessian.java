package dev.crossview.inference.coupling;

import static dev.crossview.inference.coupling.Pairing.GROUPS_PER_BLOCK;

import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.RowGroups;
import java.util.Arrays;

/**
 * −∇²f = Σᵢ (VᵢVᵢᵀ ⊗ UᵢUᵢᵀ)/(UᵢᵀΠVᵢ)². Both factors are symmetric, so it is kept as a matrix of outer pairs by inner
 * pairs: a quarter of the entries, and one matrix product for a block of groups.
 */
final class Hessian implements Curvature {
    private static final int MEMBERS_AT_ONCE = 64;
    private static final int MAX_PRODUCTS = 1 << 20;

    private final Ratios inner;
    private final int outerSize;
    private final int outerPairs;
    private final int stride;
    private final int groupsAtOnce;
    private final int[] outerIndexOf;
    private final int[] innerIndexOf;
    private final int[] outerPairOf;
    private final int[] innerPairOf;
    private final double[] entries;
    private final double[] outerProducts;
    private double[] innerProducts;
    private final double[] scaledRows;
    private final double[] square;

    Hessian(Layout layout) {
        inner = layout.inner();
        outerSize = layout.outerSize();
        outerPairs = pairs(outerSize);
        stride = Kernels.padded(pairs(inner.k()));
        outerIndexOf = new int[layout.marginals().cells()];
        innerIndexOf = new int[layout.marginals().cells()];
        Arrays.setAll(outerIndexOf, layout::outerIndexOf);
        Arrays.setAll(innerIndexOf, layout::innerIndexOf);
        outerPairOf = pairNumbers(outerSize);
        innerPairOf = pairNumbers(inner.k());
        entries = new double[outerPairs * stride];
        groupsAtOnce = Math.max(1, Math.min(GROUPS_PER_BLOCK, MAX_PRODUCTS / (outerPairs + stride)));
        outerProducts = new double[groupsAtOnce * outerPairs];
        innerProducts = new double[groupsAtOnce * stride];
        scaledRows = new double[MEMBERS_AT_ONCE * inner.width()];
        square = new double[inner.k() * inner.width()];
    }

    /** The pairs among so many, which is also the number of the first pair of the next one. */
    static int pairs(int size) {
        return size * (size + 1) / 2;
    }

    private static int[] pairNumbers(int size) {
        int[] numbers = new int[size * size];
        Arrays.setAll(numbers, i -> pairs(Math.max(i / size, i % size)) + Math.min(i / size, i % size));
        return numbers;
    }

    void clear() {
        Arrays.fill(entries, 0);
    }

    /** Adds a block of groups, given their outer rows and the reciprocal of each member's UᵀΠV. */
    void add(RowGroups groups, int from, int to, double[] outerRows, double[] weights) {
        int[] starts = groups.starts();
        for (int group = from; group < to; group++) {
            int slot = (group - from) % groupsAtOnce;
            writePairs(outerProducts, slot * outerPairs, outerRows, (group - from) * outerSize, outerSize, 1);
            writeInnerPairs(slot, groups, group, weights, starts[from]);
            if (slot == groupsAtOnce - 1 || group == to - 1) {
                addProducts(slot + 1);
            }
        }
    }

    private void addProducts(int groups) {
        int innerPairs = pairs(inner.k());
        Kernels.BEST.addProduct(
                entries, 0, outerProducts, 0, 1, outerPairs, innerProducts, 0, outerPairs, groups, innerPairs, stride);
    }

    /** Replaces it, given all groups and the transposed products of their outer rows' entries. */
    void set(RowGroups groups, SparseRows outerPairs, double[] weights) {
        if (innerProducts.length < groups.count() * stride) {
            innerProducts = new double[groups.count() * stride];
        }
        for (int group = 0; group < groups.count(); group++) {
            writeInnerPairs(group, groups, group, weights, 0);
        }
        outerPairs.multiply(innerProducts, stride, entries);
    }

    private void writeInnerPairs(int slot, RowGroups groups, int group, double[] weights, int firstMember) {
        if (groups.size(group) == 1) {
            double weight = weights[groups.starts()[group] - firstMember];
            int row = groups.rows()[groups.starts()[group]] * inner.width();
            writePairs(innerProducts, slot * stride, inner.values(), row, inner.k(), weight * weight);
        } else {
            sumSquares(groups, group, weights, firstMember);
            for (int row = 0; row < inner.k(); row++) {
                System.arraycopy(square, row * inner.width(), innerProducts, slot * stride + pairs(row), row + 1);
            }
        }
    }

    private static void writePairs(double[] out, int outFrom, double[] row, int from, int size, double scale) {
        int at = outFrom;
        for (int first = 0; first < size; first++) {
            double scaled = scale * row[from + first];
            for (int second = 0; second <= first; second++) {
                out[at++] = scaled * row[from + second];
            }
        }
    }

    private void sumSquares(RowGroups groups, int group, double[] weights, int firstMember) {
        int width = inner.width();
        int end = groups.starts()[group + 1];
        Arrays.fill(square, 0);
        for (int from = groups.starts()[group]; from < end; from += MEMBERS_AT_ONCE) {
            int count = Math.min(MEMBERS_AT_ONCE, end - from);
            Kernels.BEST.scaleRows(
                    scaledRows, inner.values(), width, groups.rows(), from, count, weights, from - firstMember);
            Kernels.BEST.addProduct(
                    square, 0, scaledRows, 0, 1, width, scaledRows, 0, inner.k(), count, inner.k(), width);
        }
    }

    @Override
    public double between(int first, int second) {
        int outerPair = outerPairOf[outerIndexOf[first] * outerSize + outerIndexOf[second]];
        int innerPair = innerPairOf[innerIndexOf[first] * inner.k() + innerIndexOf[second]];
        return entries[outerPair * stride + innerPair];
    }
}
