package dev.crossview.io.layout;

import dev.crossview.io.cell.Row;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.SampledRows;
import dev.crossview.io.table.Table;
import dev.crossview.io.table.Titles;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file's first rows in the forms that layouts judge. Making them has no effect on the reading itself. */
final class Probe {
    private final Reading reading;
    private final List<Row> rows;
    private final SampledRows untitled;
    private final @Nullable Table table;

    Probe(SampledRows sample, Reading real) {
        reading = new Reading(real.name(), real.kind(), real.options(), real.context());
        List<Row> all = sample.rows();
        rows = List.copyOf(all.subList(titles(sample), all.size()));
        untitled = sample.copy(reading);
        untitled.dropTitles();
        table = untitled.rows().size() > 1 ? tableOrNull() : null;
    }

    /** A file that is all header is no table, but may be something else. */
    private @Nullable Table tableOrNull() {
        Row first = untitled.rows().get(0);
        return untitled.rows().stream().allMatch(first::sameCells)
                ? null
                : Table.below(untitled.copy(reading), reading);
    }

    /** Where a row may be of any length, only a blank line can mark a title. */
    static int titles(SampledRows sample) {
        List<Row> rows = sample.rows();
        boolean hint = rows.size() > 1 && rows.get(0).text(0).startsWith("sep=");
        return hint || (Titles.standsApart(rows) && !Sif.matches(rows.subList(0, 1), "")) ? 1 : 0;
    }

    Reading reading() {
        return reading;
    }

    /** The rows as they stand, for layouts whose rows differ in length. */
    List<Row> rows() {
        return rows;
    }

    boolean complete() {
        return untitled.complete();
    }

    /** The rows without the titles that a table may have. */
    SampledRows untitled() {
        return untitled;
    }

    Optional<Table> table() {
        return Optional.ofNullable(table);
    }
}
