package dev.crossview.io.reading;

import dev.crossview.option.Option;
import dev.crossview.option.OptionSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The reading options that were given for a file, as the readers ask for them. */
public record GivenFlags(OptionSet values) {
    public boolean has(Option<?> option) {
        return values.isGiven(option);
    }

    public <T> Optional<T> find(Option<T> option) {
        return values.find(option);
    }

    public int skip() {
        return find(ReadFlags.SKIP).orElse(0);
    }

    public List<String> columns() {
        return find(ReadFlags.COLUMNS).stream()
                .flatMap(text -> Arrays.stream(text.split(",", -1)))
                .map(String::strip)
                .toList();
    }

    public List<Condition> conditions() {
        return find(ReadFlags.WHERE).map(Condition::parseAll).orElse(List.of());
    }

    /** Every column that some option refers to. */
    public List<String> mentionedColumns() {
        List<String> names = new ArrayList<>(columns());
        conditions().forEach(condition -> names.add(condition.column()));
        Stream.of(ReadFlags.ID_COLUMN, ReadFlags.WEIGHT, ReadFlags.LAYER_COLUMN)
                .flatMap(option -> find(option).stream())
                .filter(column -> !column.equals(ReadFlags.NONE))
                .forEach(names::add);
        return names;
    }

    /** The columns that {@code --where} tests for a text. They choose rows, and are not data. */
    public Stream<String> selectors() {
        return conditions().stream().filter(condition -> !condition.numeric()).map(Condition::column);
    }
}
