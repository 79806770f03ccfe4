package dev.crossview.io;

import dev.crossview.option.Option;
import dev.crossview.option.OptionSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The reading options that were given for a file, as the readers ask for them. */
record GivenFlags(OptionSet values) {
    boolean has(Option<?> option) {
        return values.isGiven(option);
    }

    <T> Optional<T> find(Option<T> option) {
        return values.find(option);
    }

    int skip() {
        return find(ReadFlags.SKIP).orElse(0);
    }

    List<String> columns() {
        return find(ReadFlags.COLUMNS).stream()
                .flatMap(text -> Arrays.stream(text.split(",", -1)))
                .map(String::strip)
                .toList();
    }

    List<Condition> conditions() {
        return find(ReadFlags.WHERE).map(Condition::parseAll).orElse(List.of());
    }

    /** Every column that some option refers to. */
    List<String> mentionedColumns() {
        List<String> names = new ArrayList<>(columns());
        conditions().forEach(condition -> names.add(condition.column()));
        Stream.of(ReadFlags.ID_COLUMN, ReadFlags.WEIGHT)
                .flatMap(option -> find(option).stream())
                .filter(column -> !column.equals(ReadFlags.NONE))
                .forEach(names::add);
        return names;
    }
}
