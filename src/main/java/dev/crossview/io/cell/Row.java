package dev.crossview.io.cell;

import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.Tidy;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The trimmed cells of one line. A reader refills one row over and over, so a large file makes no garbage. */
public final class Row {
    /** PSI-MI's {@code intact-miscore:0.56}, and the {@code 0.5} and closing brace that end NetworkX's attributes. */
    private static final Pattern WRAPPED =
            Pattern.compile("(?:miscore:|^score:|'weight': ?|^(?=[^,]+[,}]$))(-?[\\d.]+(?:[eE][-+]?\\d+)?)(?:$|[|,}])");

    /** Stands in a cell for a stored number. As padding, it is the whole of no other cell. */
    private static final char[] STORED = {1};

    private double[] stored = new double[0];
    private char[] chars = new char[0];
    private int[] bounds = new int[1];
    private int size;
    private long line;
    private boolean comment;
    private boolean multiline;

    public static Row of(long line, List<String> cells) {
        Row row = new Row();
        row.start(line);
        cells.forEach(row::add);
        return row;
    }

    public void start(long number) {
        line = number;
        size = 0;
        comment = false;
        multiline = false;
    }

    public void add(String cell) {
        add(cell.toCharArray(), 0, cell.length());
    }

    /** Adds a number, which is spelt out only if its text is asked for. */
    public void add(double number) {
        if (!Double.isFinite(number)) {
            add(Double.toString(number));
            return;
        }
        stored = size < stored.length ? stored : Arrays.copyOf(stored, 2 * size + 2);
        stored[size] = number + 0.0;
        append(STORED, 0, 1);
    }

    /** Adds a cell of another row. */
    public void add(Row other, int column) {
        if (other.isStored(column)) {
            add(other.stored[column]);
        } else {
            append(other.chars, other.start(column), other.end(column) - other.start(column));
        }
    }

    private boolean isStored(int column) {
        return column < stored.length && end(column) - start(column) == 1 && chars[start(column)] == STORED[0];
    }

    public Row renumbered(long number) {
        line = number;
        return this;
    }

    /** Adds a cell as {@link Tidy#text} gives it, but makes no string for one that only needs trimming. */
    public void add(char[] text, int from, int to) {
        int start = from;
        int end = to;
        while (start < end && Tidy.isPadding(text[start])) {
            start++;
        }
        while (start < end && Tidy.isPadding(text[end - 1])) {
            end--;
        }
        for (int i = start; i < end; i++) {
            if (Tidy.mayChange(text[i])) {
                String tidy = Tidy.text(new String(text, start, end - start));
                append(tidy.toCharArray(), 0, tidy.length());
                return;
            }
        }
        append(text, start, end - start);
    }

    private void append(char[] text, int from, int length) {
        int used = bounds[size];
        if (used + length > chars.length) {
            chars = Arrays.copyOf(chars, 2 * (used + length));
        }
        if (size + 1 == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        System.arraycopy(text, from, chars, used, length);
        bounds[++size] = used + length;
    }

    /** Marks a line that starts with the comment sign. Its cells keep that sign. */
    public void markComment() {
        comment = true;
    }

    public boolean isComment() {
        return comment;
    }

    public long line() {
        return line;
    }

    /** How many cells there are. Any column past them counts as empty. */
    public int size() {
        return size;
    }

    /** How many cells there are, short of empty ones at the end. */
    public int width() {
        int width = size;
        while (width > 0 && isEmpty(width - 1)) {
            width--;
        }
        return width;
    }

    public boolean isEmpty(int column) {
        return start(column) == end(column);
    }

    public String text(int column) {
        return isStored(column)
                ? Numbers.spell(stored[column])
                : new String(chars, start(column), end(column) - start(column));
    }

    public List<String> texts() {
        return IntStream.range(0, width()).mapToObj(this::text).toList();
    }

    public boolean is(int column, String text) {
        if (isStored(column)) {
            return text(column).equals(text);
        }
        int start = start(column);
        boolean same = end(column) - start == text.length();
        for (int i = 0; same && i < text.length(); i++) {
            same = chars[start + i] == text.charAt(i);
        }
        return same;
    }

    public boolean sameCells(Row other) {
        return end(0) == other.end(0)
                && Arrays.equals(chars, 0, bounds[size], other.chars, 0, other.bounds[other.size])
                && texts().equals(other.texts());
    }

    /** Marks a row in which some quoted cell has a line break, which spares all other rows the search for one. */
    public void markMultiline() {
        multiline = true;
    }

    public boolean spansLines(int column) {
        return multiline && text(column).contains("\n");
    }

    /** The number in a cell, or NaN if it holds none. */
    public double number(int column, Numbers numbers) {
        return isStored(column) ? stored[column] : numbers.parse(chars, start(column), end(column));
    }

    /** The weight or score in a cell, also where another tool has wrapped it in its own notation, or NaN. */
    public double weight(int column, Numbers numbers) {
        double value = number(column, numbers);
        if (Double.isNaN(value) && !isEmpty(column)) {
            Matcher wrapped = WRAPPED.matcher(text(column));
            return wrapped.find() ? Numbers.POINT.parse(wrapped.group(1)) : Double.NaN;
        }
        return value;
    }

    /** The order of two cells as text. */
    public int compare(int column, int other) {
        return isStored(column) || isStored(other)
                ? text(column).compareTo(text(other))
                : Arrays.compare(chars, start(column), end(column), chars, start(other), end(other));
    }

    public int length(int column) {
        return end(column) - start(column);
    }

    /** Whether two cells have the same text. */
    public boolean same(int column, int other) {
        return compare(column, other) == 0;
    }

    public long hash(int column) {
        long hash = isStored(column) ? Double.doubleToLongBits(stored[column]) : 0;
        for (int i = start(column); i < end(column); i++) {
            hash = (hash + chars[i]) * 0x9E3779B97F4A7C15L;
        }
        return hash;
    }

    public void addEdge(int source, int target, double weight, NetworkBuilder builder) {
        if (isStored(source) || isStored(target)) {
            builder.addEdge(text(source), text(target), weight);
        } else {
            builder.addEdge(chars, start(source), end(source), start(target), end(target), weight);
        }
    }

    public Row copy() {
        Row copy = new Row();
        copy.chars = Arrays.copyOf(chars, bounds[size]);
        copy.bounds = Arrays.copyOf(bounds, size + 1);
        copy.stored = stored.clone();
        copy.size = size;
        copy.line = line;
        copy.comment = comment;
        copy.multiline = multiline;
        return copy;
    }

    private int start(int column) {
        return bounds[Math.min(column, size)];
    }

    private int end(int column) {
        return bounds[Math.min(column + 1, size)];
    }
}
