package dev.crossview.fit.network;

import dev.crossview.fit.Estimate;
import dev.crossview.fit.edges.EdgeClasses;
import dev.crossview.fit.edges.EdgeSignal;
import dev.crossview.numeric.Sums;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Interrupts;
import dev.crossview.view.Network;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** {@link BeliefPropagation} from a {@link RefinedStart}, or the paper's fit if that fails. */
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

    private RefinedFit() {}

    /** The network must have no isolated nodes. */
    static Estimate fit(Network network, EdgeSignal signal, int k, long seed, ThreadPool pool) {
        return fit(network, signal, k, MAX_SWEEPS, seed, pool);
    }

    static Estimate fit(Network network, EdgeSignal signal, int k, int maxSweeps, long seed, ThreadPool pool) {
        if ((long) network.neighbours().length * k > Integer.MAX_VALUE - 8) {
            return fallBack("has no room for so many edges and communities", network, signal, k, seed, pool);
        }
        int[] labels = signal.labels(k).orElseGet(() -> RefinedStart.labels(network, k, seed, pool));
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
        return new Estimate(k, propagation.beliefs(), propagation.logLikelihood(), false, classes.model(), List.of());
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

    private static Estimate fallBack(
            String reason, Network network, EdgeSignal signal, int k, long seed, ThreadPool pool) {
        Estimate paper = PaperFit.fit(network, signal, k, seed, pool);
        List<Warning> warnings = new ArrayList<>(paper.warnings());
        warnings.add(new Warning(
                "REFINED_FIT_FAILED",
                "The refined fit " + reason + ", so the paper's fit was used. The test is still valid."));
        return new Estimate(k, paper.posterior(), paper.logLikelihood(), false, paper.model(), warnings);
    }
}
