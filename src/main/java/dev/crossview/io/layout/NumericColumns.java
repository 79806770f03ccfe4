package dev.crossview.io.layout;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the numbers of a table. Which columns hold numbers is decided from all rows, not from the first few. */
final class NumericColumns {
    private static final int BLOCK_CELLS = 1 << 16;

    private final NodeRows rows;
    private final int[] columns;
    private final int rowsPerBlock;
    private final List<double[]> blocks = new ArrayList<>();
    private final int[] numberCounts;
    private final int[] textCounts;
    private final int[] firstTextRows;
    private final String[] firstTexts;

    /** Reads all rows. Cells that are not numbers are held as NaN. */
    NumericColumns(NodeRows rows, int[] columns, Reading reading) {
        this.rows = rows;
        this.columns = columns;
        this.rowsPerBlock = Math.max(1, BLOCK_CELLS / Math.max(1, columns.length));
        this.numberCounts = new int[columns.length];
        this.textCounts = new int[columns.length];
        this.firstTextRows = new int[columns.length];
        this.firstTexts = new String[columns.length];
        long maxCells = Limit.CELLS.value();
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if ((long) rows.count() * columns.length > maxCells) {
                throw reading.exceeded(Limit.CELLS);
            }
            add(row, rows.count() - 1);
        }
    }

    private void add(Row row, int index) {
        if (index % rowsPerBlock == 0) {
            blocks.add(new double[rowsPerBlock * columns.length]);
        }
        double[] block = blocks.get(blocks.size() - 1);
        int start = index % rowsPerBlock * columns.length;
        for (int i = 0; i < columns.length; i++) {
            block[start + i] = row.number(columns[i], rows.numbers());
            if (!Double.isNaN(block[start + i])) {
                numberCounts[i]++;
                continue;
            }
            String text = row.text(columns[i]);
            if (Numbers.isNumber(text)) {
                // It is a number under the other decimal mark, so this is no column of text.
                numberCounts[i]++;
            }
            if (!Numbers.isMissing(text) && textCounts[i]++ == 0) {
                firstTextRows[i] = index;
                firstTexts[i] = text;
            }
        }
    }

    /** Whether the i-th of the columns has numbers, and no more texts than numbers. */
    boolean isNumeric(int i) {
        return numberCounts[i] > 0 && numberCounts[i] >= textCounts[i];
    }

    /** Refuses a text among the numbers of the kept columns, and has missing values dealt with. */
    void check(int[] kept) {
        for (int i : kept) {
            if (textCounts[i] > 0) {
                throw rows.error("BAD_NUMBER", firstTextRows[i], columns[i], Numbers.complaint(firstTexts[i]));
            }
        }
        for (int row = 0; row < rows.count(); row++) {
            for (int i : kept) {
                if (Double.isNaN(get(row, i))) {
                    rows.missing(row, columns[i]);
                }
            }
        }
    }

    double get(int row, int i) {
        return blocks.get(row / rowsPerBlock)[row % rowsPerBlock * columns.length + i];
    }

    /** The kept columns of some rows, row-major. */
    double[] values(int[] order, int[] kept) {
        double[] values = new double[order.length * kept.length];
        int cell = 0;
        for (int row : order) {
            for (int i : kept) {
                values[cell++] = get(row, i);
            }
        }
        return values;
    }

    void preview(int[] kept, Reading reading) {
        IntStream.range(0, rows.count())
                .filter(row -> !rows.isDropped(row))
                .limit(Reading.PREVIEW_ROWS)
                .forEach(row -> reading.preview(Stream.concat(
                                Stream.of(rows.id(row)),
                                Arrays.stream(kept)
                                        .mapToObj(i ->
                                                Double.toString(get(row, i)).replaceFirst("\\.0$", "")))
                        .toList()));
    }
}
