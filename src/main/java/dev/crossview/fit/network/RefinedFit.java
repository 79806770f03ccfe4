package dev.crossview.fit.network;

import dev.crossview.fit.FitEstimate;
import dev.crossview.fit.edges.EdgeClasses;
import dev.crossview.fit.edges.EdgeSignal;
import dev.crossview.numeric.EigenSolver;
import dev.crossview.numeric.Eigenpairs;
import dev.crossview.numeric.KMeans;
import dev.crossview.numeric.NeighbourSums;
import dev.crossview.numeric.Points;
import dev.crossview.numeric.Sums;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Interrupts;
import dev.crossview.view.Network;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** {@link BeliefPropagation} from a {@link #start}, or the paper's fit if that fails. */
final class RefinedFit {
    private static final int MAX_SWEEPS = 100;

    /** The mean change in a node's belief at which sweeping stops. */
    private static final double SETTLED = 0.01;

    /**
     * After this many sweeps a slow drift counts as settled too. It gains next to no accuracy, and when K is too
     * large it gathers the hubs into communities of their own, which adds false positives.
     */
    private static final int USEFUL_SWEEPS = 10;

    private static final double DRIFTING = 0.1;

    /** Beliefs that remove less than this share of the uncertainty in π say nothing about the nodes. */
    private static final double MIN_INFORMATION = 0.02;

    /** What the eigenvalues of the other end are multiplied by when the two ends compete. */
    private static final double HANDICAP = 0.85;

    /** Belief propagation does the fine work, so rough eigenvectors will do. */
    private static final double TOLERANCE = 1e-3;

    private static final int MAX_PRODUCTS = 200;

    private RefinedFit() {}

    /** The network must have no isolated nodes. */
    static FitEstimate fit(Network network, EdgeSignal signal, int k, long seed, ThreadPool pool) {
        return fit(network, signal, k, MAX_SWEEPS, seed, pool);
    }

    static FitEstimate fit(Network network, EdgeSignal signal, int k, int maxSweeps, long seed, ThreadPool pool) {
        if ((long) network.neighbours().length * k > Integer.MAX_VALUE - 8) {
            return fallBack("has no room for so many edges and communities", network, signal, k, seed, pool);
        }
        int[] labels = signal.labels(k).orElseGet(() -> start(network, k, seed, pool));
        EdgeClasses classes = signal.classes(labels, k);
        BeliefPropagation propagation = new BeliefPropagation(network, classes, labels, k);
        boolean settled = false;
        for (int sweep = 1; sweep <= maxSweeps && !settled; sweep++) {
            Interrupts.check();
            double moved = propagation.sweep();
            settled = moved < (sweep < USEFUL_SWEEPS ? SETTLED : DRIFTING);
        }
        if (!settled) {
            return fallBack("did not settle", network, signal, k, seed, pool);
        }
        if (collapsed(propagation.beliefs(), k)) {
            return fallBack("found no communities", network, signal, k, seed, pool);
        }
        return new FitEstimate(
                k, propagation.beliefs(), propagation.logLikelihood(), false, classes.model(), List.of());
    }

    /** Whether one community has taken every node, or all nodes believe the same. */
    private static boolean collapsed(double[] beliefs, int k) {
        int n = beliefs.length / k;
        double[] pi = Arrays.stream(Sums.ofColumns(beliefs, k, ThreadPool.SERIAL))
                .map(size -> size / n)
                .toArray();
        return Arrays.stream(pi).anyMatch(share -> share > 1 - 0.5 / n)
                || entropy(beliefs) / n > (1 - MIN_INFORMATION) * entropy(pi);
    }

    private static double entropy(double[] probabilities) {
        return Arrays.stream(probabilities)
                .map(p -> p > 0 ? -p * Math.log(p) : 0)
                .sum();
    }

    private static FitEstimate fallBack(
            String reason, Network network, EdgeSignal signal, int k, long seed, ThreadPool pool) {
        FitEstimate paper = PaperFit.fit(network, signal, k, seed, pool);
        List<Warning> warnings = new ArrayList<>(paper.warnings());
        warnings.add(new Warning(
                "REFINED_FIT_FAILED",
                "The refined fit " + reason + ", so the paper's fit was used. The test is still valid."));
        return new FitEstimate(k, paper.posterior(), paper.logLikelihood(), false, paper.model(), warnings);
    }

    /**
     * Starting labels: k-means on eigenvectors of {@link Adjacency#regularised}, with each node's row
     * scaled to length 1 so that its degree does not count.
     *
     * <p>Assortative communities show at the top of the spectrum and disassortative ones at the bottom, while noise fills
     * both ends alike. Taking the eigenvalues of largest size would mix in noise from the wrong end whenever communities
     * are faint, and EM does not recover from that. So the end that reaches further is favoured.
     */
    private static int[] start(Network network, int k, long seed, ThreadPool pool) {
        boolean large = network.nodes().size() > NeighbourSums.MAX_ROWS_IN_DOUBLES;
        Eigenpairs top = end(network, -1, k, found -> false, seed, pool);
        Eigenpairs bottom = end(network, 1, k - 1, found -> large && isOutdone(found, top), seed, pool);
        // The first eigenvector only follows the degrees. Values are negated at the top, so lower is further out.
        boolean assortative = Arrays.stream(top.values(), 1, k).sum()
                <= Arrays.stream(bottom.values()).sum();
        double topWeight = assortative ? 1 : HANDICAP;
        double bottomWeight = assortative ? HANDICAP : 1;
        int fromTop = 1;
        for (int taken = 1; taken < k; taken++) {
            if (topWeight * top.values()[fromTop] <= bottomWeight * bottom.values()[taken - fromTop]) {
                fromTop++;
            }
        }
        int n = network.nodes().size();
        double[] points = new double[n * k];
        for (int node = 0; node < n; node++) {
            System.arraycopy(top.vectors(), node * top.width(), points, node * k, fromTop);
            System.arraycopy(bottom.vectors(), node * bottom.width(), points, node * k + fromTop, k - fromTop);
        }
        return KMeans.labels(new Points(n, k, points).unitRows().values(), n, k, k, seed, pool);
    }

    /** Whether, after as many products as the top took, no value of the bottom can compete. Noise converges slowly. */
    private static boolean isOutdone(Eigenpairs bottom, Eigenpairs top) {
        return bottom.products() >= top.products()
                && bottom.values()[0] - bottom.residuals()[0] > top.values()[top.values().length - 1];
    }

    private static Eigenpairs end(
            Network network, double sign, int count, Predicate<Eigenpairs> useless, long seed, ThreadPool pool) {
        return EigenSolver.smallest(
                Adjacency.regularised(network, sign),
                count,
                Math.max(2, count / 3),
                found -> found.residualsBelow(TOLERANCE) || found.products() >= MAX_PRODUCTS || useless.test(found),
                seed,
                pool);
    }
}
