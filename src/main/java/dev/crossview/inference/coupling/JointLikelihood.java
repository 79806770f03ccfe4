package dev.crossview.inference.coupling;

import static dev.crossview.inference.coupling.Pairing.GROUPS_PER_BLOCK;
import static dev.crossview.inference.coupling.Pairing.MEMBERS_PER_BLOCK;

import dev.crossview.numeric.Kernels;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The likelihood of any number of views and nodes, taken in blocks that fit the cache. */
final class JointLikelihood extends Likelihood {
    private static final double LOG_2 = Math.log(2);
    private static final int DOUBLES_IN_CACHE = 1 << 17;
    private static final double[] ONES =
            DoubleStream.generate(() -> 1).limit(GROUPS_PER_BLOCK).toArray();

    private final Pairing pairing;
    private final int innerSize;
    private final int outerSize;
    private final double[] tableMatrix;
    private final double[] gradientMatrix;
    private final double[] blockGradient;
    private final double[] outerRows;
    private final double[] groupRows;
    private final double[] weights = new double[MEMBERS_PER_BLOCK + 3];

    /** Keeps the compiler from removing the reads that only warm the cache. */
    @SuppressWarnings("unused")
    private long touched;

    JointLikelihood(Layout layout) {
        super(layout);
        pairing = Pairing.of(layout);
        innerSize = layout.inner().k();
        outerSize = layout.outerSize();
        tableMatrix = new double[outerSize * width];
        gradientMatrix = new double[outerSize * width];
        blockGradient = new double[outerSize * width];
        outerRows = new double[GROUPS_PER_BLOCK * outerSize];
        groupRows = new double[GROUPS_PER_BLOCK * width];
    }

    @Override
    void arrange(int[][] order) {
        pairing.arrange(order);
    }

    @Override
    int terms() {
        return pairing.members();
    }

    @Override
    void gradientAtIndependence(double[] gradient) {
        Arrays.fill(gradientMatrix, 0);
        int to;
        for (int from = 0; from < pairing.groupCount; from = to) {
            to = pairing.blockEnd(from);
            pairing.outerRows(from, to, outerRows);
            sumGroups(from, to);
            addBlockGradient(to - from);
        }
        toTable(gradientMatrix, gradient);
    }

    @Override
    double evaluate(double[] table, double[] gradient, boolean curvature) {
        toMatrix(table, tableMatrix);
        Arrays.fill(gradientMatrix, 0);
        if (curvature) {
            hessian.clear();
        }
        int[] starts = pairing.groups.starts();
        double value = 0;
        int to;
        for (int from = 0; from < pairing.groupCount; from = to) {
            to = pairing.blockEnd(from);
            weighBlock(from, to);
            value -= logOfProduct(weights, starts[to] - starts[from]);
            addBlockGradient(to - from);
            if (curvature) {
                hessian.add(pairing.groups, from, to, outerRows, weights);
            }
        }
        toTable(gradientMatrix, gradient);
        return value;
    }

    /** Sets {@link #hessian()} to that of a part of f: one block of nodes in every {@code spacing}. */
    void samplePartOfHessian(double[] table, int spacing) {
        toMatrix(table, tableMatrix);
        hessian.clear();
        int to;
        for (int from = 0, block = 0; from < pairing.groupCount; from = to, block++) {
            to = pairing.blockEnd(from);
            if (block % spacing == 0) {
                weighBlock(from, to);
                hessian.add(pairing.groups, from, to, outerRows, weights);
            }
        }
    }

    /** Writes each member's weight 1/(UᵀΠV), and each group's weighted sum of inner rows. */
    private void weighBlock(int from, int to) {
        pairing.outerRows(from, to, outerRows);
        touchRows(from, to);
        Arrays.fill(groupRows, 0, (to - from) * width, 0);
        Kernels.BEST.addProduct(
                groupRows, 0, outerRows, 0, outerSize, 1, tableMatrix, 0, to - from, outerSize, innerSize, width);
        Arrays.fill(weights, 0, pairing.groups.starts()[to] - pairing.groups.starts()[from], 1);
        Kernels.BEST.weighRows(groupRows, weights, innerTable, width, pairing.groups, from, to);
    }

    /** In a large network nearly every group is one node, and a loop over its members would cost more than its row. */
    private void sumGroups(int from, int to) {
        int first = pairing.groups.starts()[from];
        touchRows(from, to);
        if (pairing.groups.starts()[to] - first > to - from) {
            Kernels.BEST.sumRows(groupRows, 0, innerTable, width, pairing.groups, from, to);
        } else {
            Kernels.BEST.scaleRows(groupRows, innerTable, width, pairing.groups.rows(), first, to - from, ONES, 0);
        }
    }

    private void touchRows(int from, int to) {
        if (innerTable.length > DOUBLES_IN_CACHE) {
            // Java has no prefetch. A bare loop of reads has many misses in flight at once, where a kernel has few.
            int[] rows = pairing.groups.rows();
            long bits = 0;
            for (int member = pairing.groups.starts()[from];
                    member < pairing.groups.starts()[to];
                    member++) {
                int at = rows[member] * width;
                bits ^= Double.doubleToRawLongBits(innerTable[at])
                        ^ Double.doubleToRawLongBits(innerTable[at + width / 2])
                        ^ Double.doubleToRawLongBits(innerTable[at + width - 1]);
            }
            touched = bits;
        }
    }

    /** One logarithm of a product costs far less than one for each term. It overwrites three more weights. */
    static double logOfProduct(double[] weights, int members) {
        double product = 1;
        int exponent = 0;
        Arrays.fill(weights, members, members + 3, 1);
        for (int member = 0; member < members; member += 4) {
            product *= (weights[member] * weights[member + 1]) * (weights[member + 2] * weights[member + 3]);
            if (product > 1e100 || product < 1e-100) {
                int power = Math.getExponent(product);
                product = Math.scalb(product, -power);
                exponent += power;
            }
        }
        return Math.log(product) + exponent * LOG_2;
    }

    /** Blocks are summed apart first: the certificate needs twelve digits of the gradient at a million nodes. */
    private void addBlockGradient(int groups) {
        Arrays.fill(blockGradient, 0);
        Kernels.BEST.addProduct(
                blockGradient, 0, outerRows, 0, 1, outerSize, groupRows, 0, outerSize, groups, innerSize, width);
        for (int i = 0; i < blockGradient.length; i++) {
            gradientMatrix[i] += blockGradient[i];
        }
    }
}
