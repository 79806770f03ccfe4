package dev.crossview.numeric;

import java.util.Arrays;

/**
 * Calls the kernels until the JIT compiles them, for a core that is idle while the input is read. Until then vector code
 * runs fifty times slower. The launcher's options make the JIT wait for only a few calls.
 */
public final class KernelWarmUp {
    private static final int ROUNDS = 100;
    private static final int ROWS = 14;
    private static final int WIDTH = 20;

    private KernelWarmUp() {}

    /** Returns at once. With one core there is nothing to gain. */
    public static void start() {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(KernelWarmUp::callKernels, "crossview-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void callKernels() {
        int[] keys = new int[3 * ROWS];
        Arrays.setAll(keys, member -> member * member % ROWS);
        RowGroups groups = RowGroups.byKey(keys, ROWS);
        double[] table = new double[keys.length * WIDTH];
        double[] out = new double[table.length];
        double[] weights = new double[keys.length];
        Arrays.fill(table, 1);
        for (int round = 0; round < ROUNDS; round++) {
            Kernels.BEST.addProduct(out, 0, table, 0, 1, WIDTH, table, 0, ROWS, ROWS, WIDTH, WIDTH);
            Kernels.BEST.addProduct(out, 0, table, 0, WIDTH, 1, table, 0, ROWS + 1, ROWS, WIDTH, WIDTH);
            Kernels.BEST.sumRows(out, 0, table, WIDTH, groups, 0, ROWS);
            Arrays.fill(weights, 1);
            Kernels.BEST.sumScaledRows(out, table, WIDTH, groups, weights, 0, ROWS);
            Kernels.BEST.weighRows(out, weights, table, Kernels.padded(ROWS), groups, 0, ROWS);
        }
    }
}
