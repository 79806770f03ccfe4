package dev.crossview.io;

import dev.crossview.view.Network;
import dev.crossview.view.Phrases;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Reads Pajek's .net files: numbered vertices with optional labels, then arcs and edges as pairs, lists or a matrix. */
final class Pajek {
    private final Reading reading;
    private final EdgeCollector collector;
    private final AttributedEdges edges;
    private final Map<String, String> labels = new HashMap<>();
    private String section = "";
    private String relation = "";
    private int size = -1;
    private int firstMode;
    private int matrixRows;

    Pajek(Reading reading) {
        this.reading = reading;
        this.collector = new EdgeCollector(reading);
        this.edges = new AttributedEdges(collector, reading);
    }

    Network read(TextInput text) {
        reading.note("format", "Pajek");
        RowSource rows = new DelimitedRows(text, Dialect.fixed(' ', '%'), reading);
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (row.text(0).startsWith("*")) {
                startSection(row);
            } else if (!row.isComment()) {
                readLine(row);
            }
        }
        endSection();
        if (size < 0) {
            throw reading.error("BAD_SYNTAX", "There is no *Vertices line.");
        }
        edges.finish();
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
            case "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix" -> {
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
            case "*arcs", "*edges" -> {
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
        edges.add(row.line(), from, to, Map.of("weight", weight, "layer", layer));
    }

    private String vertex(Row row, int cell) {
        double number = row.number(cell, Numbers.PLAIN);
        if (!(number >= 1 && number <= size && number == Math.rint(number))) {
            throw reading.error(
                    "UNKNOWN_NODE",
                    row.line(),
                    Phrases.quote(row.text(cell)) + " is not a vertex number from 1 to " + Math.max(0, size) + ".");
        }
        return Integer.toString((int) number);
    }
}
