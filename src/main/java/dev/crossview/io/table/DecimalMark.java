package dev.crossview.io.table;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.reading.Candidates;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Phrases;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Judges how a file writes its numbers. */
public final class DecimalMark {
    private static final Pattern THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}(\\.\\d{3})+");

    private DecimalMark() {}

    /**
     * Goes by those sample cells that are a number in only one way, and then by the separator.
     *
     * @param matters whether a doubt is worth a warning, as it is not if the numbers are never used
     */
    public static Numbers of(Stream<String> sample, char separator, boolean matters, Reading reading) {
        Optional<String> given = reading.option(ReadFlags.DECIMAL);
        if (given.isPresent()) {
            return given.get().equals(",") ? Numbers.COMMA : Numbers.POINT;
        }
        List<String> cells = sample.toList();
        List<String> marked = cells.stream()
                .filter(text -> text.contains(",") || text.contains("."))
                .toList();
        int lead = 0;
        boolean commas = false;
        for (String cell : marked) {
            boolean point = !Double.isNaN(Numbers.POINT.parse(cell));
            boolean comma = !Double.isNaN(Numbers.COMMA.parse(cell));
            lead += Boolean.compare(comma, point);
            commas |= comma && cell.contains(",");
        }
        Numbers numbers = lead < 0 ? Numbers.POINT : Numbers.PLAIN;
        if (lead > 0 || (lead == 0 && commas && separator == ';')) {
            numbers = Numbers.COMMA;
        } else if (matters && lead == 0 && separator != RowSource.TYPED && looksGrouped(cells, marked)) {
            String example = Phrases.quote(marked.get(0));
            // Semicolons between cells go with points between thousands.
            numbers = new Candidates<Numbers>("The point in " + example + " was read as", "DECIMAL_GUESSED")
                    .add(Numbers.PLAIN, 1, "a decimal mark", "--decimal point")
                    .add(Numbers.COMMA, separator == ';' ? 1.1 : 0.9, "a mark of thousands", "--decimal comma")
                    .choose(reading);
        }
        if (numbers == Numbers.COMMA) {
            reading.note("decimal mark", "comma");
        }
        return numbers;
    }

    /** Whether every point has three digits after it, among whole numbers that all lie below a thousand. */
    private static boolean looksGrouped(List<String> cells, List<String> marked) {
        List<String> whole =
                cells.stream().filter(cell -> cell.matches("-?[1-9]\\d*")).toList();
        return !marked.isEmpty()
                && marked.stream().allMatch(THOUSANDS.asMatchPredicate())
                && whole.stream().allMatch(cell -> cell.replace("-", "").length() <= 3)
                && whole.stream().filter(cell -> cell.length() > 1).count() >= Math.max(2, marked.size() / 20);
    }
}
