package dev.crossview.io;

import dev.crossview.view.NetworkBuilder;
import java.nio.CharBuffer;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The trimmed cells of one line. A reader refills one row over and over, so a large file makes no garbage. */
final class Row {
    private static final char NO_BREAK_SPACE = 0xA0;
    private static final char FIRST_COMBINING_MARK = 0x300;

    private char[] chars = new char[0];
    private int[] bounds = new int[1];
    private int size;
    private long line;
    private boolean comment;
    private boolean multiline;

    static Row of(long line, List<String> cells) {
        Row row = new Row();
        row.start(line);
        cells.forEach(row::add);
        return row;
    }

    void start(long number) {
        line = number;
        size = 0;
        comment = false;
        multiline = false;
    }

    void add(String cell) {
        add(cell.toCharArray(), 0, cell.length());
    }

    /** Adds a cell without its padding. Texts that look the same become the same: accents are composed, spaces plain. */
    void add(char[] text, int from, int to) {
        int start = from;
        int end = to;
        while (start < end && isPadding(text[start])) {
            start++;
        }
        while (start < end && isPadding(text[end - 1])) {
            end--;
        }
        for (int i = start; i < end; i++) {
            if (text[i] >= FIRST_COMBINING_MARK || text[i] == NO_BREAK_SPACE) {
                String composed = Normalizer.normalize(CharBuffer.wrap(text, start, end - start), Normalizer.Form.NFC);
                append(composed.replace(NO_BREAK_SPACE, ' ').toCharArray(), 0, composed.length());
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

    private static boolean isPadding(char c) {
        return c <= ' ' || (c >= NO_BREAK_SPACE && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
    }

    /** Marks a line that starts with the comment sign. Its cells keep that sign. */
    void markComment() {
        comment = true;
    }

    boolean isComment() {
        return comment;
    }

    long line() {
        return line;
    }

    /** How many cells there are. Any column past them counts as empty. */
    int size() {
        return size;
    }

    /** How many cells there are, short of empty ones at the end. */
    int width() {
        int width = size;
        while (width > 0 && isEmpty(width - 1)) {
            width--;
        }
        return width;
    }

    boolean isEmpty(int column) {
        return start(column) == end(column);
    }

    String text(int column) {
        return new String(chars, start(column), end(column) - start(column));
    }

    List<String> texts() {
        return IntStream.range(0, width()).mapToObj(this::text).toList();
    }

    boolean is(int column, String text) {
        int start = start(column);
        boolean same = end(column) - start == text.length();
        for (int i = 0; same && i < text.length(); i++) {
            same = chars[start + i] == text.charAt(i);
        }
        return same;
    }

    boolean sameCells(Row other) {
        return end(0) == other.end(0)
                && Arrays.equals(chars, 0, bounds[size], other.chars, 0, other.bounds[other.size])
                && texts().equals(other.texts());
    }

    /** Marks a row in which some quoted cell has a line break, which spares all other rows the search for one. */
    void markMultiline() {
        multiline = true;
    }

    boolean spansLines(int column) {
        return multiline && text(column).contains("\n");
    }

    /** The number in a cell, or NaN if it holds none. */
    double number(int column, Numbers numbers) {
        return numbers.parse(chars, start(column), end(column));
    }

    void addEdge(int source, int target, NetworkBuilder builder) {
        builder.addEdge(chars, start(source), end(source), start(target), end(target));
    }

    Row copy() {
        Row copy = new Row();
        copy.chars = Arrays.copyOf(chars, bounds[size]);
        copy.bounds = Arrays.copyOf(bounds, size + 1);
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
