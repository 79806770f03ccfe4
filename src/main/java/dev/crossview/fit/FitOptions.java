package dev.crossview.fit;

import dev.crossview.option.Option;
import dev.crossview.option.OptionSet;
import dev.crossview.view.InputException;
import dev.crossview.view.Internal;
import dev.crossview.view.Limit;
import dev.crossview.view.Settings;
import dev.crossview.view.ViewKind;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;

/** How one view is fitted. Immutable: each {@code with} method returns a changed copy. */
public final class FitOptions {

    private static final int MAX_COUNT = Integer.MAX_VALUE - 1;

    private static final Option<Integer> K =
            Option.count("k", "K", 2, MAX_COUNT, "The number of communities. Default: estimated.");
    private static final Option<Integer> MAX_K =
            Option.count("max-k", "K", 2, MAX_COUNT, "Caps the estimated K. Default: 14 for networks, 9 for features.");
    private static final Option<CovarianceModel> MODEL = Option.of(
            "model",
            "NAME",
            "The covariance model of features, from EII (default) to VVV, or auto.",
            text -> Settings.choice("model", text, CovarianceModel.class),
            CovarianceModel::name);
    private static final Option<Boolean> STANDARDIZE =
            Option.flag("standardize", "Scale each feature column to unit variance.");
    private static final Option<Integer> COMPONENTS =
            Option.count("components", "N", 1, MAX_COUNT, "Reduce features to their leading principal components.");

    private static final FitOptions DEFAULTS =
            new FitOptions(OptionSet.of(K, MAX_K, MODEL, STANDARDIZE, COMPONENTS), false);

    /** The names that {@link #with(Map)} takes. */
    @Internal
    public static final List<String> NAMES =
            declared().stream().map(Option::name).toList();

    private final OptionSet values;
    private final boolean withoutSending;

    private FitOptions(OptionSet values, boolean withoutSending) {
        this.withoutSending = withoutSending;
        this.values = values.isOn(STANDARDIZE) ? values : values.without(STANDARDIZE);
    }

    /** The declarations, from which the command line makes its flags. */
    @Internal
    public static List<Option<?>> declared() {
        return DEFAULTS.values.declared();
    }

    /** No option set: K is estimated. */
    public static FitOptions defaults() {
        return DEFAULTS;
    }

    /** Fixes the number of communities instead of estimating it. */
    public FitOptions withK(int k) {
        return new FitOptions(values.with(K, k), withoutSending);
    }

    /** Caps the estimated number of communities, in place of 14 for a network and 9 for features. */
    public FitOptions withMaxK(int maxK) {
        return new FitOptions(values.with(MAX_K, maxK), withoutSending);
    }

    /** Chooses the covariance model of a feature table, in place of EII. */
    public FitOptions withModel(CovarianceModel model) {
        return new FitOptions(values.with(MODEL, model), withoutSending);
    }

    /** Scales each feature column to unit variance. */
    public FitOptions withStandardize(boolean standardize) {
        return new FitOptions(values.with(STANDARDIZE, standardize), withoutSending);
    }

    /** Reduces features to their leading principal components. */
    public FitOptions withComponents(int components) {
        return new FitOptions(values.with(COMPONENTS, components), withoutSending);
    }

    /** Sets options by the names of their command-line flags, such as {@code max-k}. */
    public FitOptions with(Map<String, String> changes) {
        return new FitOptions(values.with(changes), withoutSending);
    }

    /** Keeps the fit of a directed network from following how much each node sends. The null sets it, not the user. */
    @Internal
    public FitOptions leavingOutSending() {
        return new FitOptions(values, true);
    }

    @Internal
    public boolean withoutSending() {
        return withoutSending;
    }

    /** The options that were set, in the form that {@link #with(Map)} takes. */
    public SortedMap<String, String> asMap() {
        return values.given();
    }

    /** Refuses options that are past a limit, or would have no effect on a view of this kind. */
    @Internal
    public void requireSuitedTo(ViewKind kind) {
        Limit.COMMUNITIES.require(k().orElse(0), "--k asks for");
        Limit.COMMUNITIES.require(maxK().orElse(0), "--max-k asks for");
        for (String name : asMap().keySet()) {
            boolean suited = switch (kind) {
                case FEATURES -> true;
                case NETWORK -> name.equals(K.name()) || name.equals(MAX_K.name());
                case MEMBERSHIPS -> false;
            };
            if (!suited) {
                throw new InputException(
                        "BAD_OPTION", "--" + name + " does not apply to --" + Settings.spelling(kind) + ".");
            }
        }
    }

    /** The number of communities, if it is fixed. */
    public OptionalInt k() {
        return number(K);
    }

    @Internal
    public OptionalInt maxK() {
        return number(MAX_K);
    }

    @Internal
    public OptionalInt components() {
        return number(COMPONENTS);
    }

    @Internal
    public CovarianceModel model() {
        return values.find(MODEL).orElse(CovarianceModel.EII);
    }

    @Internal
    public boolean standardize() {
        return values.isOn(STANDARDIZE);
    }

    private OptionalInt number(Option<Integer> option) {
        return values.find(option).map(OptionalInt::of).orElse(OptionalInt.empty());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof FitOptions that && values.equals(that.values) && withoutSending == that.withoutSending;
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return asMap().toString();
    }
}
