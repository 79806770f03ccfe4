package dev.crossview.io.table;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.Values;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finds a header of two or three rows: names with questions, units or types under them, or pandas' levels. */
final class HeaderRows {
    private static final int MAX_ROWS = 3;
    private static final int MAX_COLUMNS = 40;

    private HeaderRows() {}

    /** How many of the first rows are header, if more than one is; otherwise 0. */
    static int count(List<Row> rows) {
        int last = Math.min(MAX_ROWS, rows.size() - 1);
        for (int row = 1; row < last; row++) {
            if (isSurveyExport(rows.get(row))) {
                return row + 1;
            }
        }
        if (rows.size() < MAX_ROWS + 2) {
            return 0;
        }
        List<Row> body = rows.subList(MAX_ROWS, Math.min(100, rows.size()));
        int width = SampledRows.usualWidth(body);
        int[] numeric = IntStream.range(0, Math.min(MAX_COLUMNS, width))
                .filter(column -> Values.of(body, column).numeric())
                .toArray();
        int count = 0;
        while (count < MAX_ROWS && numeric.length > 0 && isHeading(rows.get(count), count, numeric, body)) {
            count++;
        }
        return count > 1 && rows.get(0).width() == width ? count : 0;
    }

    /** Qualtrics ends its header with a row of JSON. */
    static boolean isSurveyExport(Row row) {
        return row.text(0).startsWith("{\"ImportId\"");
    }

    /** A heading has words over the numbers, or is the row in which pandas names the index alone. */
    private static boolean isHeading(Row row, int index, int[] numeric, List<Row> body) {
        if (index == MAX_ROWS - 1 && row.width() == 1 && row.size() > 2) {
            return !new Values(List.of(row.text(0))).sharesShapeWith(Values.of(body, 0));
        }
        long words = Arrays.stream(numeric)
                .filter(column -> Values.isText(row.text(column)))
                .count();
        boolean likeData = index > 0
                && Values.of(body, 0).textual()
                && new Values(List.of(row.text(0))).sharesShapeWith(Values.of(body, 0));
        return words >= (likeData ? Math.max(2, numeric.length) : 1)
                && Arrays.stream(numeric).noneMatch(column -> Numbers.isNumber(row.text(column)));
    }

    /** Which of those rows names the columns: one with the usual words, or else the first without repeats. */
    static int names(List<Row> rows, int count) {
        List<Row> body = rows.subList(count, rows.size());
        return IntStream.range(0, count)
                .boxed()
                .max(Comparator.comparing((Integer row) -> isSurveyExport(rows.get(count - 1)) && row == 0)
                        .thenComparing(row ->
                                ColumnNames.endpoints(rows.get(row).texts()).isPresent())
                        .thenComparing(row -> rows.get(row).width() > 1
                                && new HashSet<>(rows.get(row).texts()).size()
                                        == rows.get(row).width())
                        .thenComparing(row -> HeaderGuess.isPlain(rows.get(row), body)
                                || ColumnNames.isId(rows.get(row).text(0)))
                        .thenComparing(Comparator.reverseOrder()))
                .orElseThrow();
    }
}
