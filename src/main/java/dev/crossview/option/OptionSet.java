package dev.crossview.option;

import dev.crossview.view.Settings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Some declared options, and the checked values that were given for them. Immutable. */
public final class OptionSet {
    private final List<Option<?>> declared;
    private final SortedMap<String, String> given;

    private OptionSet(List<Option<?>> declared, SortedMap<String, String> given) {
        this.declared = declared;
        this.given = given;
    }

    /** With no value given. The order is that of the help. */
    public static OptionSet of(Option<?>... declared) {
        return new OptionSet(List.of(declared), new TreeMap<>());
    }

    public List<Option<?>> declared() {
        return declared;
    }

    public <T> OptionSet with(Option<T> option, T value) {
        return with(Map.of(option.name(), option.speller().apply(value)));
    }

    /** Refuses an unknown name or a bad value; of several, the first by name. */
    public OptionSet with(Map<String, String> texts) {
        SortedMap<String, String> changed = new TreeMap<>(given);
        new TreeMap<>(texts)
                .forEach((name, text) -> changed.put(name, named(name).canonical(text)));
        return new OptionSet(declared, changed);
    }

    public OptionSet without(Option<?> option) {
        SortedMap<String, String> changed = new TreeMap<>(given);
        changed.remove(option.name());
        return new OptionSet(declared, changed);
    }

    private Option<?> named(String name) {
        return declared.stream()
                .filter(option -> option.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Settings.unknown(
                        name, declared.stream().map(Option::name).toList()));
    }

    public boolean isGiven(Option<?> option) {
        return given.containsKey(option.name());
    }

    /** The value that was given, or else the default, if there is one. */
    public <T> Optional<T> find(Option<T> option) {
        String text = given.get(option.name());
        return text == null
                ? Optional.ofNullable(option.defaultValue())
                : Optional.of(option.parser().apply(text));
    }

    /** The value of an option that has a default. */
    public <T> T get(Option<T> option) {
        return find(option).orElseThrow();
    }

    public boolean isOn(Option<Boolean> flag) {
        return find(flag).orElse(false);
    }

    /** Only what was given. This is what travels, so that a process that lacks a newer option never hears of it. */
    public SortedMap<String, String> given() {
        return new TreeMap<>(given);
    }

    /** What was given, and the defaults of the rest. */
    public SortedMap<String, String> effective() {
        SortedMap<String, String> all = given();
        for (Option<?> option : declared) {
            all.computeIfAbsent(option.name(), name -> option.defaultText());
        }
        return all;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof OptionSet that && effective().equals(that.effective());
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(effective());
    }

    @Override
    public String toString() {
        return effective().toString();
    }
}
