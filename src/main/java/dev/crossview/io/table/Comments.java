package dev.crossview.io.table;

import dev.crossview.io.cell.Row;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;

/** The comment lines of a file. One above the data may be its header, and others may be rows whose id has the sign. */
final class Comments {
    private static final int MAX_ABOVE = 20;

    private final List<Row> above = new ArrayList<>();
    private final Map<Integer, LongSummaryStatistics> rowLikeByWidth = new HashMap<>();
    private long count;

    /** Only those above the data. */
    Comments copy() {
        Comments copy = new Comments();
        copy.above.addAll(above);
        return copy;
    }

    void add(Row comment, boolean aboveData) {
        count++;
        // QIIME 2 gives each column's type in a row like the others.
        if (comment.text(0).startsWith("#q2:")) {
            return;
        }
        if (!aboveData) {
            countIfRowLike(comment);
            return;
        }
        above.add(comment.copy());
        if (above.size() > MAX_ABOVE) {
            // The first stays, since it often says what kind of file this is.
            countIfRowLike(above.remove(1));
        }
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** The comments above the data, with their signs. */
    List<String> texts() {
        return above.stream().map(row -> String.join(" ", row.texts())).toList();
    }

    /** Those that could be a header, without their signs, the last first. */
    List<Row> asRows(char separator) {
        List<Row> rows = new ArrayList<>();
        // Between spaces, prose has as many cells as the data has columns all too often, so only the last is tried.
        for (Row comment : above.subList(separator == ' ' ? Math.max(0, above.size() - 1) : 0, above.size())) {
            List<String> cells = new ArrayList<>(comment.texts());
            cells.set(0, cells.get(0).substring(1));
            if (cells.get(0).isEmpty() && separator == ' ') {
                cells.remove(0);
            }
            rows.add(0, Row.of(comment.line(), cells));
        }
        return rows;
    }

    void remove(Row header) {
        above.removeIf(row -> row.line() == header.line());
        count--;
    }

    /** A sign that runs straight into a cell, as in {@code #news,#sport}, may be the start of an id. */
    private void countIfRowLike(Row comment) {
        if (comment.text(0).matches("(?s).[^\\s#%].*")) {
            rowLikeByWidth
                    .computeIfAbsent(comment.width(), width -> new LongSummaryStatistics())
                    .accept(comment.line());
        }
    }

    /** Once all rows are read, which mostly have this width. */
    void report(int width, Reading reading) {
        above.forEach(this::countIfRowLike);
        if (count > 0) {
            reading.note("comments", Phrases.count(count, "line"));
        }
        LongSummaryStatistics lines = rowLikeByWidth.get(width);
        if (lines != null) {
            reading.warn(
                    "COMMENTED_ROWS",
                    Phrases.count(lines.getCount(), "comment") + " had the shape of a row, first on "
                            + reading.place(lines.getMin()) + ". If ids start with that sign, give --comment none.");
        }
    }
}
