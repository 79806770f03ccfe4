package dev.crossview.fit;

import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.Settings;
import dev.crossview.view.ViewKind;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;

/** How one view is fitted. Immutable: each {@code with} method returns a changed copy. */
public final class FitOptions {

    private static final FitOptions DEFAULTS = new FitOptions(new TreeMap<>());
    public static final List<String> NAMES = List.of("k", "max-k", "model", "standardize", "components");

    private final SortedMap<String, String> settings;

    private FitOptions(SortedMap<String, String> settings) {
        this.settings = settings;
    }

    public static FitOptions defaults() {
        return DEFAULTS;
    }

    /** Fixes the number of communities instead of estimating it. */
    public FitOptions withK(int k) {
        return with("k", Integer.toString(k));
    }

    /** Caps the estimated number of communities, in place of 14 for a network and 9 for features. */
    public FitOptions withMaxK(int maxK) {
        return with("max-k", Integer.toString(maxK));
    }

    public FitOptions withModel(CovarianceModel model) {
        return with("model", model.name());
    }

    /** Scales each feature column to unit variance. */
    public FitOptions withStandardize(boolean standardize) {
        return with("standardize", Boolean.toString(standardize));
    }

    /** Reduces features to their leading principal components. */
    public FitOptions withComponents(int components) {
        return with("components", Integer.toString(components));
    }

    /** Sets options by the names of their command-line flags, such as {@code max-k}. */
    public FitOptions with(Map<String, String> changes) {
        FitOptions changed = this;
        for (Map.Entry<String, String> change : new TreeMap<>(changes).entrySet()) {
            changed = changed.with(change.getKey(), change.getValue());
        }
        return changed;
    }

    private FitOptions with(String name, String text) {
        SortedMap<String, String> changed = new TreeMap<>(settings);
        changed.put(
                name,
                switch (name) {
                    case "k", "max-k" -> count(name, text, 2);
                    case "components" -> count(name, text, 1);
                    case "model" ->
                        Settings.choice(name, text, CovarianceModel.class).name();
                    case "standardize" -> Boolean.toString(Settings.flag(name, text));
                    default -> throw Settings.unknown(name, NAMES);
                });
        changed.remove("standardize", "false");
        return new FitOptions(changed);
    }

    private static String count(String name, String text, int least) {
        return Integer.toString(Settings.inRange(name, Settings.wholeNumber(name, text), least, Integer.MAX_VALUE - 1));
    }

    /** The options that were set, in the form that {@link #with(Map)} takes. */
    public SortedMap<String, String> asMap() {
        return new TreeMap<>(settings);
    }

    /** Refuses options that are past a limit, or would have no effect on a view of this kind. */
    public void requireSuitedTo(ViewKind kind) {
        Limit.COMMUNITIES.require(k().orElse(0), "--k asks for");
        Limit.COMMUNITIES.require(maxK().orElse(0), "--max-k asks for");
        for (String name : settings.keySet()) {
            boolean suited = switch (kind) {
                case FEATURES -> true;
                case NETWORK -> name.equals("k") || name.equals("max-k");
                case MEMBERSHIPS -> false;
            };
            if (!suited) {
                throw new InputException(
                        "BAD_OPTION", "--" + name + " does not apply to --" + Settings.spelling(kind) + ".");
            }
        }
    }

    public OptionalInt k() {
        return number("k");
    }

    OptionalInt maxK() {
        return number("max-k");
    }

    OptionalInt components() {
        return number("components");
    }

    CovarianceModel model() {
        return CovarianceModel.valueOf(settings.getOrDefault("model", "EII"));
    }

    boolean standardize() {
        return settings.containsKey("standardize");
    }

    private OptionalInt number(String name) {
        String text = settings.get(name);
        return text == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(text));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof FitOptions that && settings.equals(that.settings);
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
