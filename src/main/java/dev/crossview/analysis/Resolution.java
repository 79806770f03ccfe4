package dev.crossview.analysis;

import dev.crossview.fit.edges.EdgeSignal;
import dev.crossview.fit.network.Density;
import dev.crossview.view.Internal;
import dev.crossview.view.Phrases;
import dev.crossview.view.Warning;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Whether a test could have reached the level at all. If not, a large p-value says nothing, and gets no verdict. */
@Internal
public final class Resolution {
    /** The level at which reports give their verdicts. */
    public static final double LEVEL = 0.05;

    private static final String TOO_FEW_PERMUTATIONS = "TOO_FEW_PERMUTATIONS";
    private static final String TOO_FEW_ORDERS = "TOO_FEW_ORDERS";
    static final String COMMUNITIES_HELD_FIXED = EdgeSignal.HELD_FIXED;

    /** The warnings that withhold the verdict "no evidence", each with the reason that a report gives instead. */
    private static final Map<String, String> REASONS = Map.of(
            TOO_FEW_ORDERS,
            "the nodes can be put in too few orders for any p-value to reach the level",
            Density.TOO_DENSE,
            "a network is too dense for its communities to show",
            COMMUNITIES_HELD_FIXED,
            "the degree null holds fixed what may set the communities apart");

    private Resolution() {}

    /** Holm's method rejects nothing unless the least p-value, 1/(M + 1), times the family is within the level. */
    private static long permutationsNeeded(long family) {
        return Math.round(family / LEVEL) - 1;
    }

    static Optional<Warning> tooFewPermutations(int permutations, long family) {
        long needed = permutationsNeeded(family);
        return permutations >= needed
                ? Optional.empty()
                : Optional.of(new Warning(
                        TOO_FEW_PERMUTATIONS,
                        String.format(
                                Locale.ROOT,
                                "With %s no p-value can reach %s%s. That needs --permutations %d or more.",
                                Phrases.count(permutations, "permutation"),
                                LEVEL,
                                family > 1 ? " after Holm's adjustment over " + Phrases.count(family, "pair") : "",
                                needed)));
    }

    static Optional<Warning> tooFewOrders(double orders, long family) {
        return orders > permutationsNeeded(family)
                ? Optional.empty()
                : Optional.of(new Warning(
                        TOO_FEW_ORDERS,
                        "The nodes can be put in only " + Phrases.count((long) orders, "order")
                                + ", too few for a p-value to reach " + LEVEL
                                + ". That needs more nodes, or wider strata."));
    }

    /** Why this result's tests that are not significant have no verdict; empty if they have one. */
    public static Optional<String> whyUndecided(Result result) {
        // From the options, not the warning, so that it holds for results that were stored without one.
        long needed = permutationsNeeded(
                result.tests().stream().map(TestResult::views).distinct().count());
        String asked = result.provenance().options().get("permutations");
        if (asked != null && Long.parseLong(asked) < needed) {
            return Optional.of("it needs at least " + Phrases.count(needed, "permutation") + " to reach the level");
        }
        return result.warnings().stream()
                .map(warning -> REASONS.get(warning.code()))
                .filter(Objects::nonNull)
                .findFirst();
    }
}
