package dev.crossview.io.layout;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.edges.EdgeCollector;
import dev.crossview.io.edges.Layer;
import dev.crossview.io.edges.NetworkCollector;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.DecimalMark;
import dev.crossview.io.table.SampledRows;
import dev.crossview.view.InputException;
import dev.crossview.view.Phrases;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;

/** Reads a square table whose cells are the weights of edges. Rows and columns are matched by name if both have one. */
final class AdjacencyMatrix {
    private static final String ADVICE = " If this is a list of edges, give --format edges.";

    private final MatrixLayout layout;
    private final Reading reading;
    private final NetworkCollector collector;
    private final EdgeCollector edges;
    private final BitSet triangles = new BitSet();
    private final int firstCell;
    private final LongSummaryStatistics missing = new LongSummaryStatistics();
    private final Map<String, Integer> nodeOfName = new HashMap<>();
    private final String[] names;
    private final BitSet seen = new BitSet();
    private long zeroDistances;

    private AdjacencyMatrix(MatrixLayout layout, Reading reading) {
        this.layout = layout;
        this.reading = reading;
        this.collector = new NetworkCollector(reading);
        this.edges = collector.whole();
        this.firstCell = layout.left() ? 1 : 0;
        this.names = new String[layout.size()];
    }

    static double fit(Probe probe) {
        Reading reading = probe.reading();
        boolean open = !reading.has(ReadFlags.WHERE)
                && !reading.has(ReadFlags.LAYERS)
                && reading.option(ReadFlags.WEIGHT).isEmpty();
        return open && MatrixLayout.of(probe.untitled(), reading).fits(probe.untitled(), reading) ? 1 : 0;
    }

    static List<Layer> read(SampledRows sample, Reading reading) {
        sample.dropTitles();
        MatrixLayout layout = MatrixLayout.of(sample, reading);
        reading.refuseOptions("an adjacency matrix", ReadFlags.COLUMNS, ReadFlags.WHERE, ReadFlags.WEIGHT);
        reading.note("format", "adjacency matrix");
        if (layout.top() || layout.left()) {
            reading.note("ids", !layout.left() ? "first row" : layout.top() ? "first row and column" : "first column");
        }
        return new AdjacencyMatrix(layout, reading).read(sample);
    }

    private List<Layer> read(SampledRows sample) {
        int size = layout.size();
        collector.declarePositions(size);
        List<Row> body =
                sample.rows().subList(layout.top() ? 1 : 0, sample.rows().size());
        Numbers numbers = DecimalMark.of(
                body.stream().flatMap(row -> row.texts().stream().skip(firstCell)),
                sample.separator(),
                collector.rule().needsValues(),
                reading);
        if (MatrixLayout.looksLikeDistances(body, firstCell, numbers)) {
            collector.hints().likeDistances =
                    "the diagonal is 0, and nodes that are near each other are as far from the rest";
        }
        if (layout.top()) {
            Row header = Objects.requireNonNull(sample.next());
            for (int node = 0; node < size; node++) {
                name(node, header, header.width() - size + node);
            }
        }
        int count = 0;
        for (Row row = sample.next(); row != null; row = sample.next()) {
            if (count == size) {
                throw reading.error(
                        "NOT_SQUARE", row.line(), "The matrix has more rows than its " + size + " columns." + ADVICE);
            }
            readRow(row, nodeOf(row, count++), numbers);
        }
        if (count < size) {
            throw reading.error(
                    "NOT_SQUARE",
                    "The matrix has " + size + " columns but " + Phrases.count(count, "row") + "." + ADVICE);
        }
        if (missing.getCount() > 0) {
            reading.warn(
                    "MISSING_CELLS",
                    "The matrix has " + Phrases.count(missing.getCount(), "missing cell") + ", first on "
                            + reading.place(missing.getMin()) + ". A missing cell was read as no edge.");
        }
        if (triangles.cardinality() == 2) {
            collector.hints().directed = true;
        }
        if (size > 2 && 3 * zeroDistances >= (long) size * (size - 1)) {
            throw reading.error(
                    "BAD_WEIGHT",
                    "A third or more of the distances are 0, which marks the closest pairs. Leave the cell of a pair that has no distance empty.");
        }
        return layout.top() || layout.left()
                ? collector.finish(position -> names[Integer.parseInt(position) - 1])
                : collector.finishPositional();
    }

    private void name(int node, Row row, int column) {
        names[node] = row.text(column);
        if (row.isEmpty(column)) {
            throw reading.error("EMPTY_ID", row.line(), "The id in column " + (column + 1) + " is empty.");
        }
        if (nodeOfName.put(names[node], node) != null) {
            throw duplicate(row, column);
        }
    }

    private int nodeOf(Row row, int position) {
        if (!layout.left()) {
            return position;
        }
        if (!layout.top()) {
            name(position, row, 0);
            return position;
        }
        Integer node = nodeOfName.get(row.text(0));
        if (node == null) {
            node = unnamed(row, position);
        }
        if (seen.get(node)) {
            throw duplicate(row, 0);
        }
        seen.set(node);
        return node;
    }

    /** Places a row whose name no column has. R and pandas number one side, and R rewrites names such as 7 to X7. */
    private int unnamed(Row row, int position) {
        String name = row.text(0);
        String head = names[position];
        boolean rewritten = head.equals(name.replaceAll("[^\\p{L}\\d._]", ".").replaceFirst("^(?=[\\d_])", "X"));
        if (!name.isEmpty() && (rewritten || isRowNumber(head.replaceFirst("^V", ""), position))) {
            names[position] = name;
        } else if (!isRowNumber(name, position)) {
            throw reading.error(
                    "NOT_SQUARE",
                    row.line(),
                    "The row " + Phrases.quote(name)
                            + " has no column of its name, so this is no adjacency matrix. Give"
                            + " measurements with --features." + ADVICE);
        }
        return position;
    }

    private static boolean isRowNumber(String text, int position) {
        return text.equals(Integer.toString(position)) || text.equals(Integer.toString(position + 1));
    }

    private InputException duplicate(Row row, int column) {
        return reading.error("DUPLICATE_ID", row.line(), "The id " + Phrases.quote(row.text(column)) + " comes twice.");
    }

    private void readRow(Row row, int node, Numbers numbers) {
        if (row.width() > firstCell + layout.size()) {
            throw reading.error(
                    "NOT_SQUARE", row.line(), "The row has more than " + layout.size() + " cells." + ADVICE);
        }
        for (int other = 0; other < layout.size(); other++) {
            double weight = row.number(firstCell + other, numbers);
            if (!Double.isNaN(weight)) {
                addCell(row, node, other, weight);
            } else if (!Numbers.isMissing(row.text(firstCell + other))) {
                throw reading.error(
                        "BAD_NUMBER",
                        row.line(),
                        "Column " + (firstCell + other + 1) + " of the matrix has "
                                + Numbers.complaint(row.text(firstCell + other)) + ADVICE);
            } else if (other != node) {
                missing.accept(row.line());
            }
        }
    }

    private void addCell(Row row, int node, int other, double weight) {
        boolean distance = collector.rule().distances();
        if (distance && weight < 0) {
            throw reading.error("BAD_WEIGHT", row.line(), "The distance " + Numbers.spell(weight) + " is negative.");
        }
        if (weight != 0 || (distance && node != other)) {
            edges.add(node, other, weight, Direction.UNSTATED);
            zeroDistances += weight == 0 ? 1 : 0;
            triangles.set(node < other ? 0 : 1, node != other || triangles.get(1));
        }
    }
}
