package dev.crossview.io.format;

import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.edges.AttributedEdges;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.edges.Layer;
import dev.crossview.io.edges.NetworkCollector;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.DelimitedRows;
import dev.crossview.io.table.Dialect;
import dev.crossview.view.Phrases;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Reads Pajek's .net files: numbered vertices with optional labels, then arcs and edges as pairs, lists or a matrix. Infomap's sections of layers are read too. */
final class Pajek {
    private final Reading reading;
    private final NetworkCollector collector;
    private final AttributedEdges edges;
    private final Map<String, String> labels = new HashMap<>();
    private String section = "";
    private String relation = "";
    private int size = -1;
    private int firstMode;
    private int matrixRows;
    private boolean infomap;
    private long betweenLayers;

    private Pajek(Reading reading) {
        this.reading = reading;
        this.collector = new NetworkCollector(reading);
        this.edges = new AttributedEdges(collector, reading);
    }

    static List<Layer> networks(TextInput text, Reading reading) {
        return new Pajek(reading).read(text);
    }

    private List<Layer> read(TextInput text) {
        RowSource rows = new DelimitedRows(text, Dialect.fixed(' ', '%'), reading);
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (row.text(0).startsWith("*")) {
                startSection(row);
            } else if (!row.isComment() && !row.text(0).startsWith("#")) {
                readLine(row);
            }
        }
        endSection();
        if (size < 0 && !infomap) {
            throw reading.error("BAD_SYNTAX", "There is no *Vertices line.");
        }
        edges.finish();
        if (betweenLayers > 0) {
            collector.countFiltered(betweenLayers);
            reading.note("left out", Phrases.count(betweenLayers, "row") + " between layers");
        }
        if (size < 0) {
            return collector.finish();
        }
        if (labels.isEmpty()) {
            return collector.finishPositional();
        }
        UnaryOperator<String> label = number -> labels.getOrDefault(number, number);
        if (IntStream.rangeClosed(1, size)
                        .mapToObj(Integer::toString)
                        .map(label)
                        .distinct()
                        .count()
                < size) {
            reading.warn("LABELS_UNUSED", "Some vertices share a label, so their numbers were used as ids.");
            return collector.finish();
        }
        reading.note("ids", "the vertex labels");
        return collector.finish(label);
    }

    private void startSection(Row row) {
        endSection();
        String name = row.text(0).toLowerCase(Locale.ROOT);
        switch (name) {
            case "*network" -> section = name;
            case "*vertices" -> startVertices(row);
            case "*intra", "*inter", "*multilayer", "*multiplex" -> {
                section = name;
                infomap = true;
                reading.note("format", "Infomap's multilayer Pajek");
            }
            case "*arcs", "*edges", "*links", "*arcslist", "*edgeslist", "*matrix" -> {
                section = name;
                matrixRows = 0;
                relation = !row.text(1).startsWith(":")
                        ? ""
                        : row.isEmpty(2) ? row.text(1).substring(1) : row.text(2);
            }
            // A project file goes on to data about the vertices, each part with a *Vertices line of its own.
            case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy" -> section = "skipped";
            default ->
                throw reading.error(
                        "BAD_SYNTAX", row.line(), "Pajek has no section " + Phrases.quote(row.text(0)) + ".");
        }
    }

    private void startVertices(Row row) {
        if (section.equals("skipped")) {
            return;
        }
        if (size >= 0) {
            throw reading.error("BAD_SYNTAX", row.line(), "A second network starts here. Save each in its own file.");
        }
        if (!row.text(1).matches("\\d{1,18}")) {
            throw reading.error("BAD_SYNTAX", row.line(), "*Vertices must be followed by their number.");
        }
        collector.declarePositions(Long.parseLong(row.text(1)));
        size = Integer.parseInt(row.text(1));
        firstMode = row.isEmpty(2) ? 0 : Integer.parseInt(vertex(row, 2));
        section = "*vertices";
    }

    private void endSection() {
        if (section.equals("*matrix") && matrixRows != (firstMode > 0 ? firstMode : size)) {
            throw reading.error(
                    "NOT_SQUARE",
                    "The *Matrix has " + Phrases.count(matrixRows, "row") + " for " + size + " vertices.");
        }
    }

    private void readLine(Row row) {
        switch (section) {
            case "*vertices" -> {
                String number = vertex(row, 0);
                if (!row.isEmpty(1)) {
                    labels.put(number, row.text(1));
                }
            }
            case "*intra" -> add(row, vertex(row, 1), vertex(row, 2), row.text(3), row.text(0));
            case "*inter" -> betweenLayers++;
            case "*multilayer", "*multiplex" -> {
                if (row.same(0, 2)) {
                    add(row, vertex(row, 1), vertex(row, 3), row.text(4), row.text(0));
                } else {
                    betweenLayers++;
                }
            }
            case "*arcs", "*edges", "*links" -> {
                int first = row.text(0).endsWith(":") ? 1 : 0;
                String layer = first == 1 ? row.text(0).replace(":", "") : relation;
                add(row, vertex(row, first), vertex(row, first + 1), row.text(first + 2), layer);
            }
            case "*arcslist", "*edgeslist" -> {
                for (int cell = 1; cell < row.width(); cell++) {
                    add(row, vertex(row, 0), vertex(row, cell), "", relation);
                }
            }
            case "*matrix" -> readMatrixRow(row);
            case "skipped" -> {}
            default ->
                throw reading.error("BAD_SYNTAX", row.line(), "This line is in no section. *Vertices must come first.");
        }
    }

    private void readMatrixRow(Row row) {
        if (row.width() != size - firstMode || ++matrixRows > size) {
            throw reading.error("NOT_SQUARE", row.line(), "The *Matrix does not fit its " + size + " vertices.");
        }
        for (int cell = 0; cell < row.width(); cell++) {
            double weight = row.number(cell, Numbers.POINT);
            if (Double.isNaN(weight)) {
                throw reading.error(
                        "BAD_NUMBER",
                        row.line(),
                        "The *Matrix has " + Phrases.quote(row.text(cell)) + ", which is not a number.");
            }
            if (weight != 0) {
                add(
                        row,
                        Integer.toString(matrixRows),
                        Integer.toString(firstMode + cell + 1),
                        row.text(cell),
                        relation);
            }
        }
    }

    private void add(Row row, String from, String to, String weight, String layer) {
        Direction direction = section.startsWith("*arcs")
                ? Direction.ONE_WAY
                : section.startsWith("*edges") ? Direction.BOTH_WAYS : Direction.UNSTATED;
        // A line may go on to its colour with no weight, which is then 1.
        boolean weighted = !weight.isEmpty() && !weight.matches("[a-z]{1,2}");
        edges.add(row.line(), from, to, direction, Map.of("weight", weighted ? weight : "1", "layer", layer));
    }

    private String vertex(Row row, int cell) {
        double number = row.number(cell, Numbers.PLAIN);
        if (infomap && size < 0 && row.text(cell).matches("\\d+")) {
            return row.text(cell);
        }
        if (!(number >= 1 && number <= size && number == Math.rint(number))) {
            throw reading.error(
                    "UNKNOWN_NODE",
                    row.line(),
                    Phrases.quote(row.text(cell)) + " is not a vertex number from 1 to " + Math.max(0, size) + ".");
        }
        return Integer.toString((int) number);
    }
}
