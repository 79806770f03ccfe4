package dev.crossview.io.format;

import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.DelimitedRows;
import dev.crossview.io.table.Dialect;
import dev.crossview.io.table.HeadedRows;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.List;

/** Reads Pajek's partitions and vectors, .clu and .vec: a value for each vertex, by position. */
final class PajekValues {
    private PajekValues() {}

    static RowSource table(TextInput text, Reading reading) {
        RowSource rows = new DelimitedRows(text, Dialect.fixed(' ', '%'), reading);
        List<Row> values = new ArrayList<>();
        long size = -1;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (row.isComment() || (size < 0 && row.text(0).matches("(?i)\\*(partition|vector)"))) {
                continue;
            }
            if (size < 0
                    && row.text(0).equalsIgnoreCase("*vertices")
                    && row.text(1).matches("\\d{1,18}")) {
                size = Long.parseLong(row.text(1));
                reading.require(Limit.NODES, size);
            } else if (size < 0 || row.width() > 1 || row.text(0).startsWith("*")) {
                throw GraphFormat.wrongKind(reading);
            } else if (values.size() == size) {
                throw reading.error("BAD_SYNTAX", row.line(), "There are more values than the " + size + " vertices.");
            } else {
                values.add(row.copy());
            }
        }
        if (values.size() < size) {
            throw reading.error(
                    "BAD_SYNTAX",
                    "There are " + Phrases.count(values.size(), "value") + " for " + size
                            + " vertices. Is the file cut short?");
        }
        return new HeadedRows(
                Row.of(0, List.of(reading.kind() == ViewKind.MEMBERSHIPS ? "cluster" : "value")),
                values.iterator(),
                RowSource.TYPED);
    }
}
