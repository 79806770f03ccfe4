package dev.crossview.inference.labels;

import dev.crossview.fit.Fit;
import dev.crossview.inference.Method;
import dev.crossview.inference.Statistic;
import dev.crossview.numeric.Sums;
import java.util.Arrays;
import java.util.List;

/** Σ N log(N/E) over the table of most probable labels: half of the G statistic of mutual independence. */
public final class GStatistic implements Statistic {
    /** A larger table is mostly empty, and only its occupied cells are counted. */
    private static final int MAX_DENSE_CELLS = 10_000;

    private final Method method;
    private final int[][] labels;
    private final int[] shape;
    private final int nodes;

    /** Σ N log E, which depends on the marginals alone. */
    private final double expectedTerm;

    /** The P²LRT of plain labels is this statistic too, so the method is a parameter. */
    public GStatistic(Method method, List<Fit> fits) {
        this.method = method;
        labels = fits.stream().map(Fit::labels).toArray(int[][]::new);
        shape = fits.stream().mapToInt(Fit::k).toArray();
        nodes = labels[0].length;
        double term = -(shape.length - 1.0) * nodes * Math.log(nodes);
        for (int view = 0; view < shape.length; view++) {
            term += Sums.ofNLogN(Sums.counts(labels[view], shape[view]));
        }
        expectedTerm = term;
    }

    @Override
    public double seconds(boolean inFull) {
        return (isSparse() ? 1.5e-8 : 3e-9) * nodes * shape.length + 1e-6;
    }

    private boolean isSparse() {
        return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b) > Math.max(MAX_DENSE_CELLS, nodes);
    }

    @Override
    public Evaluator evaluator() {
        if (isSparse()) {
            SparseTable sparse = new SparseTable(nodes);
            return new ClosedForm(
                    method, order -> Math.max(0, Sums.ofNLogN(sparse.count(labels, order)) - expectedTerm));
        }
        int[] table = new int[Arrays.stream(shape).reduce(1, Math::multiplyExact)];
        return new ClosedForm(method, order -> {
            Arrays.fill(table, 0);
            for (int node = 0; node < nodes; node++) {
                int cell = 0;
                for (int view = 0; view < shape.length; view++) {
                    cell = cell * shape[view] + labels[view][order[view][node]];
                }
                table[cell]++;
            }
            return Math.max(0, Sums.ofNLogN(table) - expectedTerm);
        });
    }
}
