package dev.crossview.io;

import dev.crossview.view.Network;
import dev.crossview.view.Phrases;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a square matrix in the Matrix Market exchange format, sparse or dense. Its nodes have positions, not ids. */
final class MatrixMarket {
    private static final Pattern BANNER = Pattern.compile(
            "%%matrixmarket matrix (coordinate|array) (real|double|integer|pattern) (general|symmetric|skew-symmetric)");

    private final Reading reading;
    private final RowSource rows;
    private final EdgeCollector edges;
    private long size;

    MatrixMarket(TextInput text, Reading reading) {
        this.reading = reading;
        this.rows = new DelimitedRows(text, Dialect.fixed(' ', '%'), reading);
        this.edges = new EdgeCollector(reading);
    }

    Network read() {
        reading.note("format", "Matrix Market");
        reading.refuseOptions("Matrix Market", ReadFlags.WHERE, ReadFlags.WEIGHT);
        Row first = rows.next();
        Matcher banner = BANNER.matcher(
                first == null ? "" : String.join(" ", first.texts()).toLowerCase(Locale.ROOT));
        if (!banner.matches()) {
            throw reading.error(
                    "BAD_SYNTAX",
                    first == null ? 1 : first.line(),
                    "The first line must be the %%MatrixMarket banner of a real, integer or pattern matrix. Pass over lines above it with --skip.");
        }
        Row shape = require("its size");
        size = whole(shape, 0, 0, Long.MAX_VALUE);
        if (whole(shape, 1, 0, Long.MAX_VALUE) != size) {
            throw reading.error(
                    "NOT_SQUARE",
                    shape.line(),
                    "A network needs a square matrix, not " + size + " by " + shape.text(1) + ".");
        }
        edges.declarePositions(size);
        if (banner.group(1).equals("coordinate")) {
            readCoordinates(whole(shape, 2, 0, Long.MAX_VALUE), banner.group(2).equals("pattern"));
        } else {
            readArray(banner.group(3));
        }
        Row extra = next();
        if (extra != null) {
            throw reading.error("BAD_SYNTAX", extra.line(), "There are more entries than the size line states.");
        }
        return edges.finishPositional();
    }

    private void readCoordinates(long entries, boolean pattern) {
        for (long entry = 0; entry < entries; entry++) {
            Row row = require("the last of the entries that it states");
            edges.add((int) whole(row, 0, 1, size) - 1, (int) whole(row, 1, 1, size) - 1, pattern ? 1 : weight(row, 2));
        }
    }

    /** Values run down the columns, and a symmetric matrix gives only its lower triangle. */
    private void readArray(String symmetry) {
        for (int column = 0; column < size; column++) {
            int top = symmetry.equals("general") ? 0 : symmetry.equals("symmetric") ? column : column + 1;
            for (int row = top; row < size; row++) {
                double weight = weight(require("its last value"), 0);
                if (weight != 0) {
                    edges.add(row, column, weight);
                }
            }
        }
    }

    private double weight(Row row, int cell) {
        double weight = row.number(cell, Numbers.PLAIN);
        if (Double.isNaN(weight)) {
            throw reading.error("BAD_NUMBER", row.line(), Phrases.quote(row.text(cell)) + " is not a number.");
        }
        return weight;
    }

    private long whole(Row row, int cell, long least, long most) {
        double number = row.number(cell, Numbers.PLAIN);
        if (!(number >= least && (long) number <= most && number == Math.rint(number))) {
            throw reading.error(
                    "BAD_NUMBER",
                    row.line(),
                    Phrases.quote(row.text(cell)) + " is not a whole number" + (least == 1 ? " from 1 to " + most : "")
                            + ".");
        }
        return (long) number;
    }

    private Row require(String what) {
        Row row = next();
        if (row == null) {
            throw reading.error("BAD_SYNTAX", "The file ends before " + what + ". Is it cut short?");
        }
        return row;
    }

    private @Nullable Row next() {
        Row row = rows.next();
        while (row != null && row.isComment()) {
            row = rows.next();
        }
        return row;
    }
}
