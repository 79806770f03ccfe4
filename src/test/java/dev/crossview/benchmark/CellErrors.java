package dev.crossview.benchmark;

import dev.crossview.analysis.fitting.FitAlgorithm;
import dev.crossview.fit.Fit;
import dev.crossview.fit.FitOptions;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Observation;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Stopping;
import dev.crossview.inference.Target;
import dev.crossview.inference.coupling.RandomFits;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Rows;
import dev.crossview.view.View;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The family-wise error of the cell p-values: {@code bin/benchmark CellErrors [REPLICATES]}. Two independent block
 * models are fitted and tested. Then nodes are paired anew, so that the first two true communities of the views agree
 * wherever they meet, which changes those four cells and no other.
 */
public final class CellErrors {
    private static final int NODES = 1_000;
    private static final int K = 6;
    private static final int PERMUTATIONS = 199;

    private CellErrors() {}

    public static void main(String[] args) {
        int replicates = args.length == 0 ? 1_000 : Integer.parseInt(args[0]);
        System.out.println("| r | any cell, no association | any unchanged cell | a changed cell |");
        for (double r : new double[] {6, 3, 2}) {
            Simulation design = Simulation.of(Design.SBM)
                    .withN(NODES)
                    .withK(K)
                    .withR(r)
                    .withS(0.02)
                    .withDelta(0);
            List<Rejections> all = IntStream.range(0, replicates)
                    .parallel()
                    .mapToObj(seed -> replicate(design.draw(seed), seed))
                    .toList();
            System.out.printf(
                    Locale.ROOT,
                    "| %.0f | %.3f | %.3f | %.3f |%n",
                    r,
                    all.stream().filter(Rejections::independent).count() / (double) replicates,
                    all.stream().filter(Rejections::unchanged).count() / (double) replicates,
                    all.stream().filter(Rejections::changed).count() / (double) replicates);
        }
    }

    private record Rejections(boolean independent, boolean unchanged, boolean changed) {}

    private static Rejections replicate(SimulatedData sample, long seed) {
        Fit first = fit(sample.first(), seed);
        Fit second = fit(sample.second(), seed);
        int[] firstTruth = commonestTruth(first, sample.firstLabels());
        int[] secondTruth = commonestTruth(second, sample.secondLabels());
        boolean unchanged = false;
        boolean changed = false;
        for (int cell : rejectedCells(first, repaired(second, sample), seed)) {
            boolean inBlock = firstTruth[cell / second.k()] < 2 && secondTruth[cell % second.k()] < 2;
            changed |= inBlock;
            unchanged |= !inBlock;
        }
        return new Rejections(rejectedCells(first, second, seed).length > 0, unchanged, changed);
    }

    private static Fit fit(View view, long seed) {
        return FitAlgorithm.PAPER
                .fitter()
                .fit(view, view.nodes(), FitOptions.defaults().withK(K), seed, ThreadPool.SERIAL)
                .fit();
    }

    private static int[] commonestTruth(Fit fit, int[] truth) {
        int[][] counts = new int[fit.k()][K];
        int[] labels = fit.labels();
        IntStream.range(0, NODES).forEach(node -> counts[labels[node]][truth[node]]++);
        return IntStream.range(0, fit.k())
                .map(label -> IntStream.range(0, K)
                        .boxed()
                        .max(Comparator.comparingInt(k -> counts[label][k]))
                        .orElseThrow())
                .toArray();
    }

    /** Swaps the second view's rows between the nodes of true cells (0, 1) and (1, 0). */
    private static Fit repaired(Fit second, SimulatedData sample) {
        int[] above = nodesIn(sample, 0, 1);
        int[] below = nodesIn(sample, 1, 0);
        int[] order = IntStream.range(0, NODES).toArray();
        for (int i = 0; i < Math.min(above.length, below.length); i++) {
            order[above[i]] = below[i];
            order[below[i]] = above[i];
        }
        MembershipTable table = second.memberships();
        double[] rows = Rows.select(table.probabilities(), second.k(), order);
        return new Fit(
                MembershipTable.ofRows(table.nodes(), table.communities(), rows),
                second.pi(),
                null,
                false,
                null,
                List.of());
    }

    private static int[] nodesIn(SimulatedData sample, int first, int second) {
        return IntStream.range(0, NODES)
                .filter(node -> sample.firstLabels()[node] == first && sample.secondLabels()[node] == second)
                .toArray();
    }

    private static int[] rejectedCells(Fit first, Fit second, long seed) {
        PermutationTest test = RandomFits.p2lrt(List.of(first, second), seed);
        Observation observation = test.observe();
        double[] pValues = Exceedances.start(observation)
                .plus(
                        observation.parts(),
                        test.permute(new Target(0, observation.statistic()), 0, PERMUTATIONS, 0, ThreadPool.SERIAL),
                        PERMUTATIONS,
                        Stopping.NEVER)
                .cellPValues();
        return IntStream.range(0, pValues.length)
                .filter(cell -> pValues[cell] <= 0.05)
                .toArray();
    }
}
