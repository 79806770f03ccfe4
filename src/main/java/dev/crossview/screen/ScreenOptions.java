package dev.crossview.screen;

import dev.crossview.analysis.Options;
import dev.crossview.analysis.study.Plan;
import dev.crossview.inference.Method;
import dev.crossview.option.Option;
import dev.crossview.option.OptionSet;
import dev.crossview.view.InputException;
import dev.crossview.view.Internal;
import dev.crossview.view.Settings;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The options of an analysis, and those that make it a screen. Immutable. */
@Internal
public final class ScreenOptions {
    public static final Option<Boolean> SCREEN = Option.flag(
            "screen", "Make the dataset's revisions screens of all pairs of views. --screen=false ends that.");
    static final Option<Double> FDR = Option.of(
                    "fdr",
                    "RATE",
                    "The false discovery rate to keep to. Default: 0.05.",
                    ScreenOptions::parseRate,
                    rate -> BigDecimal.valueOf(rate).stripTrailingZeros().toPlainString())
            .withDefault(0.05);
    static final Option<String> AGAINST = Option.of(
            "against",
            "NAME",
            "Test this view against each other one, instead of all pairs.",
            name -> name,
            name -> name);
    static final Option<Integer> MIN_SHARED = Option.count(
                    "min-shared", "N", 3, Integer.MAX_VALUE, "Skip a pair that shares fewer nodes. Default: 20.")
            .withDefault(20);

    /** The options of an analysis that mean something in a screen, which settles the others itself. */
    private static final Set<String> OF_TESTS = Set.of("seed", "method", "agreement", "fit", "null");

    private static final Method DEFAULT_METHOD = Method.ADAPTIVE;
    private static final ScreenOptions DEFAULTS =
            new ScreenOptions(OptionSet.of(SCREEN, FDR, AGAINST, MIN_SHARED), Options.defaults());

    private final OptionSet own;
    private final Options analysis;

    private ScreenOptions(OptionSet own, Options analysis) {
        this.own = own;
        this.analysis = analysis;
    }

    public static ScreenOptions defaults() {
        return DEFAULTS;
    }

    /** Those that {@link Options} lacks. */
    public static List<Option<?>> declared() {
        return DEFAULTS.own.declared();
    }

    /** The flags of a screen, with help that is true of one. */
    public static List<Option<?>> ofScreens() {
        return Stream.<Option<?>>concat(
                        Stream.of(FDR, AGAINST, MIN_SHARED),
                        Options.declared().stream()
                                .filter(option -> OF_TESTS.contains(option.name()))
                                .map(option -> option.name().equals("method")
                                        ? Option.of(
                                                "method",
                                                "NAME",
                                                "adaptive (default), p2lrt or g-test.",
                                                name -> name,
                                                name -> name)
                                        : option))
                .toList();
    }

    /** Takes the options of both kinds, by the names of their flags. */
    public ScreenOptions with(Map<String, String> changes) {
        Map<String, String> others = new TreeMap<>(changes);
        declared().forEach(option -> others.remove(option.name()));
        Map<String, String> ours = new TreeMap<>(changes);
        ours.keySet().removeAll(others.keySet());
        return new ScreenOptions(own.with(ours), analysis.with(others));
    }

    <T> ScreenOptions with(Option<T> option, T value) {
        return new ScreenOptions(own.with(option, value), analysis);
    }

    ScreenOptions with(Options replacement) {
        return new ScreenOptions(own, replacement);
    }

    /** A dataset that is no screen keeps none of a screen's options, and refuses to be given one. */
    public ScreenOptions changedBy(Map<String, String> changes) {
        ScreenOptions changed = with(changes);
        if (changed.isScreen()) {
            return changed;
        }
        for (Option<?> option : List.of(FDR, AGAINST, MIN_SHARED)) {
            if (changes.containsKey(option.name())) {
                throw new InputException("BAD_OPTION", "--" + option.name() + " needs --screen.");
            }
        }
        return DEFAULTS.with(changed.analysis);
    }

    /** With the view that an option names put through a look-up. */
    public ScreenOptions naming(UnaryOperator<String> lookUp) {
        return against().map(view -> with(AGAINST, lookUp.apply(view))).orElse(this);
    }

    public ScreenOptions asScreen() {
        return with(SCREEN, true);
    }

    public SortedMap<String, String> given() {
        SortedMap<String, String> given = analysis.given();
        given.putAll(own.given());
        return given;
    }

    public boolean isScreen() {
        return own.isOn(SCREEN);
    }

    /** As given, for a dataset that is no screen. */
    public Options analysis() {
        return analysis;
    }

    /** The options of a screen's fits and tests. */
    public Options tests() {
        Map<String, String> given = analysis.given();
        given.keySet().retainAll(OF_TESTS);
        return Options.defaults().withMethods(DEFAULT_METHOD).with(given);
    }

    /** The plan of the study that these options ask for. */
    public Plan plan(List<String> names) {
        return isScreen() ? Plan.apart(names, tests(), minShared()) : Plan.of(names, analysis);
    }

    /** The options that were moved from their defaults, but that a screen does not heed. */
    public List<String> ignored() {
        Map<String, String> defaults = Options.defaults().asMap();
        return analysis.given().entrySet().stream()
                .filter(given -> !given.getValue().equals(defaults.get(given.getKey())))
                .map(Map.Entry::getKey)
                .filter(name -> !OF_TESTS.contains(name) && !name.equals("fit-on"))
                .toList();
    }

    /** All that a result depends on. */
    public SortedMap<String, String> effective() {
        if (!isScreen()) {
            return analysis.asMap();
        }
        SortedMap<String, String> all = tests().asMap();
        all.keySet().retainAll(OF_TESTS);
        all.putAll(own.effective());
        return all;
    }

    double fdr() {
        return own.get(FDR);
    }

    /** An empty name takes the option back. */
    Optional<String> against() {
        return own.find(AGAINST).filter(name -> !name.isEmpty());
    }

    public int minShared() {
        return own.get(MIN_SHARED);
    }

    private static double parseRate(String text) {
        double rate = text.strip().matches("\\d*\\.?\\d+([eE]-\\d{1,2})?") ? Double.parseDouble(text) : 0;
        if (rate <= 0 || rate >= 1) {
            throw Settings.invalid("fdr", text, "above 0 and below 1, such as 0.05");
        }
        return rate;
    }
}
