package dev.crossview.io.cell;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The cells of one column in a file's first rows, from which its role is judged. */
public record Values(List<String> cells) {
    private static final Pattern INTEGER = Pattern.compile("-?\\d{1,18}");

    private static final Pattern LETTERS = Pattern.compile("\\p{L}+");
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final Pattern FRACTION = Pattern.compile("-?\\d*[.,]0*[1-9]");

    public static Values of(List<Row> rows, int column) {
        return new Values(rows.stream().map(row -> row.text(column)).toList());
    }

    /** Whether nearly all cells that have a value have a number. */
    public boolean numeric() {
        long numbers = cells.stream().filter(Numbers::isNumber).count();
        return numbers > 0
                && (numbers == cells.size()
                        || numbers
                                >= 0.9
                                        * cells.stream()
                                                .filter(cell -> !Numbers.isMissing(cell))
                                                .count());
    }

    /** Whether most cells are neither numbers nor missing. */
    public boolean textual() {
        return 2 * cells.stream().filter(Values::isText).count() > cells.size();
    }

    public static boolean isText(String cell) {
        return !Numbers.isNumber(cell) && !Numbers.isMissing(cell);
    }

    /** Whether the cells are numbers and not all whole, as ids hardly ever are. */
    public boolean fractions() {
        return cells.stream()
                        .anyMatch(cell -> (cell.contains(".") || cell.contains(","))
                                && FRACTION.matcher(cell).lookingAt())
                && numeric();
    }

    public boolean integers() {
        return cells.stream()
                .allMatch(cell -> cell.isEmpty() || INTEGER.matcher(cell).matches());
    }

    /** Whether the cells are rising whole numbers, as row numbers are even after some rows were filtered out. */
    public boolean rising() {
        return integers()
                && !cells.contains("")
                && IntStream.range(1, cells.size())
                        .allMatch(i -> Long.parseLong(cells.get(i)) > Long.parseLong(cells.get(i - 1)));
    }

    public Set<String> distinct() {
        return new HashSet<>(cells);
    }

    /** Whether cells are distinct enough to be ids. A few repeats pass, so that they can be reported as such. */
    public boolean nearlyDistinct() {
        return distinct().size() >= Math.max(Math.min(2, cells.size()), Math.min(cells.size() - 1, 0.9 * cells.size()));
    }

    /** The share of values that two columns have in common, out of those in the column with fewer. */
    public double overlap(Values other) {
        Set<String> common = distinct();
        common.retainAll(other.distinct());
        return (double) common.size()
                / Math.max(1, Math.min(distinct().size(), other.distinct().size()));
    }

    /** The share of cells that are in a set. */
    public double shareIn(Set<String> set) {
        return (double) cells.stream().filter(set::contains).count() / Math.max(1, cells.size());
    }

    /** Whether two columns agree in most rows. */
    public boolean mostlyEquals(Values other) {
        return 2
                        * IntStream.range(0, cells.size())
                                .filter(i -> cells.get(i).equals(other.cells.get(i)))
                                .count()
                >= cells.size();
    }

    public boolean timestamps() {
        return cells.stream()
                .allMatch(cell -> cell.length() >= 9 && INTEGER.matcher(cell).matches());
    }

    /** Whether the cells never fall, as numbers or else as text. */
    public boolean sorted() {
        Comparator<String> order = integers()
                ? Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder())
                : Comparator.naturalOrder();
        return IntStream.range(1, cells.size()).allMatch(i -> order.compare(cells.get(i - 1), cells.get(i)) <= 0);
    }

    /** The chance that one more cell would be among these, by Good and Turing's estimate. */
    public double coverage() {
        return 1 - (double) counts().filter(count -> count == 1).count() / cells.size();
    }

    /** The chance that two of the cells are equal. */
    public double collision() {
        return counts().mapToDouble(count -> count * (count - 1.0)).sum()
                / Math.max(1, cells.size() * (cells.size() - 1.0));
    }

    private LongStream counts() {
        return cells.stream().collect(Collectors.groupingBy(cell -> cell, Collectors.counting())).values().stream()
                .mapToLong(Long::longValue);
    }

    /** Of the cells that are whole numbers. */
    public LongSummaryStatistics range() {
        return cells.stream()
                .filter(INTEGER.asMatchPredicate())
                .mapToLong(Long::parseLong)
                .summaryStatistics();
    }

    /** Whether two columns could hold ids of one kind: both text, or both numbers that lie near each other. */
    public boolean isLike(Values other) {
        if (textual() || other.textual()) {
            return textual() == other.textual();
        }
        LongSummaryStatistics a = range();
        LongSummaryStatistics b = other.range();
        double gap = (double) Math.max(a.getMin(), b.getMin()) - Math.min(a.getMax(), b.getMax());
        return a.getCount() > 0
                && b.getCount() > 0
                && gap <= 1 + Math.max(a.getMax() - a.getMin(), b.getMax() - b.getMin()) / 2.0;
    }

    /** Whether two columns are numbers over much the same range, or codes of the same shape. */
    public boolean spansSameAs(Values other) {
        if (textual() || other.textual()) {
            return sharesShapeWith(other)
                    && cells.stream().allMatch(cell -> cell.chars().anyMatch(Character::isDigit));
        }
        LongSummaryStatistics a = range();
        LongSummaryStatistics b = other.range();
        double common = (double) Math.min(a.getMax(), b.getMax()) - Math.max(a.getMin(), b.getMin());
        return common > 0
                && common >= 0.8 * ((double) Math.max(a.getMax(), b.getMax()) - Math.min(a.getMin(), b.getMin()));
    }

    /** Whether nearly all cells have the shape of some cell of another column, as gene_7 has that of gene_12. */
    public boolean sharesShapeWith(Values other) {
        UnaryOperator<String> shape =
                cell -> DIGITS.matcher(LETTERS.matcher(cell).replaceAll("x")).replaceAll("0");
        return new Values(cells.stream().map(shape).toList())
                        .shareIn(other.cells.stream().map(shape).collect(Collectors.toSet()))
                >= 0.9;
    }
}
