package dev.crossview.io.format;

import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.edges.EdgeCollector;
import dev.crossview.io.edges.Layer;
import dev.crossview.io.edges.NetworkCollector;
import dev.crossview.io.edges.WeightRule;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.DelimitedRows;
import dev.crossview.io.table.Dialect;
import dev.crossview.io.table.HeadedRows;
import dev.crossview.io.table.Table;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the Matrix Market exchange format, sparse or dense. Its nodes have positions, not ids. */
final class MatrixMarket {
    private static final Pattern BANNER = Pattern.compile(
            "%%matrixmarket matrix (coordinate|array) (real|double|integer|pattern) (general|symmetric|skew-symmetric)");

    /** Takes a row and a column, both from 0, and a value that is NaN in a pattern. */
    @FunctionalInterface
    private interface Entries {
        void add(int row, int column, double value);
    }

    private final Reading reading;
    private final RowSource rows;
    private final boolean sparse;
    private final boolean pattern;
    private final String symmetry;
    private final Row shape;
    private final long height;
    private final long width;

    private MatrixMarket(TextInput text, Reading reading) {
        this.reading = reading;
        this.rows = new DelimitedRows(text, Dialect.fixed(' ', '%'), reading);
        Row first = rows.next();
        Matcher banner = BANNER.matcher(
                first == null ? "" : String.join(" ", first.texts()).toLowerCase(Locale.ROOT));
        if (!banner.matches()) {
            throw reading.error(
                    "BAD_SYNTAX",
                    first == null ? 1 : first.line(),
                    "The first line must be the %%MatrixMarket banner of a real, integer or pattern matrix. Pass over lines above it with --skip.");
        }
        sparse = banner.group(1).equals("coordinate");
        pattern = banner.group(2).equals("pattern");
        symmetry = banner.group(3);
        shape = require("its size").copy();
        height = whole(shape, 0, 0, Long.MAX_VALUE);
        width = whole(shape, 1, 0, Long.MAX_VALUE);
    }

    static List<Layer> networks(TextInput text, Reading reading) {
        boolean valuesUnused = reading.option(ReadFlags.WEIGHT).equals(Optional.of(ReadFlags.NONE));
        reading.refuseOptions(
                "Matrix Market", ReadFlags.WHERE, valuesUnused ? ReadFlags.LAYER_COLUMN : ReadFlags.WEIGHT);
        return new MatrixMarket(text, reading).readNetwork(valuesUnused);
    }

    private List<Layer> readNetwork(boolean valuesUnused) {
        if (width != height) {
            throw reading.error(
                    "NOT_SQUARE",
                    shape.line(),
                    "A network needs a square matrix, not " + height + " by " + width + ". --features reads this one.");
        }
        NetworkCollector collector = new NetworkCollector(reading);
        EdgeCollector edges = collector.whole();
        collector.declarePositions(height);
        WeightRule rule = collector.rule();
        BitSet triangles = new BitSet();
        boolean skew = symmetry.equals("skew-symmetric") && reading.has(ReadFlags.DIRECTED);
        Direction direction = symmetry.equals("symmetric") ? Direction.BOTH_WAYS : Direction.UNSTATED;
        LongSummaryStatistics zeros = new LongSummaryStatistics();
        readEntries((row, column, value) -> {
            if (value == 0 && !sparse && !rule.distances()) {
                return;
            }
            double weight = valuesUnused || pattern ? 1 : value;
            edges.add(row, column, weight, direction);
            if (skew) {
                edges.add(column, row, -weight, direction);
            }
            if (row != column) {
                triangles.set(row < column ? 0 : 1);
                zeros.accept(weight == 0 ? 1 : 0);
            }
        });
        if (triangles.cardinality() == 2) {
            collector.hints().directed = true;
        }
        if (zeros.getSum() > 1) {
            collector.hints().likeDistances =
                    "a sparse matrix has no need to list its " + zeros.getSum() + " stored zeros";
        }
        return collector.finishPositional();
    }

    /** The rows of an oblong matrix, or of any that is not plainly a network. */
    static RowSource table(TextInput text, Reading reading) {
        MatrixMarket file = new MatrixMarket(text, reading);
        if (!file.symmetry.equals("general")) {
            throw GraphFormat.wrongKind(reading);
        }
        reading.require(Limit.NODES, file.height);
        reading.require(Limit.COLUMNS, file.width);
        reading.require(Limit.CELLS, file.height * file.width);
        int width = (int) file.width;
        // A row takes room only once it has an entry, so that a size line alone cannot fill the heap.
        Map<Integer, double[]> filled = new HashMap<>();
        file.readEntries((row, column, value) ->
                filled.computeIfAbsent(row, unused -> new double[width])[column] += file.pattern ? 1 : value);
        reading.placeRowsBy(row -> "row " + row);
        Stream<Row> rows = IntStream.range(0, (int) file.height).mapToObj(index -> {
            Row row = Row.of(index + 1L, List.of(Integer.toString(index + 1)));
            Arrays.stream(Objects.requireNonNullElseGet(filled.remove(index), () -> new double[width]))
                    .forEach(row::add);
            return row;
        });
        return new HeadedRows(
                Row.of(
                        0,
                        IntStream.rangeClosed(0, width)
                                .mapToObj(column -> column == 0 ? Table.POSITIONS : Integer.toString(column))
                                .toList()),
                rows.iterator(),
                RowSource.TYPED);
    }

    private void readEntries(Entries entries) {
        if (sparse) {
            for (long left = whole(shape, 2, 0, Long.MAX_VALUE); left > 0; left--) {
                Row row = require("the last of the entries that it states");
                entries.add(
                        (int) whole(row, 0, 1, height) - 1,
                        (int) whole(row, 1, 1, width) - 1,
                        pattern ? Double.NaN : value(row, 2));
            }
        }
        // Values run down the columns, and a symmetric matrix gives only its lower triangle.
        for (int column = 0; !sparse && column < width; column++) {
            int top = symmetry.equals("general") ? 0 : symmetry.equals("symmetric") ? column : column + 1;
            for (int row = top; row < height; row++) {
                entries.add(row, column, value(require("its last value"), 0));
            }
        }
        Row extra = next();
        if (extra != null) {
            throw reading.error("BAD_SYNTAX", extra.line(), "There are more entries than the size line states.");
        }
    }

    private double value(Row row, int cell) {
        double value = row.number(cell, Numbers.PLAIN);
        if (Double.isNaN(value)) {
            throw reading.error("BAD_NUMBER", row.line(), Phrases.quote(row.text(cell)) + " is not a number.");
        }
        if (value < 0 && reading.has(ReadFlags.DISTANCES)) {
            throw reading.error("BAD_WEIGHT", row.line(), "The distance " + row.text(cell) + " is negative.");
        }
        return value;
    }

    private long whole(Row row, int cell, long least, long most) {
        double number = row.number(cell, Numbers.PLAIN);
        if (!(number >= least && (long) number <= most && number == Math.rint(number))) {
            throw reading.error(
                    "BAD_NUMBER",
                    row.line(),
                    Phrases.quote(row.text(cell)) + " is not a whole number" + (least == 1 ? " from 1 to " + most : "")
                            + ".");
        }
        return (long) number;
    }

    private Row require(String what) {
        Row row = next();
        if (row == null) {
            throw reading.error("BAD_SYNTAX", "The file ends before " + what + ". Is it cut short?");
        }
        return row;
    }

    private @Nullable Row next() {
        Row row = rows.next();
        while (row != null && row.isComment()) {
            row = rows.next();
        }
        return row;
    }
}
