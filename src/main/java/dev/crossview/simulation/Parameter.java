package dev.crossview.simulation;

import dev.crossview.option.Option;
import dev.crossview.view.Limit;
import dev.crossview.view.Settings;
import java.math.BigDecimal;
import java.util.function.DoublePredicate;

/** What a {@link Design} can be told. Each design takes some of these, and may narrow their ranges. */
public enum Parameter {
    N("N", "The number of nodes.", 2, Integer.MAX_VALUE),
    K("K", "The true number of communities in each view.", 2, (int) Limit.COMMUNITIES.value()),
    R(
            "R",
            "Community strength: an edge is 2R times as likely within a community as between two.",
            "above 0 and at most 1e9",
            r -> r > 0 && r <= 1e9),
    S("S", "Edge density: the mean degree divided by N - 1.", "above 0 and at most 1", s -> s > 0 && s <= 1),
    SIGMA(
            "SD",
            "Standard deviation of the features, or of the log popularities or log amounts.",
            "above 0 and at most 1000000",
            sigma -> sigma > 0 && sigma <= 1e6),
    LAYERS("L", "The number of layers.", 2, 100_000),
    FAMILIES("F", "How many families of related layers there are. The other layers stand alone.", 0, 50_000),
    FAMILY_SIZE("N", "The layers in each family.", 2, 100_000),
    MISSING("P", "The share of the nodes that each layer lacks.", "at least 0 and below 1", p -> p >= 0 && p < 1),
    STRENGTHS(
            "SD",
            "Standard deviation of the nodes' log strengths, which both views share.",
            "from 0 to 10",
            deviation -> deviation >= 0 && deviation <= 10),
    DELTA("D", "Association, from 0 (independent communities) to 1.", "from 0 to 1", delta -> delta >= 0 && delta <= 1);

    // An option holds only constants and pure functions.
    @SuppressWarnings("ImmutableEnumChecker")
    private final Option<Number> option;

    /** A whole number. */
    Parameter(String label, String help, int min, int max) {
        String flag = Settings.spelling(this);
        option = Option.of(
                flag,
                label,
                help,
                text -> Settings.inRange(flag, Settings.wholeNumber(flag, text), min, max),
                String::valueOf);
    }

    Parameter(String label, String help, String expected, DoublePredicate valid) {
        String flag = Settings.spelling(this);
        option = Option.of(
                flag,
                label,
                help,
                text -> {
                    double value = numberOrNaN(text);
                    if (!valid.test(value)) {
                        throw Settings.invalid(flag, text, expected);
                    }
                    return value;
                },
                String::valueOf);
    }

    private static double numberOrNaN(String text) {
        try {
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    public static Parameter named(String flag) {
        return Settings.choice("parameter", flag, Parameter.class);
    }

    public Option<Number> option() {
        return option;
    }
}
