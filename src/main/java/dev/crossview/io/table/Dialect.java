package dev.crossview.io.table;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.option.Option;
import dev.crossview.view.ViewKind;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How the lines of a text split into cells.
 *
 * @param separator a space stands for any run of spaces and tabs
 * @param padded whether spaces stand between quotes and separators
 * @param bracketed whether most lines have a tuple or dictionary of Python's, which is one cell
 */
public record Dialect(char separator, char quote, char comment, boolean padded, boolean bracketed) {
    /** Stands for no quote sign. Text never holds it. */
    static final char NO_QUOTE = 0;

    /** Stands for no comment sign. Text has it removed. */
    public static final char NO_COMMENT = 0xFEFF;

    private static final int LINES = 200;
    private static final double MAJORITY = 0.6;
    private static final Pattern EXCEL_HINT = Pattern.compile("\\s*\"?sep=(.)\"?\n");
    private static final Pattern SINGLE_QUOTED = Pattern.compile("'[^']+'[\\s,;]");
    private static final Pattern SPACES = Pattern.compile("[ \\t]+");
    private static final Pattern TAB_AS_PADDING = Pattern.compile("[,;] *\\t|\\t *[,;]");

    /** For formats that fix their separator and comment sign. */
    public static Dialect fixed(char separator, char comment) {
        return new Dialect(separator, '"', comment, separator != ' ', false);
    }

    public static Dialect of(String sample, Reading reading) {

        char quote = sign(reading, ReadFlags.QUOTE, NO_QUOTE, usesApostrophes(sample) ? '\'' : '"');
        char comment = sign(
                reading, ReadFlags.COMMENT, NO_COMMENT, sample.stripLeading().startsWith("%") ? '%' : '#');
        Pattern quoted = Pattern.compile("(?<![^\\s,;|])" + quote + "[^" + quote + "]{0,10000}+" + quote);
        List<String> raw = quoted.matcher(sample)
                .replaceAll("q")
                .lines()
                .filter(line -> !line.isBlank() && line.strip().charAt(0) != comment)
                .limit(LINES)
                .toList();
        boolean bracketed =
                share(raw, BracketedCells.GROUP.asPredicate()) > 0.3 || share(raw, line -> line.endsWith(" {}")) > 0.3;
        List<String> lines = bracketed
                ? raw.stream()
                        .map(line -> BracketedCells.GROUP.matcher(line).replaceAll("q"))
                        .toList()
                : raw;
        Matcher hint = EXCEL_HINT.matcher(sample);
        char separator = reading.option(ReadFlags.SEPARATOR)
                .map(text -> text.charAt(0))
                .orElseGet(() -> hint.lookingAt() ? hint.group(1).charAt(0) : guess(lines, reading.kind()));
        if (separator == quote || separator == comment) {
            throw reading.error("BAD_OPTION", "The separator, the quote and the comment sign must all differ.");
        }
        boolean padded = separator > ' '
                && (sample.contains(" " + quote) || sample.contains(quote + " ") || sample.contains("\t" + quote));
        reading.note(
                "separator",
                switch (separator) {
                    case '\t' -> "tab";
                    case ' ' -> "spaces";
                    case ',' -> "comma";
                    case ';' -> "semicolon";
                    default -> String.valueOf(separator);
                });
        return new Dialect(separator, quote, comment, padded, bracketed && separator != '\t');
    }

    private static boolean usesApostrophes(String sample) {
        List<String> lines =
                sample.lines().filter(line -> !line.isBlank()).limit(LINES).toList();
        return share(lines, line -> SINGLE_QUOTED.matcher(line).lookingAt()) >= MAJORITY;
    }

    private static char sign(Reading reading, Option<String> option, char none, char usual) {
        return reading.option(option)
                .map(text -> text.equals(ReadFlags.NONE) ? none : text.charAt(0))
                .orElse(usual);
    }

    /** The rarer a character is inside cells, the earlier it is believed. Titles are outvoted by the later lines. */
    private static char guess(List<String> all, ViewKind kind) {
        List<String> lines = all.subList(Math.min(5, all.size() / 3), all.size());
        boolean evenSpaces = evenness(lines, line -> SPACES.split(line.strip(), -1).length - 1) == 1;
        if (share(
                        lines,
                        line -> TAB_AS_PADDING
                                .matcher(line.strip())
                                .replaceAll("")
                                .contains("\t"))
                >= MAJORITY) {
            boolean mixed = evenSpaces && share(lines, line -> line.contains("\t")) < 1;
            return mixed ? ' ' : '\t';
        }
        if (present(lines, ';') && evenness(all, ';') >= evenness(all, ',') && !listsIn(all, ';')) {
            return ';';
        }
        if (present(lines, ',') && !(evenSpaces && lines.stream().allMatch(Dialect::hasOnlyDecimalCommas))) {
            return ',';
        }
        if (present(lines, ';')) {
            return ';';
        }
        if (present(lines, '|') && !(evenSpaces && share(lines, line -> line.contains(" |")) == 0 && piped(lines))) {
            return '|';
        }
        if (share(lines, line -> SPACES.matcher(line.strip()).find()) > 0.5) {
            return ' ';
        }
        // Most lines have one cell, so whatever separates the few others will do. A lone label may have a space in it.
        return (kind == ViewKind.NETWORK ? "\t,; " : "\t,;")
                .chars()
                .mapToObj(c -> (char) c)
                .filter(c -> all.stream().anyMatch(line -> line.strip().indexOf(c) >= 0))
                .findFirst()
                .orElse(',');
    }

    /** Whether commas split every line evenly, and the other character, missing from the first, is inside cells. */
    private static boolean listsIn(List<String> lines, char other) {
        return lines.get(0).indexOf(other) < 0 && evenness(lines, ',') == 1;
    }

    /** Whether every word has a bar in it, as ids such as {@code sp|P12345} do. */
    private static boolean piped(List<String> lines) {
        return share(lines, line -> SPACES.splitAsStream(line.strip()).limit(2).allMatch(word -> word.contains("|")))
                >= MAJORITY;
    }

    private static boolean hasOnlyDecimalCommas(String line) {
        return SPACES.splitAsStream(line.strip())
                .allMatch(word -> !word.contains(",") || (!word.endsWith(",") && Numbers.isNumber(word)));
    }

    private static boolean present(List<String> lines, char separator) {
        return share(lines, line -> line.indexOf(separator) >= 0) >= MAJORITY;
    }

    private static double share(List<String> lines, Predicate<String> test) {
        return (double) lines.stream().filter(test).count() / Math.max(1, lines.size());
    }

    private static double evenness(List<String> lines, char separator) {
        return evenness(
                lines, line -> (int) line.chars().filter(c -> c == separator).count());
    }

    /** The share of lines that have the commonest number of separators, other than none. */
    private static double evenness(List<String> lines, Function<String, Integer> separators) {
        Map<Integer, Long> counts = lines.stream().collect(Collectors.groupingBy(separators, Collectors.counting()));
        counts.remove(0);
        return counts.isEmpty() ? 0 : (double) Collections.max(counts.values()) / lines.size();
    }
}
