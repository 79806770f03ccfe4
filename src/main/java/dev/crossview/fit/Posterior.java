package dev.crossview.fit;

import dev.crossview.numeric.Sums;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.InputException;
import dev.crossview.view.Internal;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Rows;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Membership probabilities on their way from an algorithm or a file to a {@link Fit}. Rows sum to 1. */
@Internal
public final class Posterior {
    /** A community that is expected to hold fewer nodes than this is empty. */
    private static final double MIN_NODES = 1e-6;

    private static final int MAX_EM_STEPS = 2_000;
    private static final double FINE_CHANGE = 1e-9;

    /** A share of π̂'s own error, 1/√n. A screen refits for every pair, and the test is exact wherever that stops. */
    private static final double ROUGH_CHANGE = 0.05;

    private final NodeIds nodes;
    private final List<String> names;
    private final double[] values;
    private final double[] pi;
    private final int k;

    /** Takes ownership of the values, and rescales their rows. */
    private Posterior(NodeIds nodes, List<String> names, double[] values) {
        this.nodes = nodes;
        this.names = names;
        this.values = values;
        k = names.size();
        for (int from = 0; from < values.length; from += k) {
            double sum = 0;
            for (int i = from; i < from + k; i++) {
                sum += values[i];
            }
            for (int i = from; i < from + k; i++) {
                values[i] /= sum;
            }
        }
        pi = Arrays.stream(Sums.ofColumns(values, k, ThreadPool.SERIAL))
                .map(sum -> sum / nodes.size())
                .toArray();
    }

    /** Ready-made memberships, on the tested nodes. */
    public static Fit asGiven(MembershipTable whole, NodeIds tested) {
        MembershipTable table = whole.restrictTo(tested);
        List<Warning> warnings = new ArrayList<>();
        Posterior posterior =
                new Posterior(tested, table.communities(), table.probabilities().clone()).withoutEmptyColumns(warnings);
        return new Fit(posterior.table(), posterior.pi, null, false, null, List.copyOf(warnings));
    }

    /** Carries an estimate from the nodes that were fitted to those that are tested. */
    public static Fit toFit(FitEstimate estimate, NodeIds fitted, NodeIds tested) {
        List<Warning> warnings = new ArrayList<>(estimate.warnings());
        Posterior posterior = numbered(fitted, estimate.k(), estimate.posterior())
                .refittedOn(fitted.intersect(tested), FINE_CHANGE)
                .largestFirst()
                .withoutEmptyComponents(warnings);
        return new Fit(
                posterior.extendedTo(tested),
                posterior.pi,
                estimate.logLikelihood(),
                estimate.kCapped(),
                estimate.model(),
                List.copyOf(warnings));
    }

    public static void requireSeveral(int communities) {
        if (communities < 2) {
            throw new InputException(
                    "ONE_COMMUNITY", "All the shared nodes fall into one community, so there is nothing to test.");
        }
    }

    /** A fit on some of its nodes, which may all be of one community. Its warnings stay with the whole. */
    public static Fit restricted(Fit fit, NodeIds subset) {
        MembershipTable whole = fit.memberships();
        Posterior posterior = new Posterior(
                        whole.nodes(),
                        whole.communities(),
                        whole.probabilities().clone())
                .refittedOn(subset, ROUGH_CHANGE / Math.sqrt(subset.size()))
                .withoutEmpty();
        return new Fit(posterior.table(), posterior.pi, fit.logLikelihood(), fit.kCapped(), fit.model(), List.of());
    }

    private static Posterior numbered(NodeIds nodes, int k, double[] values) {
        return new Posterior(nodes, numbers(k), values);
    }

    private static List<String> numbers(int k) {
        return IntStream.rangeClosed(1, k).mapToObj(Integer::toString).toList();
    }

    /**
     * Estimates π and the posteriors again on some of the nodes, with the components held fixed. Otherwise a shift in
     * proportions between all nodes and the shared ones would show up as association.
     */
    private Posterior refittedOn(NodeIds subset, double tolerance) {
        if (subset.size() == nodes.size()) {
            return this;
        }
        if (subset.size() == 0) {
            throw new InputException("NO_EDGES", "None of the shared nodes has an edge in it.");
        }
        double[] original = Rows.select(values, k, nodes.rowsOf(subset));
        double[] shift = new double[k];
        Arrays.fill(shift, 1);
        double[] reweighted = new double[original.length];
        double[] proportions = pi;
        for (int step = 1; ; step++) {
            for (int from = 0; from < original.length; from += k) {
                for (int community = 0; community < k; community++) {
                    reweighted[from + community] = original[from + community] * shift[community];
                }
            }
            Posterior next = new Posterior(subset, names, reweighted);
            double change = 0;
            for (int community = 0; community < k; community++) {
                change = Math.max(change, Math.abs(next.pi[community] - proportions[community]));
                shift[community] = pi[community] == 0 ? 0 : next.pi[community] / pi[community];
            }
            if (change < tolerance || step == MAX_EM_STEPS) {
                return next;
            }
            proportions = next.pi;
        }
    }

    private Posterior largestFirst() {
        int[] order = IntStream.range(0, k)
                .boxed()
                .sorted(Comparator.comparingDouble(community -> -pi[community]))
                .mapToInt(Integer::intValue)
                .toArray();
        return numbered(nodes, k, columns(order));
    }

    private Posterior withoutEmptyComponents(List<Warning> warnings) {
        Posterior kept = withoutEmpty();
        requireSeveral(kept.k);
        if (kept.k < k) {
            warnings.add(new Warning(
                    "EMPTY_COMMUNITY", (k - kept.k) + " of its " + k + " communities emptied and were dropped."));
        }
        return kept;
    }

    private Posterior withoutEmptyColumns(List<Warning> warnings) {
        Posterior kept = withoutEmpty();
        requireSeveral(kept.k);
        if (kept.k < k) {
            String empty =
                    names.stream().filter(name -> !kept.names.contains(name)).collect(Collectors.joining(", "));
            warnings.add(new Warning(
                    "EMPTY_COMMUNITY", "These communities have no shared nodes and were dropped: " + empty));
        }
        return kept;
    }

    private Posterior withoutEmpty() {
        int[] kept = IntStream.range(0, k)
                .filter(community -> pi[community] * nodes.size() >= MIN_NODES)
                .toArray();
        return kept.length == k
                ? this
                : new Posterior(nodes, Arrays.stream(kept).mapToObj(names::get).toList(), columns(kept));
    }

    private double[] columns(int[] order) {
        double[] selected = new double[nodes.size() * order.length];
        for (int node = 0; node < nodes.size(); node++) {
            for (int column = 0; column < order.length; column++) {
                selected[node * order.length + column] = values[node * k + order[column]];
            }
        }
        return selected;
    }

    /** Gives π̂ to the nodes that the fit knows nothing about, which leaves the column means as they are. */
    private MembershipTable extendedTo(NodeIds all) {
        if (all.size() == nodes.size()) {
            return table();
        }
        double[] extended = new double[all.size() * k];
        for (int node = 0; node < all.size(); node++) {
            System.arraycopy(pi, 0, extended, node * k, k);
        }
        int[] rows = all.rowsOf(nodes);
        for (int node = 0; node < rows.length; node++) {
            System.arraycopy(values, node * k, extended, rows[node] * k, k);
        }
        return MembershipTable.ofRows(all, names, extended);
    }

    private MembershipTable table() {
        return MembershipTable.ofRows(nodes, names, values);
    }
}
