package dev.crossview.analysis;

import dev.crossview.analysis.method.MethodDefinition;
import dev.crossview.fit.NetworkFit;
import dev.crossview.inference.Method;
import dev.crossview.option.Option;
import dev.crossview.option.OptionSet;
import dev.crossview.view.Internal;
import dev.crossview.view.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** Everything but the views that a result depends on. Immutable: each {@code with} method returns a changed copy. */
public final class Options {
    private static final Option<Integer> PERMUTATIONS = Option.count(
                    "permutations", "M", 1, 2_000_000_000, "Default: 9999; in 'power' with a design, 200.")
            .withDefault(9999);
    private static final Option<Long> SEED = Option.<Long>of(
                    "seed",
                    "N",
                    "Seeds everything random. Default: 1.",
                    text -> Settings.wholeNumber("seed", text),
                    String::valueOf)
            .withDefault(1L);
    private static final Option<List<Method>> METHOD = Option.<List<Method>>of(
                    "method",
                    "LIST",
                    "Any of "
                            + Arrays.stream(Method.values())
                                    .map(Settings::spelling)
                                    .collect(Collectors.joining(", "))
                            + ", with commas. Default: p2lrt, the paper's test; adaptive" + " finds more on real data.",
                    text -> Arrays.stream(text.split(",", -1))
                            .map(method -> Settings.choice("method", method, Method.class))
                            .distinct()
                            .toList(),
                    methods -> methods.stream().map(Settings::spelling).collect(Collectors.joining(",")))
            .withDefault(List.of(Method.P2LRT));
    private static final Option<Boolean> PAIRWISE = Option.flag(
                    "pairwise", "Test each pair of views, with Holm's adjustment, instead of all at once.")
            .withDefault(false);
    private static final Option<NetworkFit> FIT = Option.choice(
                    "fit",
                    NetworkFit.class,
                    "Fit networks as the paper does (default), or by belief propagation for more power.")
            .withDefault(NetworkFit.PAPER);
    private static final Option<FitOn> FIT_ON = Option.choice(
                    "fit-on", FitOn.class, "Fit each view on the shared nodes (default), or on all of its own.")
            .withDefault(FitOn.SHARED);
    private static final Option<Null> NULL = Option.choice(
                    "null",
                    Null.class,
                    "Permute nodes freely, or only among those of similar degree. Default: free; degree for the adaptive"
                            + " test of a network.")
            .withDefault(Null.FREE);
    private static final Option<Boolean> STOP_EARLY = Option.flag(
                    "stop-early", "Stop once a test is plainly not significant.")
            .withDefault(false);
    private static final Option<Boolean> FULL_NULL = Option.flag(
                    "full-null", "Keep the statistic of every permutation, not just of the first 200. Slower.")
            .withDefault(false);
    private static final Option<Boolean> SPLIT_PAIRS = Option.flag(
            "split-pairs",
            "Let only one network see each pair of nodes, so that shared edges cannot pass for association.");

    private static final Option<Boolean> AGREEMENT = Option.flag(
            "agreement", "Also estimate how strongly each pair of views agrees, with an interval, and where.");

    private static final Options DEFAULTS = new Options(OptionSet.of(
            PERMUTATIONS, SEED, METHOD, AGREEMENT, PAIRWISE, FIT, FIT_ON, NULL, STOP_EARLY, FULL_NULL, SPLIT_PAIRS));

    /** Which nodes may trade places in a permutation. */
    public enum Null {
        /** Any two. */
        FREE,
        /** Those of similar degree. */
        DEGREE
    }

    /** Which nodes a view is fitted on. The test always uses the shared ones. */
    public enum FitOn {
        /** Those that every view has. */
        SHARED,
        /** All of its own. */
        OWN
    }

    private final OptionSet values;

    private Options(OptionSet values) {
        this.values = values;
    }

    /** The paper's test, with 9,999 permutations and the seed 1. */
    public static Options defaults() {
        return DEFAULTS;
    }

    /** The declarations, from which the command line makes its flags. */
    @Internal
    public static List<Option<?>> declared() {
        return DEFAULTS.values.declared();
    }

    /** Sets the number of permutations, M. No p-value can be below 1/(M + 1). */
    public Options withPermutations(int permutations) {
        return with(PERMUTATIONS, permutations);
    }

    /** Seeds the fits and the permutations. */
    public Options withSeed(long seed) {
        return with(SEED, seed);
    }

    /** Runs each of these tests, in this order. */
    public Options withMethods(Method... methods) {
        return with(METHOD, List.of(methods));
    }

    /** Tests each pair of views instead of their mutual independence. */
    public Options withPairwise(boolean pairwise) {
        return with(PAIRWISE, pairwise);
    }

    /** Chooses how networks are fitted. */
    public Options withFit(NetworkFit fit) {
        return with(FIT, fit);
    }

    /** Chooses which nodes may trade places. */
    public Options withNull(Null hypothesis) {
        return with(NULL, hypothesis);
    }

    /** Chooses which nodes each view is fitted on. */
    public Options withFitOn(FitOn nodes) {
        return with(FIT_ON, nodes);
    }

    /** Ends a test once it is plainly not significant, by Besag and Clifford's rule. */
    public Options withStopEarly(boolean stopEarly) {
        return with(STOP_EARLY, stopEarly);
    }

    /** Solves every permutation in full and keeps all their statistics. The p-value is the same. */
    public Options withFullNull(boolean fullNull) {
        return with(FULL_NULL, fullNull);
    }

    /** Deals each pair of nodes to one of the networks, so that edges which they share cannot pass for association. */
    public Options withSplitPairs(boolean splitPairs) {
        return splitPairs ? with(SPLIT_PAIRS, true) : new Options(values.without(SPLIT_PAIRS));
    }

    /** Also estimates how strongly each pair of views agrees. */
    public Options withAgreement(boolean agreement) {
        return agreement ? with(AGREEMENT, true) : new Options(values.without(AGREEMENT));
    }

    /** Sets options by the names of their command-line flags, such as {@code stop-early}. */
    public Options with(Map<String, String> changes) {
        return new Options(values.with(changes));
    }

    private <T> Options with(Option<T> option, T value) {
        return new Options(values.with(option, value));
    }

    /**
     * Every option that has a value, in the form that {@link #with(Map)} takes. The null is left out where it was not
     * given and the methods choose their own.
     */
    public SortedMap<String, String> asMap() {
        SortedMap<String, String> all = values.effective();
        if (methods().stream().anyMatch(method -> nullOf(method, true) != nullHypothesis())) {
            all.remove(NULL.name());
        }
        return all;
    }

    /** Only the options that were set, which is all that events carry. */
    @Internal
    public SortedMap<String, String> given() {
        return values.given();
    }

    /** The number of permutations that is asked for. */
    public int permutations() {
        return values.get(PERMUTATIONS);
    }

    /** The seed of the fits and the permutations. */
    public long seed() {
        return values.get(SEED);
    }

    /** The tests to run, in order. */
    public List<Method> methods() {
        return values.get(METHOD);
    }

    /** Whether each pair of views is tested. */
    public boolean pairwise() {
        return values.get(PAIRWISE);
    }

    /** How networks are fitted. */
    public NetworkFit fit() {
        return values.get(FIT);
    }

    /** Which nodes may trade places. Unless this was set, the adaptive test of a network uses the degree null instead. */
    public Null nullHypothesis() {
        return values.get(NULL);
    }

    @Internal
    public Null nullOf(Method method, boolean hasNetwork) {
        return values.isGiven(NULL)
                ? nullHypothesis()
                : MethodDefinition.of(method).defaultNull(hasNetwork);
    }

    /** Which nodes each view is fitted on. */
    public FitOn fitOn() {
        return values.get(FIT_ON);
    }

    /** Whether a test ends once it is plainly not significant. */
    public boolean stopEarly() {
        return values.get(STOP_EARLY);
    }

    /** Whether every permutation's statistic is kept. */
    public boolean fullNull() {
        return values.get(FULL_NULL);
    }

    /** Whether each pair of nodes is dealt to one network. */
    public boolean splitPairs() {
        return values.isOn(SPLIT_PAIRS);
    }

    /** Whether the agreement of each pair of views is estimated. */
    public boolean agreement() {
        return values.isOn(AGREEMENT);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Options that && asMap().equals(that.asMap());
    }

    @Override
    public int hashCode() {
        return asMap().hashCode();
    }

    @Override
    public String toString() {
        return asMap().toString();
    }
}
