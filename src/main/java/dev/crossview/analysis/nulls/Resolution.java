package dev.crossview.analysis.nulls;

import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestCore;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.method.MethodDefinition;
import dev.crossview.fit.edges.EdgeSignal;
import dev.crossview.fit.network.Density;
import dev.crossview.inference.Method;
import dev.crossview.view.Phrases;
import dev.crossview.view.Warning;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whether a p-value can be read as a verdict. It cannot if no p-value could have been small, or if the null is inexact. */
public final class Resolution {
    /** The level at which reports give their verdicts. */
    public static final double LEVEL = 0.05;

    static final String INEXACT_NULL = "INEXACT_NULL";

    private static final String TOO_FEW_ORDERS = "TOO_FEW_ORDERS";

    /** How a warning about one test starts. Results have no other place for that, since earlier readers must take them. */
    private static final String ABOUT_ONE_TEST = "In the ";

    /** With more, one warning stands for all the tests. */
    private static final int MAX_TESTS_NAMED = 50;

    /** The warnings that withhold a verdict, each with the reason that a report gives instead. */
    private static final Map<String, String> REASONS = Map.of(
            INEXACT_NULL,
            "the degree null cannot hold its level for dense networks whose nodes share their strengths",
            TOO_FEW_ORDERS,
            "the nodes can be put in too few orders that differ for any p-value to reach the level",
            Density.TOO_DENSE,
            "a network is too dense for its communities to show",
            EdgeSignal.HELD_FIXED,
            "the degree null holds fixed what may set the communities apart");

    private Resolution() {}

    /** Holm's method rejects nothing unless the least p-value, 1/(M + 1), times the family is within the level. */
    private static long permutationsNeeded(long family) {
        return Math.round(family / LEVEL) - 1;
    }

    public static Optional<Warning> tooFewPermutations(int permutations, long family) {
        long needed = permutationsNeeded(family);
        return permutations >= needed
                ? Optional.empty()
                : Optional.of(new Warning(
                        "TOO_FEW_PERMUTATIONS",
                        String.format(
                                Locale.ROOT,
                                "With %s no p-value can reach %s%s. That needs --permutations %d or more.",
                                Phrases.count(permutations, "permutation"),
                                LEVEL,
                                afterHolm(family),
                                needed)));
    }

    /** Of a test whose p-value cannot be below {@code least}. The views that are {@code fixed} never change in a permutation. */
    public static Warning tooFewOrders(double least, long family, List<String> fixed) {
        return new Warning(
                TOO_FEW_ORDERS,
                fixed.isEmpty()
                        ? String.format(
                                Locale.ROOT,
                                "No p-value below about %.2g is possible, so none can reach %s%s: so many permutations match the communities as closely"
                                        + " as any can. That needs more nodes, wider strata, or labels that are less rare.",
                                least,
                                LEVEL,
                                afterHolm(family))
                        : "The view " + Phrases.quote(fixed.get(0))
                                + " is constant within every stratum, so no permutation changes anything. That needs other strata.");
    }

    private static String afterHolm(long family) {
        return family > 1 ? " after Holm's adjustment over " + Phrases.count(family, "pair") : "";
    }

    /** Makes a warning withhold the verdict of this test alone. */
    public static Warning about(Method method, List<String> views, Warning cause) {
        return new Warning(cause.code(), subject(method, views) + cause.message());
    }

    private static String subject(Method method, List<String> views) {
        return ABOUT_ONE_TEST + MethodDefinition.of(method).title() + " of " + Phrases.some(views, views.size()) + ": ";
    }

    /** Where very many tests have the same cause, one warning withholds the verdicts of all. */
    public static List<Warning> condensed(List<Warning> causes) {
        return causes.stream()
                .collect(Collectors.groupingBy(Warning::code, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(alike -> alike.size() <= MAX_TESTS_NAMED
                        ? alike.stream()
                        : Stream.of(new Warning(
                                alike.get(0).code(),
                                Phrases.count(alike.size(), "test") + " have no verdict. "
                                        + alike.get(0).message())))
                .toList();
    }

    public static boolean isTooDense(Warning warning) {
        return warning.code().equals(Density.TOO_DENSE);
    }

    public static boolean withholdsEveryVerdict(Warning warning) {
        return warning.code().equals(INEXACT_NULL);
    }

    /** For each test of a result, why it has no verdict; empty if it has one. */
    public static List<Optional<String>> whyUndecided(Result result) {
        // From the options, not the warning, so that it holds for results that were stored without one.
        long needed = permutationsNeeded(
                result.tests().stream().map(TestResult::views).distinct().count());
        String asked = result.provenance().options().get("permutations");
        Optional<String> tooFew = Optional.of(
                        "it needs at least " + Phrases.count(needed, "permutation") + " to reach the level")
                .filter(reason -> asked != null && Long.parseLong(asked) < needed);
        List<Warning> causes = result.warnings().stream()
                .filter(warning -> REASONS.containsKey(warning.code()))
                .toList();
        return result.tests().stream()
                .map(test -> {
                    boolean small = Objects.requireNonNullElse(test.adjustedPValue(), test.pValue()) <= LEVEL;
                    return tooFew.filter(reason -> !small)
                            .or(() -> causes.stream()
                                    .filter(cause -> concerns(cause, test) && (!small || withholdsEveryVerdict(cause)))
                                    .findFirst()
                                    .map(cause -> REASONS.get(cause.code())));
                })
                .toList();
    }

    private static boolean concerns(Warning cause, TestCore test) {
        return !cause.message().startsWith(ABOUT_ONE_TEST)
                || cause.message().startsWith(subject(test.method(), test.views()));
    }
}
