package dev.crossview.io.table;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.Values;
import dev.crossview.io.reading.Candidates;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows under their column names, if the file has any. */
public final class Table {
    /** Heads a first column that only numbers the rows of a source which has no ids. */
    public static final String POSITIONS = "(position)";

    private final SampledRows sample;
    private final Reading reading;
    private final @Nullable Row header;
    private final List<Row> firstRows;
    private final Columns columns;
    private final UnaryOperator<Row> extension;
    private final Map<Integer, Values> valuesOfColumn = new HashMap<>();
    private long repeatedHeaders;

    private Table(SampledRows sample, @Nullable Row header, List<Row> firstRows, Reading reading) {
        this.sample = sample;
        this.reading = reading;
        this.header = header;
        this.firstRows = firstRows;
        this.extension = UnaryOperator.identity();
        if (firstRows.isEmpty()) {
            throw reading.empty();
        }
        List<String> names = new ArrayList<>();
        if (header == null) {
            names.addAll(Collections.nCopies(Math.max(SampledRows.usualWidth(firstRows), usualSize()), ""));
        } else {
            names.addAll(hasUnnamedRowNames(header) ? List.of("") : List.of());
            IntStream.range(0, header.size()).mapToObj(header::text).forEach(names::add);
        }
        this.columns = new Columns(List.copyOf(names));
        if (header == null || header.line() > 0) {
            reading.note("header", header == null ? "none" : reading.place(header.line()));
        }
    }

    private Table(Table original, Columns columns, UnaryOperator<Row> extension) {
        this.sample = original.sample;
        this.reading = original.reading;
        this.header = original.header;
        this.firstRows = original.firstRows.stream().map(extension).toList();
        this.columns = columns;
        this.extension = extension;
    }

    /** The table with more columns, whose cells are made from each row. */
    public Table extended(List<String> names, Function<Row, List<String>> cells) {
        Columns all = new Columns(
                Stream.concat(columns.names().stream(), names.stream()).toList());
        return new Table(
                this,
                all,
                row -> Row.of(
                        row.line(),
                        Stream.concat(IntStream.range(0, columns.size()).mapToObj(row::text), cells.apply(row).stream())
                                .toList()));
    }

    /** Skips the titles, and decides about the header. */
    public static Table of(SampledRows sample, Reading reading) {
        sample.dropTitles();
        return below(sample, reading);
    }

    /** The same once the titles are gone. */
    public static Table below(SampledRows sample, Reading reading) {
        return below(sample, reading.option(ReadFlags.HEADER), reading);
    }

    /** For rows that have a header unless the options deny it. */
    public static Table belowHeader(SampledRows sample, Reading reading) {
        return below(sample, Optional.of(reading.option(ReadFlags.HEADER).orElse(true)), reading);
    }

    private static Table below(SampledRows sample, Optional<Boolean> given, Reading reading) {
        List<Row> rows = sample.rows();
        Row first = rows.get(0);
        List<Row> rest = rows.subList(1, rows.size());
        if (given.equals(Optional.of(false)) && first.line() > 0) {
            return new Table(sample, null, rows, reading);
        }
        if (!sample.startsWithHeader()) {
            HeaderGuess guess = HeaderGuess.of(first, rest, reading);
            Optional<Row> comment = sample.possibleHeaders().stream()
                    .filter(row -> guess == HeaderGuess.DATA && HeaderGuess.of(row, rows, reading) != HeaderGuess.DATA)
                    .min(Comparator.comparing(
                            row -> !HeaderGuess.isPlain(row, rows) && !ColumnNames.isId(row.text(0))));
            if (comment.isPresent()) {
                sample.takeAsHeader(comment.get());
                return new Table(sample, comment.get(), rows, reading);
            }
            String subject = "Line " + first.line() + " (" + Phrases.some(first.texts(), 3) + ") was taken for";
            Candidates<Boolean> isHeader = new Candidates<Boolean>(subject, "HEADER_GUESSED")
                    .add(true, guess.score(), "a header", "--header")
                    .add(false, HeaderGuess.SCORE_OF_DATA, "data", "--no-header");
            if (given.isEmpty() && !isHeader.choose(reading)) {
                return new Table(sample, null, rows, reading);
            }
        }
        sample.next();
        return new Table(
                sample,
                first,
                rest.stream().filter(row -> !row.sameCells(first)).toList(),
                reading);
    }

    /** R's write.table gives each row a name, and the header no cell for it. */
    private boolean hasUnnamedRowNames(Row names) {
        Values first = Values.of(firstRows, 0);
        if (!firstRows.stream().allMatch(row -> row.size() == names.size() + 1)
                || Values.of(firstRows, names.size()).distinct().equals(Set.of(""))) {
            return false;
        }
        if (reading.kind() == ViewKind.NETWORK) {
            return first.rising()
                    && (firstRows.size() >= 8 || Values.of(firstRows, 1).textual());
        }
        boolean idComesFirst = ColumnNames.isId(names.text(0)) || ColumnNames.isNodeKind(names.text(0));
        return idComesFirst ? first.rising() && Values.of(firstRows, 1).nearlyDistinct() : first.nearlyDistinct();
    }

    private int usualSize() {
        return firstRows.stream().mapToInt(Row::size).sorted().toArray()[firstRows.size() / 2];
    }

    public Columns columns() {
        return columns;
    }

    public boolean hasHeader() {
        return header != null;
    }

    /** Whether a first row that was read as data might as well have been a header, as far as the options go. */
    public boolean headerOpen() {
        return header == null && reading.option(ReadFlags.HEADER).isEmpty();
    }

    /** The first rows of data. There is at least one. */
    public List<Row> firstRows() {
        return firstRows;
    }

    public Values values(int column) {
        // A wide table is judged by its first columns, and the rest are not worth keeping.
        return column < 64
                ? valuesOfColumn.computeIfAbsent(column, unused -> Values.of(firstRows, column))
                : Values.of(firstRows, column);
    }

    /** Whether the first rows are all that there are. */
    public boolean complete() {
        return sample.complete();
    }

    public char separator() {
        return sample.separator();
    }

    /** How the numbers in some columns are written, with a warning of any doubt if they matter. */
    public Numbers numbersIn(IntStream numeric, boolean matters) {
        return DecimalMark.of(
                numeric.boxed().flatMap(column -> values(column).cells().stream()), separator(), matters, reading);
    }

    /** Each row of data in turn, and then null. */
    public @Nullable Row next() {
        Row row = sample.next();
        while (row != null && header != null && row.sameCells(header)) {
            reading.note("repeated headers", Phrases.count(++repeatedHeaders, "line"));
            row = sample.next();
        }
        return row == null ? null : extension.apply(row);
    }
}
