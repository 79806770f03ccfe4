package dev.crossview.io.layout;

import dev.crossview.io.cell.Row;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.SampledRows;
import dev.crossview.io.table.Table;
import dev.crossview.io.table.Titles;
import java.util.List;
import java.util.Optional;

/**
 * A file's first rows in the forms that layouts judge. Making them has no effect on the reading itself.
 *
 * @param rows the rows as they stand, for layouts whose rows differ in length
 * @param untitled the rows without the titles that a table may have
 */
record Probe(Reading reading, List<Row> rows, SampledRows untitled, Optional<Table> table) {
    static Probe of(SampledRows sample, Reading real) {
        Reading reading = real.scratch();
        List<Row> all = sample.rows();
        List<Row> rows = List.copyOf(all.subList(titles(sample), all.size()));
        SampledRows untitled = sample.copy(reading);
        untitled.dropTitles();
        // A file that is all header is no table, but may be something else.
        boolean allHeader = untitled.rows().stream().allMatch(untitled.rows().get(0)::sameCells);
        return new Probe(
                reading,
                rows,
                untitled,
                allHeader ? Optional.empty() : Optional.of(Table.below(untitled.copy(reading), reading)));
    }

    /** Where a row may be of any length, only a blank line can mark a title. */
    static int titles(SampledRows sample) {
        List<Row> rows = sample.rows();
        boolean hint = rows.size() > 1 && rows.get(0).text(0).startsWith("sep=");
        return hint || (Titles.standsApart(rows) && !Sif.matches(rows.subList(0, 1), "")) ? 1 : 0;
    }

    boolean complete() {
        return untitled.complete();
    }
}
