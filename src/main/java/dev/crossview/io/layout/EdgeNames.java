package dev.crossview.io.layout;

import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.Columns;
import dev.crossview.io.table.Table;
import dev.crossview.view.Phrases;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Cytoscape's edge table has both ends in one cell, as {@code a (relation) b}. */
final class EdgeNames {
    private static final Pattern NAME = Pattern.compile("(.{1,500}?) \\([^()]*\\) (.+)");

    private EdgeNames() {}

    /** The table with the columns source and target added, if it has such a column and no ends of its own. */
    static Table withEnds(Table table, Reading reading) {
        Columns columns = table.columns();
        if (reading.options().has(ReadFlags.COLUMNS)
                || ColumnNames.endpoints(columns.names()).isPresent()) {
            return table;
        }
        OptionalInt packed = IntStream.range(0, columns.size())
                .filter(column -> columns.names().get(column).matches("(?i)(shared )?name"))
                .filter(column -> table.values(column).cells().stream().allMatch(NAME.asMatchPredicate()))
                .findFirst();
        if (packed.isEmpty()) {
            return table;
        }
        int column = packed.getAsInt();
        reading.note("edge names", "split from " + columns.describe(column));
        return table.extended(List.of("source", "target"), row -> {
            Matcher name = NAME.matcher(row.text(column));
            if (!name.matches()) {
                throw reading.error(
                        "BAD_SYNTAX",
                        row.line(),
                        Phrases.quote(row.text(column)) + " is not of the form 'a (relation) b'.");
            }
            return List.of(name.group(1), name.group(2));
        });
    }
}
