package dev.crossview.io.table;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.Values;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.ViewKind;
import java.util.List;
import java.util.stream.IntStream;

/** Whether a first row names the columns or is data. */
public enum HeaderGuess {
    HEADER(1),
    /** The row only looks different from the rest, so taking it as a header calls for a warning. */
    LIKELY_HEADER(0.55),
    DATA(0);

    /** What a header's score must beat. */
    static final double SCORE_OF_DATA = 0.5;

    /** A row is judged by its first columns, which keeps wide tables quick. */
    private static final int COLUMNS = 40;

    private static final int ROWS = 200;

    private final double score;

    HeaderGuess(double score) {
        this.score = score;
    }

    double score() {
        return score;
    }

    public static HeaderGuess of(Row first, List<Row> below, Reading reading) {
        List<Row> body = bodyOf(first, below);
        boolean network = reading.kind() == ViewKind.NETWORK;
        Columns names = new Columns(first.texts());
        boolean mentioned = reading.mentionedColumns().stream()
                .anyMatch(name -> !name.matches("[\\d-]*") && names.indexOf(name) >= 0);
        if (mentioned || isPlain(first, below) || hasCorner(first, body, network)) {
            return HEADER;
        }
        if (!network
                && isFamiliar(first, 0, body)
                && (ColumnNames.isId(first.text(0)) || ColumnNames.isNodeKind(first.text(0)) || first.width() == 1)) {
            return HEADER;
        }
        if (network
                ? numbersItsColumns(first, body)
                : columnsOf(first).anyMatch(column -> namesIds(first, column, body))) {
            return HEADER;
        }
        if (body.size() >= (network ? 3 : 1) && headsNumbers(first, body)) {
            return HEADER;
        }
        return countsColumns(first, body) || isPandasDefault(first, body) || lacksDigits(first, body, network)
                ? LIKELY_HEADER
                : DATA;
    }

    /** Whether a row has two or more of the words that headers use, where the rows below have none. */
    public static boolean isPlain(Row row, List<Row> below) {
        List<Row> body = bodyOf(row, below);
        return columnsOf(row)
                        .filter(column -> isFamiliar(row, column, body))
                        .limit(2)
                        .count()
                == 2;
    }

    /** The rows below, but for copies of the first, which files that were joined together have. */
    private static List<Row> bodyOf(Row first, List<Row> below) {
        return below.stream().filter(row -> !row.sameCells(first)).toList();
    }

    /** Ids such as gene1 use the words of headers too, so a word counts only if the cells below it are unlike it. */
    private static boolean isFamiliar(Row row, int column, List<Row> body) {
        String cell = row.text(column);
        if (!ColumnNames.isFamiliar(cell) || recurs(cell, body)) {
            return false;
        }
        List<String> alike = body.stream()
                .limit(20)
                .map(other -> other.text(column))
                .filter(ColumnNames::isFamiliar)
                .toList();
        return 2 * alike.size() < Math.max(1, Math.min(20, body.size()))
                || (ColumnNames.isWhollyFamiliar(cell)
                        && alike.stream().map(HeaderGuess::shape).noneMatch(shape(cell)::equals));
    }

    /** A text with its numbers and lone letters blanked, so that gene_7 and gene_12 have one shape. */
    private static String shape(String text) {
        return text.replaceAll("\\d+", "0").replaceAll("(?<=\\P{L})\\p{L}$|(?<=\\p{Ll})\\p{Lu}$", "x");
    }

    /** R and pandas leave the cell above their row names empty. */
    private static boolean hasCorner(Row first, List<Row> body, boolean network) {
        Values names = Values.of(body, 0);
        return first.isEmpty(0)
                && names.nearlyDistinct()
                && (!network || (first.width() >= 3 && names.integers()))
                && columnsOf(first)
                        .noneMatch(column -> recurs(first.text(column), body) && Values.isText(first.text(column)));
    }

    /** Whether the columns of numbers mostly start with a text. */
    static boolean headsNumbers(Row first, List<Row> body) {
        List<Row> some = body.subList(0, Math.min(ROWS, body.size()));
        // R writes no name for its row names, so its header stands one cell to the left.
        int shift = SampledRows.usualWidth(some) == first.width() + 1 ? 1 : 0;
        int lead = columnsOf(first)
                .filter(column -> Values.of(some, column + shift).numeric()
                        || Values.of(some, column).numeric())
                .map(column -> {
                    String cell = first.text(column);
                    if (Numbers.isNumber(cell) || recurs(cell, body)) {
                        return -1;
                    }
                    return Values.isText(cell)
                                    && (shift == 0 || Values.of(some, 0).nearlyDistinct())
                            ? 1
                            : 0;
                })
                .sum();
        return lead > 0;
    }

    /** Whether the row counts up by one, as pandas' default names and years do, over cells that never could. */
    private static boolean countsColumns(Row first, List<Row> body) {
        int from = Numbers.isNumber(first.text(0)) ? 0 : 1;
        int to = Math.min(COLUMNS, first.width());
        Values names = new Values(first.texts().subList(Math.min(from, to), to));
        int count = names.cells().size();
        return count >= 2
                && !body.isEmpty()
                && names.rising()
                && Long.parseLong(first.text(to - 1)) - Long.parseLong(first.text(from)) == count - 1
                && (from == 0 || !recurs(first.text(0), body))
                && IntStream.range(from, to)
                        .allMatch(column -> count >= 6
                                || (!recurs(first.text(column), body)
                                        && body.stream()
                                                .noneMatch(
                                                        row -> row.text(column).matches("-?\\d+"))));
    }

    /** Whether the row has names such as friend1 and friend2 beside a word, and no cell below has their stem. */
    private static boolean numbersItsColumns(Row first, List<Row> body) {
        return first.texts().stream().anyMatch(cell -> !hasDigit(cell))
                && !recurs(first.text(0), body)
                && body.size() > 2
                && columnsOf(first).anyMatch(column -> {
                    String name = first.text(column);
                    String stem = name.replaceFirst("1$", "");
                    return stem.length() < name.length()
                            && Values.isText(stem)
                            && first.texts().contains(stem + 2)
                            && body.stream()
                                    .noneMatch(row -> row.text(0).startsWith(stem)
                                            || row.text(column).startsWith(stem));
                });
    }

    /** Whether a cell is a word for ids, over cells that could be ids. */
    private static boolean namesIds(Row first, int column, List<Row> body) {
        String cell = first.text(column);
        return (ColumnNames.isId(cell) || ColumnNames.isNodeKind(cell))
                && !HeaderGuess.hasDigit(cell)
                && body.size() > 1
                && isFamiliar(first, column, body)
                && Values.of(body, column).nearlyDistinct();
    }

    /** Whether the row is 0, 1, 2 and so on, where the ids below are far from those or the last column is unlike it. */
    private static boolean isPandasDefault(Row first, List<Row> body) {
        int width = first.width();
        if (width < 2
                || body.size() < 4
                || !columnsOf(first).allMatch(column -> first.is(column, Integer.toString(column)))) {
            return false;
        }
        Values last = Values.of(body, width - 1);
        return Math.min(
                                Values.of(body, 0).range().getMin(),
                                Values.of(body, 1).range().getMin())
                        >= 10
                || last.textual()
                || (width > 2 && last.cells().stream().allMatch(cell -> cell.contains(".")));
    }

    /** Whether every id below has a digit in it, and the first row's have none. */
    private static boolean lacksDigits(Row first, List<Row> body, boolean network) {
        boolean letters = first.text(0).length() == 1 && first.text(1).length() == 1;
        return body.size() >= (letters ? 2 : network ? 20 : 5)
                && IntStream.range(0, network ? 2 : 1)
                        .allMatch(column -> Values.isText(first.text(column))
                                && !hasDigit(first.text(column))
                                && body.stream().allMatch(row -> hasDigit(row.text(column))));
    }

    public static boolean hasDigit(String text) {
        return text.chars().anyMatch(Character::isDigit);
    }

    private static boolean recurs(String cell, List<Row> body) {
        return body.stream().anyMatch(row -> row.is(0, cell) || row.is(1, cell) || row.is(2, cell));
    }

    private static IntStream columnsOf(Row row) {
        return IntStream.range(0, Math.min(COLUMNS, row.width()));
    }
}
