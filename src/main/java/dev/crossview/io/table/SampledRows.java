package dev.crossview.io.table;

import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A file's rows without its comments and titles. The first are read ahead, so that the layout can be judged. */
public final class SampledRows {
    private static final int MAX_ROWS = 1_000;
    private static final int MIN_ROWS = 30;
    private static final int ENOUGH_CELLS = 50_000;

    private final RowSource source;
    private final Reading reading;
    private final List<Row> rows = new ArrayList<>();

    private final boolean complete;
    private final Comments comments;

    private boolean headed;
    private int position;

    public SampledRows(RowSource source, Reading reading) {
        this.source = source;
        this.reading = reading;
        this.comments = new Comments();
        long cells = 0;
        Row row = readRow();
        while (row != null) {
            rows.add(row.copy());
            cells += row.size();
            if (rows.size() == MAX_ROWS || (rows.size() >= MIN_ROWS && cells >= ENOUGH_CELLS)) {
                break;
            }
            row = readRow();
        }
        complete = row == null;
        if (rows.isEmpty()) {
            throw comments.isEmpty()
                    ? reading.empty()
                    : reading.error("EMPTY_FILE", "Every line is a comment. If ids start with #, give --comment none.");
        }
    }

    private SampledRows(SampledRows original, Reading reading) {
        this.source = original.source;
        this.reading = reading;
        this.complete = original.complete;
        this.headed = original.headed;
        rows.addAll(original.rows);
        this.comments = original.comments.copy();
    }

    /** The same first rows, to try a reading on. Only they may be read from the copy. */
    public SampledRows copy(Reading scratch) {
        return new SampledRows(this, scratch);
    }

    /** Drops all that stands above the header or data, unless the options say how many lines to skip. */
    public void dropTitles() {
        if (source.startsWithHeader()) {
            return;
        }
        boolean separatorHint = rows.get(0).text(0).startsWith("sep=") && rows.size() > 1;
        rows.subList(0, separatorHint ? 1 : 0).clear();
        boolean open = !reading.has(ReadFlags.SKIP) && !reading.has(ReadFlags.HEADER);
        boolean network = reading.kind() == ViewKind.NETWORK;
        if (open && (network ? Titles.countsNetwork(rows, complete) : Titles.countsTable(rows, complete))) {
            Row counts = rows.remove(0);
            reading.note("counts", "line " + counts.line());
            if (counts.width() == rows.get(0).width()) {
                reading.warn(
                        "TITLE_SKIPPED",
                        "Line " + counts.line()
                                + " gives the numbers of nodes and edges, and was skipped. If it is an edge, give --no-header.");
            }
        } else if (reading.has(ReadFlags.SKIP) || !dropHeadings()) {
            dropTitles(Titles.count(rows, source.separator()));
        }
    }

    /** Of a header of several rows, keeps the one with the names. */
    private boolean dropHeadings() {
        int count = reading.option(ReadFlags.HEADER).orElse(true) ? HeaderRows.count(rows) : 0;
        if (count == 0 || Titles.standsApart(rows)) {
            return false;
        }
        Row names = rows.get(HeaderRows.names(rows, count));
        String lines =
                "Lines " + rows.get(0).line() + " to " + rows.get(count - 1).line();
        reading.note("header rows", lines.toLowerCase(Locale.ROOT));
        if (!HeaderRows.isSurveyExport(rows.get(count - 1))) {
            reading.warn(
                    "TITLE_SKIPPED",
                    lines + " were taken for one header, with the names on line " + names.line()
                            + ". Settle it with --skip.");
        }
        rows.subList(0, count).clear();
        rows.add(0, names);
        headed = true;
        return true;
    }

    /** Whether the first row is known to be the header. */
    public boolean startsWithHeader() {
        return headed || source.startsWithHeader();
    }

    public void requireId(Row row, int column) {
        new Columns(List.of()).requireId(row, column, reading);
    }

    public void dropTitles(int titles) {
        if (titles > 0 && !reading.has(ReadFlags.SKIP)) {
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
    public List<Row> rows() {
        return rows;
    }

    /** Whether those are all the rows of the file. */
    public boolean complete() {
        return complete;
    }

    public char separator() {
        return source.separator();
    }

    /** The comments before the data, with their signs. */
    public List<String> comments() {
        return comments.texts();
    }

    /** Those that have cells enough to be the header, without their signs, the last first. */
    List<Row> possibleHeaders() {
        return comments.asRows(separator()).stream()
                .filter(row -> row.width() == usualWidth(rows)
                        || row.width() == rows.get(0).size())
                .toList();
    }

    void takeAsHeader(Row comment) {
        comments.remove(comment);
    }

    /** Each row in turn, those read ahead included, and then null. */
    public @Nullable Row next() {
        if (position < rows.size()) {
            return rows.get(position++);
        }
        Row row = complete ? null : readRow();
        if (row == null) {
            comments.report(usualWidth(rows), reading);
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
            comments.add(row, rows.isEmpty());
            row = source.next();
        }
        return row;
    }

    /** What stays around a table that was pasted from Markdown. */
    private static boolean isFence(Row row) {
        return row.size() == 1 && row.text(0).matches("```\\w*");
    }
}
