package dev.crossview.inference;

import java.util.List;

/** A statistic of two views, of which the second shows node {@code relabelling[i]} where it showed node i. */
record RelabelledStatistic(Statistic original, int[] relabelling) implements Statistic {
    @Override
    public double seconds(boolean inFull) {
        return original.seconds(inFull);
    }

    @Override
    public Evaluator evaluator() {
        Evaluator evaluator = original.evaluator();
        int[][] composed = {{}, new int[relabelling.length]};
        return new Evaluator() {
            @Override
            public Observation observe(List<Integer> views, int[][] identity) {
                return evaluator.observe(views, compose(identity));
            }

            @Override
            public boolean exceeds(int[][] order, double observed, boolean inFull) {
                return evaluator.exceeds(compose(order), observed, inFull);
            }

            @Override
            public double statistic() {
                return evaluator.statistic();
            }

            /** The permutation acts on the original nodes, so that each keeps its stratum wherever it is shown. */
            private int[][] compose(int[][] order) {
                composed[0] = order[0];
                for (int node = 0; node < relabelling.length; node++) {
                    composed[1][node] = order[1][relabelling[node]];
                }
                return composed;
            }
        };
    }
}
