package dev.crossview.inference.coupling;

import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.Sums;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of two views that are small enough to be taken in one block, with short cuts that change it only by
 * rounding. The rows are {@linkplain Ratios#rounded rounded}, the outer ones leave out their zeros, and nodes that have
 * the same row in both views are one member.
 */
final class SparseLikelihood extends Likelihood {
    /** With fewer nodes a pass costs less than the steps between passes. */
    private static final int MIN_NODES = 1_000;

    /** Sums over more nodes must be taken in blocks, for their rounding and for the cache. */
    private static final int MAX_NODES = 50_000;

    private static final int MAX_PRODUCTS = 1 << 21;

    /** The rounded layout, and of its outer view U, Uᵀ and the transposed pairs. All threads share them. */
    record Shared(Layout layout, SparseRows rows, SparseRows columns, SparseRows pairs) {
        /** Null where the short cuts would not pay. */
        static @Nullable Shared of(Layout exact) {
            if (exact.marginals().views() > 2 || exact.nodes() < MIN_NODES || exact.nodes() > MAX_NODES) {
                return null;
            }
            Layout layout = exact.rounded();
            Ratios outer = layout.ratios(layout.outerViews()[0]);
            SparseRows rows = SparseRows.of(outer);
            boolean pays = rows.entries() <= outer.rows() * outer.k() / 2 || outer.rows() <= layout.nodes() / 4;
            int pairs = Hessian.pairs(outer.k());
            boolean fits = (long) outer.rows()
                            * Math.max(pairs, Hessian.pairs(layout.inner().k()))
                    <= MAX_PRODUCTS;
            return pays && fits
                    ? new Shared(
                            layout,
                            rows,
                            rows.transposed(outer.k()),
                            rows.pairs().transposed(pairs))
                    : null;
        }
    }

    private final Shared outer;
    private final double[] matrix;
    private final double[] groupRows;
    private final int[] partnerRow;

    /** One group for each outer row, of its partners' inner rows. */
    private final RowGroups groups;

    /** For each inner row, 1 more than where it last became a member. */
    private final int[] marks;

    /** How many nodes each member stands for, and the members for which that is several. */
    private final int[] counts;

    private final int[] repeated;
    private final double[] weights;
    private int terms;

    /** −1 until the members are merged. */
    private int repeatedCount;

    SparseLikelihood(Shared outer) {
        super(outer.layout());
        this.outer = outer;
        matrix = new double[layout.outerSize() * width];
        groups = new RowGroups(new int[layout.outerNodes().count() + 1], new int[layout.nodes() + 1]);
        groupRows = new double[groups.count() * width];
        partnerRow = new int[layout.nodes()];
        marks = new int[layout.inner().rows()];
        counts = new int[layout.nodes()];
        repeated = new int[layout.nodes() + 1];
        weights = new double[layout.nodes() + 3];
    }

    @Override
    void arrange(int[][] order) {
        layout.findPartners(order[1], partnerRow);
        int[] nodeStarts = layout.outerNodes().starts();
        int[] nodes = layout.outerNodes().rows();
        int[] rows = groups.rows();
        int members = 0;
        for (int group = 0; group < groups.count(); group++) {
            for (int i = nodeStarts[group]; i < nodeStarts[group + 1]; i++) {
                // No branch: whether a partner is informative cannot be predicted.
                rows[members] = partnerRow[nodes[i]];
                members += ~rows[members] >>> 31;
            }
            groups.starts()[group + 1] = members;
        }
        terms = members;
        repeatedCount = -1;
    }

    @Override
    int terms() {
        return terms;
    }

    @Override
    void gradientAtIndependence(double[] gradient) {
        Kernels.BEST.sumRows(groupRows, 0, innerTable, width, groups, 0, groups.count());
        writeGradient(gradient);
    }

    @Override
    double evaluate(double[] table, double[] gradient, boolean curvature) {
        // Merging waits until here, as most permutations need no more than the gradient at independence.
        if (repeatedCount < 0) {
            merge();
            findRepeated();
        }
        toMatrix(table, matrix);
        outer.rows().multiply(matrix, width, groupRows);
        Arrays.fill(weights, 0, members(), 1);
        for (int i = 0; i < repeatedCount; i++) {
            weights[repeated[i]] = counts[repeated[i]];
        }
        Kernels.BEST.weighRows(groupRows, weights, innerTable, width, groups, 0, groups.count());
        writeGradient(gradient);
        double value = -JointLikelihood.logOfProduct(weights, members()) + restOfRepeated();
        if (curvature) {
            updateHessian();
        }
        return value;
    }

    private int members() {
        return groups.starts()[groups.count()];
    }

    private void merge() {
        int[] starts = groups.starts();
        int[] rows = groups.rows();
        Arrays.fill(marks, 0);
        Arrays.fill(counts, 0);
        int members = 0;
        for (int group = 0, from = 0; group < groups.count(); group++) {
            for (int first = members, to = starts[group + 1]; from < to; from++) {
                int row = rows[from];
                int isNew = (marks[row] - first - 1) >> 31;
                int member = (members & isNew) | ((marks[row] - 1) & ~isNew);
                marks[row] = member + 1;
                rows[member] = row;
                counts[member]++;
                members -= isNew;
            }
            starts[group + 1] = members;
        }
    }

    private void findRepeated() {
        int found = 0;
        for (int member = 0, members = members(); member < members; member++) {
            repeated[found] = member;
            found += (1 - counts[member]) >>> 31;
        }
        repeatedCount = found;
    }

    /** A member of m nodes has the weight m/s. This is what their Σ m log s has beyond −Σ log(m/s). */
    private double restOfRepeated() {
        double rest = 0;
        for (int i = 0; i < repeatedCount; i++) {
            int count = counts[repeated[i]];
            rest += Sums.nLogN(count) - (count - 1) * Math.log(weights[repeated[i]]);
        }
        return rest;
    }

    private void updateHessian() {
        for (int i = 0; i < repeatedCount; i++) {
            weights[repeated[i]] /= Math.sqrt(counts[repeated[i]]);
        }
        hessian.set(groups, outer.pairs(), weights);
    }

    private void writeGradient(double[] gradient) {
        outer.columns().multiply(groupRows, width, matrix);
        toTable(matrix, gradient);
    }
}
