package dev.crossview.analysis.nulls;

import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.method.MethodDefinition;
import dev.crossview.fit.edges.EdgeSignal;
import dev.crossview.fit.network.Density;
import dev.crossview.inference.Method;
import dev.crossview.view.Phrases;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Whether a p-value can be read as a verdict. It cannot if no p-value could have been small, or if the null is inexact. */
public final class Resolution {
    /** The level at which reports give their verdicts. */
    public static final double LEVEL = 0.05;

    public static final String INEXACT_NULL = "INEXACT_NULL";

    private static final String TOO_FEW_ORDERS = "TOO_FEW_ORDERS";

    /** How a warning names its tests. Results have no other place for that, since earlier readers must take them. */
    private static final Pattern ABOUT_SOME_TESTS = Pattern.compile("^Tests? ([\\d,-]+)\\. ");
    /** With more, one warning stands for all the tests that have its cause. */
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
                                "The least possible p-value is about %.2g, which is too large for the level of %s%s: so many permutations match the communities as closely"
                                        + " as any can. That needs more nodes, wider strata, or labels that are less rare.",
                                least,
                                LEVEL,
                                family > 1
                                        ? " at the first step of Holm's adjustment over "
                                                + Phrases.count(family, "pair")
                                        : "")
                        : "The view " + Phrases.quote(fixed.get(0))
                                + " is constant within every stratum, so no permutation changes anything. That needs other strata.");
    }

    private static String afterHolm(long family) {
        return family > 1 ? " after Holm's adjustment over " + Phrases.count(family, "pair") : "";
    }

    /** Says which test a warning is about. */
    public static Warning about(Method method, List<String> views, Warning cause) {
        return new Warning(
                cause.code(),
                "In the " + MethodDefinition.of(method).title() + " of " + Phrases.some(views, views.size()) + ": "
                        + cause.message());
    }

    /** Makes each test's cause, if it has one, withhold the verdict of that test alone. Tests are numbered from 1. */
    public static List<Warning> numbered(List<Optional<Warning>> causes) {
        Map<String, BitSet> byCode = new TreeMap<>();
        for (int test = 0; test < causes.size(); test++) {
            int number = test + 1;
            causes.get(test)
                    .ifPresent(cause -> byCode.computeIfAbsent(cause.code(), code -> new BitSet())
                            .set(number));
        }
        List<Warning> warnings = new ArrayList<>();
        byCode.forEach((code, tests) -> {
            IntFunction<String> cause =
                    number -> causes.get(number - 1).orElseThrow().message();
            if (tests.cardinality() <= MAX_TESTS_NAMED) {
                tests.stream()
                        .forEach(number ->
                                warnings.add(new Warning(code, "Test " + number + ". " + cause.apply(number))));
            } else {
                warnings.add(new Warning(
                        code,
                        "Tests " + ranges(tests) + ". The first stands for all " + tests.cardinality() + ". "
                                + cause.apply(tests.nextSetBit(0))));
            }
        });
        return warnings;
    }

    private static String ranges(BitSet numbers) {
        StringJoiner text = new StringJoiner(",");
        for (int from = numbers.nextSetBit(0); from >= 0; from = numbers.nextSetBit(numbers.nextClearBit(from))) {
            int last = numbers.nextClearBit(from) - 1;
            text.add(last == from ? Integer.toString(from) : from + "-" + last);
        }
        return text.toString();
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
        Map<Warning, BitSet> causes = new LinkedHashMap<>();
        result.warnings().stream()
                .filter(warning -> REASONS.containsKey(warning.code()))
                .forEach(warning ->
                        causes.put(warning, testsOf(warning, result.tests().size())));
        return IntStream.range(0, result.tests().size())
                .mapToObj(index -> {
                    TestResult test = result.tests().get(index);
                    boolean small = Objects.requireNonNullElse(test.adjustedPValue(), test.pValue()) <= LEVEL;
                    return tooFew.filter(reason -> !small)
                            .or(() -> causes.entrySet().stream()
                                    .filter(cause -> cause.getValue().get(index)
                                            && (!small || withholdsEveryVerdict(cause.getKey())))
                                    .findFirst()
                                    .map(cause -> REASONS.get(cause.getKey().code())));
                })
                .toList();
    }

    /** The positions of the tests that a warning is about: all of them, unless it gives numbers. */
    public static BitSet testsOf(Warning warning, int tests) {
        Matcher numbers = ABOUT_SOME_TESTS.matcher(warning.message());
        BitSet found = new BitSet();
        for (String range : (numbers.find() ? numbers.group(1) : "1-" + tests).split(",", -1)) {
            String[] ends = range.split("-", -1);
            found.set(Integer.parseInt(ends[0]) - 1, Integer.parseInt(ends[ends.length - 1]));
        }
        return found;
    }
}
