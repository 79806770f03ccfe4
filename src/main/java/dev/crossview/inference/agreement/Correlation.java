package dev.crossview.inference.agreement;

import dev.crossview.fit.partition.CrossFit;
import dev.crossview.inference.Strata;
import dev.crossview.numeric.Sums;
import dev.crossview.numeric.ThreadPool;
import java.util.Arrays;
import java.util.List;

/**
 * The agreement of two views, √(Q(a, b) Q(b, a) / Q(a, a) Q(b, b)). Noise in a fit lowers the top and the bottom alike.
 * It keeps a few numbers for each node, and none of the views' edges.
 */
public final class Correlation {
    /** In standard errors: what a Q needs to count as above 0. */
    private static final double MIN_EVIDENCE = 3;
    /** The same over the edges alone. Each edge also helps to predict the others, so that error is a third too small. */
    private static final double MIN_EVIDENCE_OVER_EDGES = 4;

    private static final double ROUNDING = 1e-6;
    private static final int FIRST = 0;
    private static final int FIRST_ON_SECOND = 1;
    private static final int SECOND_ON_FIRST = 2;
    private static final int SECOND = 3;
    private static final int BISECTIONS = 40;

    private final boolean[] predicts;
    private final int nodes;
    private final double[] means;
    /** The derivatives of the top and of the bottom. Each is also the sum of its derivatives times the Q. */
    private final double[] top = new double[4];

    private final double[] bottom = new double[4];
    private final double[] shares;
    private final double[] influence;
    private final double lower;
    private final double upper;

    /** The strata are what is allowed for, besides the degrees. The order of the views changes no bit. */
    public Correlation(Togetherness one, Togetherness other, Strata known, ThreadPool pool) {
        boolean swapped = one.fingerprint() > other.fingerprint();
        Togetherness first = swapped ? other : one;
        Togetherness second = swapped ? one : other;
        HeldOutScores scores =
                new HeldOutScores(List.of(first, second), Togetherness.withDegrees(known, first, second), pool);
        Variances variances = scores.variances();
        means = scores.means();
        nodes = scores.nodes();
        predicts = new boolean[] {
            predicts(means, variances, swapped ? SECOND : FIRST), predicts(means, variances, swapped ? FIRST : SECOND)
        };
        // Near 0 a root would be biased, so a mean stands in. Its terms are alike if scaled by their chance levels.
        double balance = isClear(means, variances, FIRST_ON_SECOND) && isClear(means, variances, SECOND_ON_FIRST)
                ? Math.sqrt(means[SECOND_ON_FIRST] / means[FIRST_ON_SECOND])
                : Math.sqrt(second.communities().shareTogether()
                        / first.communities().shareTogether());
        top[FIRST_ON_SECOND] = balance / 2;
        top[SECOND_ON_FIRST] = 1 / balance / 2;
        bottom[FIRST] = Math.sqrt(means[SECOND] / means[FIRST]) / 2;
        bottom[SECOND] = Math.sqrt(means[FIRST] / means[SECOND]) / 2;
        double whole = Sums.dot(top, means);
        shares = Arrays.stream(scores.byNode(top)).map(part -> part / whole).toArray();

        double[] residual = residual(unbounded());
        double[] moved = variances.influence(residual);
        double quantile = Variances.quantile(moved);
        double gain = scores.covarianceOfNeighbours(residual, moved);
        double errors = quantile * (gain > 0 ? Math.sqrt(1 + gain / variances.of(residual)) : 1);
        lower = bound(unbounded() - 2, errors, variances);
        upper = bound(unbounded() + 2, errors, variances);
        double scale = (upper - lower) / 2 / quantile / Math.max(Double.MIN_NORMAL, Math.sqrt(Sums.dot(moved, moved)));
        influence = Arrays.stream(moved).map(value -> scale * value).toArray();
    }

    /** Whether one view's communities predict its own held-out edges. */
    public static CrossFit.Reproduction reproduction(Togetherness view, ThreadPool pool) {
        Strata alike = Togetherness.withDegrees(Strata.free(view.communities().nodes()), view, view);
        HeldOutScores scores = new HeldOutScores(List.of(view), alike, pool);
        double[] means = scores.means();
        Variances variances = scores.variances();
        if (!predicts(means, variances, FIRST)) {
            return CrossFit.Reproduction.NONE;
        }
        return isClear(means, variances, FIRST) ? CrossFit.Reproduction.CLEAR : CrossFit.Reproduction.FAINT;
    }

    private static boolean predicts(double[] means, Variances variances, int term) {
        return means[term] > MIN_EVIDENCE_OVER_EDGES * variances.errorOverEdges(term) + ROUNDING;
    }

    private static boolean isClear(double[] means, Variances variances, int term) {
        return means[term] > MIN_EVIDENCE * variances.standardError(term) + ROUNDING;
    }

    /** How many nodes the estimate speaks for. */
    public int nodes() {
        return nodes;
    }

    /** Whether the communities of view 0 or 1 predict its own held-out edges here. All that follows needs that of both. */
    public boolean predicts(int view) {
        return predicts[view];
    }

    /** Noise can take it beyond 1. */
    private double unbounded() {
        return Sums.dot(top, means) / Sums.dot(bottom, means);
    }

    /** Each node's share of the estimate. They sum to 1, and some may be negative. */
    public double[] shares() {
        return shares;
    }

    /** Fieller's interval, which is lopsided where the bottom is uncertain. Beyond ±1 it is moved, so it keeps a width. */
    public Interval estimate() {
        double value = Math.max(-1, Math.min(1, unbounded()));
        double excess = unbounded() - value;
        return new Interval(value, Math.max(-1, lower - Math.max(0, excess)), Math.min(1, upper - Math.min(0, excess)));
    }

    /** This less another estimate on the same nodes. What moves both alike cancels. */
    public Interval minus(Correlation other) {
        double[] moved = new double[influence.length];
        Arrays.setAll(moved, node -> influence[node] - other.influence[node]);
        double value = estimate().value() - other.estimate().value();
        double half = Variances.quantile(moved) * Math.sqrt(Sums.dot(moved, moved));
        return new Interval(value, value - half, value + half);
    }

    private double bound(double beyond, double errors, Variances variances) {
        double scale = Sums.dot(bottom, means);
        // No correlation over so many pairs is more certain than this.
        double least = 2 * scale * scale / nodes / (nodes - 1);
        double inside = unbounded();
        double outside = beyond;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (inside + outside) / 2;
            double[] residual = residual(middle);
            if (Math.abs(Sums.dot(residual, means)) <= errors * Math.sqrt(Math.max(least, variances.of(residual)))) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return outside;
    }

    /** The factors of the Q in the top less so many times the bottom. */
    private double[] residual(double ratio) {
        double[] factors = new double[top.length];
        Arrays.setAll(factors, term -> top[term] - ratio * bottom[term]);
        return factors;
    }
}
