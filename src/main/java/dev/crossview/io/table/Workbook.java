package dev.crossview.io.table;

import dev.crossview.io.bytes.Content;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.reading.Candidates;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook as rows. Each cell becomes the text that its author would have typed. */
final class Workbook implements RowSource, Closeable {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|\\\\.");
    private static final Pattern DATE = Pattern.compile("[dy]|mmm", Pattern.CASE_INSENSITIVE);

    private static final int MIN_DATA_ROWS = 6;

    private final ReadableWorkbook workbook;
    private final Reading reading;
    private final long maxColumns = Limit.COLUMNS.value();
    private final Row row = new Row();
    private final Map<String, Boolean> dateFormats = new HashMap<>();
    private Iterator<org.dhatim.fastexcel.reader.Row> rows = Collections.emptyIterator();
    private int margin = -1;
    private boolean warnedOfDates;

    Workbook(Content.Spreadsheet content, Reading reading) {
        this.reading = reading;
        reading.refuseOptions("a workbook", ReadFlags.SEPARATOR, ReadFlags.QUOTE, ReadFlags.ENCODING);
        this.workbook = guarded(
                () -> new ReadableWorkbook(content.file().toFile(), new ReadingOptions(content.styled(), false)));
    }

    RowSource rows() {
        return guarded(() -> {
            Sheet sheet = chooseSheet();
            reading.note("sheet", sheet.getName());
            margin = margin(sheet);
            rows = sheet.openStream().iterator();
            return this;
        });
    }

    private Sheet chooseSheet() throws IOException {
        List<Sheet> sheets = workbook.getSheets().toList();
        Optional<String> wanted = reading.option(ReadFlags.SHEET);
        if (wanted.isPresent()) {
            List<String> names = sheets.stream().map(Sheet::getName).toList();
            int index = new Columns(names).indexOf(wanted.get());
            if (index < 0) {
                throw reading.error(
                        "UNKNOWN_SHEET",
                        "There is no sheet " + Phrases.quote(wanted.get()) + ". The sheets are "
                                + Phrases.some(names, 12) + ".");
            }
            return sheets.get(index);
        }
        List<Sheet> used = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE && margin(sheet) >= 0) {
                used.add(sheet);
            }
        }
        if (used.isEmpty()) {
            throw reading.empty();
        }
        Candidates<Sheet> candidates = new Candidates<>(
                "The workbook has "
                        + Phrases.some(used.stream().map(Sheet::getName).toList(), 6) + ". The data was taken from",
                "SEVERAL_SHEETS");
        for (Sheet sheet : used) {
            candidates.add(
                    sheet,
                    used.size() == 1 ? 1 : fullness(sheet),
                    "the sheet " + Phrases.quote(sheet.getName()),
                    "--sheet " + Phrases.quote(sheet.getName()));
        }
        return candidates.choose(reading, used.size() > 1);
    }

    /** A title or a legend has a few rows of words, and data has more. Of sheets with data the first is taken. */
    private static double fullness(Sheet sheet) throws IOException {
        try (var stream = sheet.openStream()) {
            long rows = stream.filter(cells -> cells.getPhysicalCellCount() > 1)
                    .limit(MIN_DATA_ROWS)
                    .count();
            return rows == MIN_DATA_ROWS ? 1 : 0.5;
        }
    }

    /** How many empty columns lie left of a sheet's first rows, or -1 if it has none. */
    private static int margin(Sheet sheet) throws IOException {
        try (var stream = sheet.openStream()) {
            return stream.flatMap(cells -> cells.getFirstNonEmptyCell().stream())
                    .limit(100)
                    .mapToInt(Cell::getColumnIndex)
                    .min()
                    .orElse(-1);
        }
    }

    @Override
    public @Nullable Row next() {
        return guarded(this::advance) ? row : null;
    }

    private boolean advance() {
        String comment = reading.option(ReadFlags.COMMENT).orElse("#");
        while (rows.hasNext()) {
            var cells = rows.next();
            if (cells.getCellCount() > maxColumns) {
                throw reading.exceeded(Limit.COLUMNS);
            }
            row.start(cells.getRowNum());
            for (int column = Math.max(0, margin); column < cells.getCellCount(); column++) {
                row.add(cells.getOptionalCell(column).map(this::text).orElse(""));
            }
            if (row.width() > 0 && row.line() > reading.skip()) {
                if (!comment.equals(ReadFlags.NONE) && row.text(0).startsWith(comment)) {
                    row.markComment();
                }
                return true;
            }
        }
        return false;
    }

    private String text(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.ERROR ? "#N/A" : cell.getText();
        }
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        if (cell.getType() == CellType.NUMBER && dateFormats.computeIfAbsent(format, Workbook::isDate)) {
            return date(cell);
        }
        double value = number.doubleValue();
        if (value != Math.rint(value) || Math.abs(value) >= 1e21) {
            String decimal = Double.toString(value);
            return reading.option(ReadFlags.DECIMAL).orElse(".").equals(",") ? decimal.replace('.', ',') : decimal;
        }
        String digits = BigDecimal.valueOf(value).toBigInteger().toString();
        // A format such as 000 shows 7 as 007, and that is the id its author sees.
        return format.matches("0+") && value >= 0
                ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
                : digits;
    }

    private static boolean isDate(String format) {
        return DATE.matcher(LITERALS.matcher(format).replaceAll("")).find();
    }

    private String date(Cell cell) {
        if (!warnedOfDates) {
            warnedOfDates = true;
            reading.warn(
                    "DATE_CELLS",
                    "Cell " + cell.getAddress()
                            + " is a date, and dates are read as text. Excel turns some ids, such as"
                            + " SEPT2, into dates.");
        }
        return cell.asDate().toLocalDate().toString();
    }

    /** The library reports a damaged workbook with exceptions of many kinds. */
    private <T> T guarded(Callable<T> step) {
        try {
            return step.call();
        } catch (InputException e) {
            throw e;
        } catch (Exception e) {
            throw new InputException("CORRUPT_FILE", reading.name() + ": This is not a valid xlsx workbook.", e);
        }
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
