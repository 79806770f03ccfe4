package dev.crossview.numeric;

/** Sums whose order does not depend on the threads that made their terms. */
public final class Sums {
    private static final int ROWS_PER_TASK = 8192;
    private static final double[] N_LOG_N = new double[1024];

    static {
        for (int count = 2; count < N_LOG_N.length; count++) {
            N_LOG_N[count] = count * Math.log(count);
        }
    }

    private Sums() {}

    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    /** N log N, which is 0 for 0. */
    public static double nLogN(int count) {
        return count < N_LOG_N.length ? N_LOG_N[count] : count * Math.log(count);
    }

    public static double ofNLogN(int[] counts) {
        double sum = 0;
        for (int count : counts) {
            sum += nLogN(count);
        }
        return sum;
    }

    /** How often each number below {@code k} occurs. */
    public static int[] counts(int[] labels, int k) {
        int[] counts = new int[k];
        for (int label : labels) {
            counts[label]++;
        }
        return counts;
    }

    /** Adds up arrays of one length, first to last. */
    public static double[] inOrder(double[][] partial) {
        double[] total = partial[0].clone();
        for (int part = 1; part < partial.length; part++) {
            for (int i = 0; i < total.length; i++) {
                total[i] += partial[part][i];
            }
        }
        return total;
    }

    /** The sum of each column of a row-major table, in blocks so that rounding grows slowly with its length. */
    public static double[] ofColumns(double[] table, int width, ThreadPool pool) {
        return pool.sumOverRanges(table.length / width, ROWS_PER_TASK, width, (sum, from, to) -> {
            for (int row = from; row < to; row++) {
                for (int column = 0; column < width; column++) {
                    sum[column] += table[row * width + column];
                }
            }
        });
    }
}
