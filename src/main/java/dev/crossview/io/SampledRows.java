package dev.crossview.io;

import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A file's rows without its comments and titles. The first are read ahead, so that the layout can be judged. */
final class SampledRows {
    private static final int MAX_ROWS = 1_000;
    private static final int FEWEST_ROWS = 30;
    private static final int ENOUGH_CELLS = 50_000;

    private final RowSource source;
    private final Reading reading;
    private final List<Row> rows = new ArrayList<>();
    private final Map<Integer, LongSummaryStatistics> commentedRowsByWidth = new HashMap<>();
    private final boolean complete;
    private @Nullable Row commentAbove;
    private int position;
    private long comments;

    SampledRows(RowSource source, Reading reading) {
        this.source = source;
        this.reading = reading;
        long cells = 0;
        Row row = readRow();
        while (row != null) {
            rows.add(row.copy());
            cells += row.size();
            if (rows.size() == MAX_ROWS || (rows.size() >= FEWEST_ROWS && cells >= ENOUGH_CELLS)) {
                break;
            }
            row = readRow();
        }
        complete = row == null;
        if (rows.isEmpty()) {
            throw comments == 0
                    ? reading.empty()
                    : reading.error("EMPTY_FILE", "Every line is a comment. If ids start with #, give --comment none.");
        }
    }

    /** Drops the titles above the data, unless the options say how many lines to skip. */
    void dropTitles() {
        boolean separatorHint = rows.get(0).text(0).startsWith("sep=") && rows.size() > 1;
        rows.subList(0, separatorHint ? 1 : 0).clear();
        dropTitles(Titles.count(rows, source.separator()));
    }

    void dropTitles(int titles) {
        if (titles > 0 && !reading.options().has(ReadFlags.SKIP)) {
            String skipped = Phrases.quote(String.join(" ", rows.get(0).texts()));
            rows.subList(0, titles).clear();
            reading.note("title", Phrases.count(titles, "line") + ", from " + skipped);
            reading.warn(
                    "TITLE_SKIPPED",
                    "What stands above line " + rows.get(0).line() + ", from " + skipped
                            + ", was taken for a title and skipped. Give --skip with the number of lines to skip.");
        }
    }

    /** The rows that were read ahead. There is at least one. */
    List<Row> rows() {
        return rows;
    }

    /** Whether those are all the rows of the file. */
    boolean complete() {
        return complete;
    }

    char separator() {
        return source.separator();
    }

    /** The last comment before the data, without its sign, if it has cells enough to be the header. */
    Optional<Row> commentAbove() {
        if (commentAbove == null) {
            return Optional.empty();
        }
        List<String> cells = new ArrayList<>(commentAbove.texts());
        cells.set(0, cells.get(0).substring(1));
        if (cells.get(0).isEmpty() && separator() == ' ') {
            cells.remove(0);
        }
        return Optional.of(Row.of(commentAbove.line(), cells))
                .filter(row -> row.width() == usualWidth(rows)
                        || row.width() == rows.get(0).size());
    }

    void takeCommentAsHeader() {
        commentAbove = null;
        comments--;
    }

    /** Each row in turn, those read ahead included, and then null. */
    @Nullable
    Row next() {
        if (position < rows.size()) {
            return rows.get(position++);
        }
        Row row = complete ? null : readRow();
        if (row == null) {
            reportComments();
        }
        return row;
    }

    static int usualWidth(List<Row> rows) {
        return rows.stream().collect(Collectors.groupingBy(Row::width, Collectors.counting())).entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    private @Nullable Row readRow() {
        Row row = source.next();
        while (row != null && (row.isComment() || isFence(row))) {
            comments++;
            if (rows.isEmpty()) {
                countIfRowLike(commentAbove);
                commentAbove = row.copy();
            } else {
                countIfRowLike(row);
            }
            row = source.next();
        }
        return row;
    }

    /** What stays around a table that was pasted from Markdown. */
    private static boolean isFence(Row row) {
        return row.size() == 1 && row.text(0).matches("```\\w*");
    }

    /** A sign that runs straight into a cell, as in {@code #news,#sport}, may be the start of an id. */
    private void countIfRowLike(@Nullable Row comment) {
        if (comment != null && comment.text(0).matches("(?s).[^\\s#%].*")) {
            commentedRowsByWidth
                    .computeIfAbsent(comment.width(), width -> new LongSummaryStatistics())
                    .accept(comment.line());
        }
    }

    private void reportComments() {
        countIfRowLike(commentAbove);
        if (comments > 0) {
            reading.note("comments", Phrases.count(comments, "line"));
        }
        LongSummaryStatistics lines = commentedRowsByWidth.get(usualWidth(rows));
        if (lines != null) {
            reading.warn(
                    "COMMENTED_ROWS",
                    Phrases.count(lines.getCount(), "comment") + " had the shape of a row, first on line "
                            + lines.getMin() + ". If ids start with that sign, give --comment none.");
        }
    }
}
