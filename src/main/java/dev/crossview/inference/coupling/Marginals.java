package dev.crossview.inference.coupling;

import java.util.Arrays;
import java.util.List;

/**
 * The joint tables Π, flat and row-major, that have each view's π̂ as a one-way marginal. A constraint is one community
 * of one view; they are numbered view by view.
 */
final class Marginals {
    private final int[] shape;
    private final int[] firstConstraint;
    private final double[] targets;
    private final int[][] constraintOf;
    private final double[] independence;

    Marginals(List<double[]> pis) {
        shape = pis.stream().mapToInt(pi -> pi.length).toArray();
        targets = pis.stream().flatMapToDouble(Arrays::stream).toArray();
        int cells = Arrays.stream(shape).reduce(1, Math::multiplyExact);
        firstConstraint = new int[shape.length + 1];
        constraintOf = new int[shape.length][cells];
        independence = new double[cells];
        Arrays.fill(independence, 1);
        int stride = cells;
        for (int view = 0; view < shape.length; view++) {
            firstConstraint[view + 1] = firstConstraint[view] + shape[view];
            stride /= shape[view];
            for (int cell = 0; cell < cells; cell++) {
                constraintOf[view][cell] = firstConstraint[view] + cell / stride % shape[view];
                independence[cell] *= targets[constraintOf[view][cell]];
            }
        }
    }

    int[] shape() {
        return shape;
    }

    int views() {
        return shape.length;
    }

    int cells() {
        return independence.length;
    }

    int constraints() {
        return targets.length;
    }

    /** The number of a view's first constraint; for one view past the last, the number of constraints. */
    int firstConstraint(int view) {
        return firstConstraint[view];
    }

    /** For each cell, its constraint in one view. */
    int[] constraintOf(int view) {
        return constraintOf[view];
    }

    int communityOf(int view, int cell) {
        return constraintOf[view][cell] - firstConstraint[view];
    }

    /** Every view's π̂, end to end. */
    double[] targets() {
        return targets;
    }

    /** The product of the marginals, where C is 1. */
    double[] independence() {
        return independence;
    }

    /** Writes the total of the cells under each constraint. */
    void sum(double[] table, double[] totals) {
        Arrays.fill(totals, 0);
        for (int[] constraints : constraintOf) {
            for (int cell = 0; cell < constraints.length; cell++) {
                totals[constraints[cell]] += table[cell];
            }
        }
    }

    /** Writes for each cell the sum of the values of its constraints: αₖ + βₖ′ for two views. */
    void spread(double[] values, double[] table) {
        Arrays.fill(table, 0);
        for (int[] constraints : constraintOf) {
            for (int cell = 0; cell < constraints.length; cell++) {
                table[cell] += values[constraints[cell]];
            }
        }
    }
}
