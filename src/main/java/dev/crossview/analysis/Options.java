package dev.crossview.analysis;

import dev.crossview.fit.NetworkFit;
import dev.crossview.inference.Method;
import dev.crossview.view.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Everything but the views that a result depends on. Immutable: each {@code with} method returns a changed copy. */
public final class Options {
    private static final Options DEFAULTS = new Options(new TreeMap<>(Map.of(
            "permutations", "9999",
            "seed", "1",
            "method", "p2lrt",
            "pairwise", "false",
            "fit", "paper",
            "null", "free",
            "fit-on", "shared",
            "stop-early", "false",
            "full-null", "false")));

    /** Which nodes may trade places in a permutation. */
    public enum Null {
        /** Any two. */
        FREE,
        /** Those of similar degree. */
        DEGREE
    }

    /** Which nodes a view is fitted on. The test always uses the shared ones. */
    public enum FitOn {
        SHARED,
        OWN
    }

    private final SortedMap<String, String> settings;

    private Options(SortedMap<String, String> settings) {
        this.settings = settings;
    }

    public static Options defaults() {
        return DEFAULTS;
    }

    public Options withPermutations(int permutations) {
        return with("permutations", Integer.toString(permutations));
    }

    public Options withSeed(long seed) {
        return with("seed", Long.toString(seed));
    }

    public Options withMethods(Method... methods) {
        return with("method", Arrays.stream(methods).map(Method::name).collect(Collectors.joining(",")));
    }

    /** Tests each pair of views instead of their mutual independence. */
    public Options withPairwise(boolean pairwise) {
        return with("pairwise", Boolean.toString(pairwise));
    }

    public Options withFit(NetworkFit fit) {
        return with("fit", fit.name());
    }

    public Options withNull(Null hypothesis) {
        return with("null", hypothesis.name());
    }

    public Options withFitOn(FitOn nodes) {
        return with("fit-on", nodes.name());
    }

    /** Ends a test once it is plainly not significant, by Besag and Clifford's rule. */
    public Options withStopEarly(boolean stopEarly) {
        return with("stop-early", Boolean.toString(stopEarly));
    }

    /** Solves every permutation in full and keeps all their statistics. The p-value is the same. */
    public Options withFullNull(boolean fullNull) {
        return with("full-null", Boolean.toString(fullNull));
    }

    /** Sets options by the names of their command-line flags, such as {@code stop-early}. */
    public Options with(Map<String, String> changes) {
        Options changed = this;
        for (Map.Entry<String, String> change : new TreeMap<>(changes).entrySet()) {
            changed = changed.with(change.getKey(), change.getValue());
        }
        return changed;
    }

    private Options with(String name, String text) {
        SortedMap<String, String> changed = new TreeMap<>(settings);
        changed.put(name, canonical(name, text));
        return new Options(changed);
    }

    private String canonical(String name, String text) {
        return switch (name) {
            case "permutations" ->
                Integer.toString(Settings.inRange(name, Settings.wholeNumber(name, text), 1, 2_000_000_000));
            case "seed" -> Long.toString(Settings.wholeNumber(name, text));
            case "method" -> methodsIn(text).stream().map(Settings::spelling).collect(Collectors.joining(","));
            case "fit" -> Settings.spelling(Settings.choice(name, text, NetworkFit.class));
            case "null" -> Settings.spelling(Settings.choice(name, text, Null.class));
            case "fit-on" -> Settings.spelling(Settings.choice(name, text, FitOn.class));
            case "pairwise", "stop-early", "full-null" -> Boolean.toString(Settings.flag(name, text));
            default -> throw Settings.unknown(name, settings.keySet());
        };
    }

    private static List<Method> methodsIn(String text) {
        return Arrays.stream(text.split(",", -1))
                .map(method -> Settings.choice("method", method, Method.class))
                .distinct()
                .toList();
    }

    /** Every option, in the form that {@link #with(Map)} takes. */
    public SortedMap<String, String> asMap() {
        return new TreeMap<>(settings);
    }

    public int permutations() {
        return Integer.parseInt(text("permutations"));
    }

    public long seed() {
        return Long.parseLong(text("seed"));
    }

    public List<Method> methods() {
        return methodsIn(text("method"));
    }

    public boolean pairwise() {
        return Boolean.parseBoolean(text("pairwise"));
    }

    public NetworkFit fit() {
        return Settings.choice("fit", text("fit"), NetworkFit.class);
    }

    public Null nullHypothesis() {
        return Settings.choice("null", text("null"), Null.class);
    }

    public FitOn fitOn() {
        return Settings.choice("fit-on", text("fit-on"), FitOn.class);
    }

    public boolean stopEarly() {
        return Boolean.parseBoolean(text("stop-early"));
    }

    public boolean fullNull() {
        return Boolean.parseBoolean(text("full-null"));
    }

    private String text(String name) {
        return Objects.requireNonNull(settings.get(name));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Options that && settings.equals(that.settings);
    }

    @Override
    public int hashCode() {
        return settings.hashCode();
    }

    @Override
    public String toString() {
        return settings.toString();
    }
}
