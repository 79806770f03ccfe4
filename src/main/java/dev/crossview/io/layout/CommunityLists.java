package dev.crossview.io.layout;

import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.cell.Values;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.HeadedRows;
import dev.crossview.io.table.HeaderGuess;
import dev.crossview.io.table.SampledRows;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads communities that each have a line, which lists their nodes, as MCL and SNAP write them. */
final class CommunityLists {
    /** No table of labels or probabilities has this many columns in which nothing repeats. */
    private static final int WIDE = 6;

    private CommunityLists() {}

    static double fit(List<Row> rows) {
        Values cells =
                new Values(rows.stream().flatMap(row -> row.texts().stream()).toList());
        IntSummaryStatistics widths = rows.stream().mapToInt(Row::width).summaryStatistics();
        boolean shaped = widths.getMax() >= WIDE
                || rows.stream().mapToInt(Row::width).distinct().count() > 2;
        boolean oneKind = cells.integers() || cells.cells().stream().allMatch(Values::isText);
        return rows.size() > 1
                        && shaped
                        && oneKind
                        && !HeaderGuess.isPlain(rows.get(0), rows.subList(1, rows.size()))
                        && cells.distinct().size() >= 0.8 * cells.cells().size()
                ? 1
                : 0;
    }

    /** A row for each node, with its community's place in the file as its label. */
    static SampledRows rows(SampledRows lists, Reading reading) {
        reading.note("layout", "each line lists one community");
        Map<String, Row> rows = new LinkedHashMap<>();
        int community = 0;
        for (Row list = lists.next(); list != null; list = lists.next()) {
            String label = Integer.toString(++community);
            for (String id : list.texts()) {
                Row earlier = rows.put(id, Row.of(list.line(), List.of(id, label)));
                if (earlier != null) {
                    throw reading.error(
                            "DUPLICATE_ID",
                            list.line(),
                            "Each line seems to list one community, but " + Phrases.quote(id) + " is also on "
                                    + reading.place(earlier.line())
                                    + ". Give overlapping communities as a column of probabilities for each.");
                }
            }
            reading.require(Limit.NODES, rows.size());
        }
        return new SampledRows(
                new HeadedRows(
                        Row.of(0, List.of("id", "community")), rows.values().iterator(), RowSource.TYPED),
                reading);
    }
}
