package dev.crossview.option;

import dev.crossview.view.Settings;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one option.
 *
 * @param name its flag without the dashes
 * @param label what stands for its value in the help; empty for a flag that takes none
 * @param parser throws an {@code InputException} that names the flag
 * @param speller gives the one text of a value, which the parser reads back
 * @param defaultValue null if the option is absent unless given
 */
public record Option<T>(
        String name,
        String label,
        String help,
        Function<String, T> parser,
        Function<T, String> speller,
        @Nullable T defaultValue) {

    public static <T> Option<T> of(
            String name, String label, String help, Function<String, T> parser, Function<T, String> speller) {
        return new Option<>(name, label, help, parser, speller, null);
    }

    public static Option<Boolean> flag(String name, String help) {
        return of(name, "", help, text -> Settings.flag(name, text), String::valueOf);
    }

    public static Option<Integer> count(String name, String label, int min, int max, String help) {
        return of(
                name,
                label,
                help,
                text -> Settings.inRange(name, Settings.wholeNumber(name, text), min, max),
                String::valueOf);
    }

    public static <E extends Enum<E>> Option<E> choice(String name, Class<E> type, String help) {
        String label =
                Arrays.stream(type.getEnumConstants()).map(Settings::spelling).collect(Collectors.joining("|"));
        return of(name, label, help, text -> Settings.choice(name, text, type), Settings::spelling);
    }

    public Option<T> withDefault(T value) {
        return new Option<>(name, label, help, parser, speller, value);
    }

    String canonical(String text) {
        return speller.apply(parser.apply(text));
    }

    @Nullable
    String defaultText() {
        return defaultValue == null ? null : speller.apply(defaultValue);
    }
}
