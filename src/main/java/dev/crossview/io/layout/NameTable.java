package dev.crossview.io.layout;

import dev.crossview.io.cell.Row;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.Columns;
import dev.crossview.io.table.SampledRows;
import dev.crossview.io.table.Table;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the names of numbered layers or nodes, as in muxViz's {@code _layers.txt} and {@code _nodes.txt}. */
public final class NameTable {
    private NameTable() {}

    /** The name for each key. A file of one column names the positions from 1. */
    public static Map<String, String> read(SampledRows sample, Reading reading) {
        Table table = Table.below(sample, reading);
        Columns columns = table.columns();
        int named = IntStream.range(1, columns.size())
                .filter(column -> columns.name(column).matches("(?i).*(label|name)"))
                .findFirst()
                .orElse(Math.min(1, columns.size() - 1));
        // Nothing quotes the spaces in a name, so one that comes last takes the rest of its line.
        boolean toEnd = table.separator() == ' ' && (named == columns.size() - 1 || !table.hasHeader());
        Map<String, String> names = new HashMap<>();
        Set<String> used = new HashSet<>();
        for (Row row = table.next(); row != null; row = table.next()) {
            columns.requireId(row, 0, reading);
            columns.requireId(row, named, reading);
            String key = named == 0 ? Integer.toString(names.size() + 1) : row.text(0);
            String name = toEnd ? String.join(" ", row.texts().subList(named, row.width())) : row.text(named);
            if (names.put(key, name) != null || !used.add(name)) {
                throw reading.error(
                        "DUPLICATE_ID",
                        row.line(),
                        Phrases.some(List.of(key, name), 2) + " repeats a number or a name. The names were sought in "
                                + columns.describe(named) + ".");
            }
            reading.require(Limit.NODES, names.size());
        }
        return names;
    }
}
