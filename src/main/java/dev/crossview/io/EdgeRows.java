package dev.crossview.io;

import dev.crossview.view.InputException;
import dev.crossview.view.Phrases;
import java.util.List;

/** Turns rows of a known layout into edges: applies the conditions, checks the ids and watches for layers. */
final class EdgeRows {
    private final EdgeLayout layout;
    private final Numbers numbers;
    private final EdgeCollector edges;
    private final Reading reading;
    private final RowFilter filter;
    private final SeenValues layers = new SeenValues();
    private final boolean watchLayers;
    private final boolean weightsMatter;

    EdgeRows(EdgeLayout layout, Numbers numbers, EdgeCollector edges, Reading reading) {
        this.layout = layout;
        this.numbers = numbers;
        this.edges = edges;
        this.reading = reading;
        this.filter = new RowFilter(layout.columns(), numbers, reading);
        this.watchLayers = layout.layer() != EdgeLayout.NONE && !filter.tests(layout.layer());
        this.weightsMatter = reading.options().has(ReadFlags.MIN_WEIGHT);
    }

    void add(Row row) {
        if (filter.accepts(row)) {
            requireId(row, layout.source());
            requireId(row, layout.target());
            edges.add(row, layout.source(), layout.target(), weight(row));
            if (watchLayers) {
                layers.add(row, layout.layer());
            }
        }
    }

    private void requireId(Row row, int column) {
        if (row.isEmpty(column) || row.spansLines(column)) {
            throw badId(row, column, layout.columns(), reading);
        }
    }

    static InputException badId(Row row, int column, Columns columns, Reading reading) {
        return row.isEmpty(column)
                ? reading.error("EMPTY_ID", row.line(), "The id in " + columns.describe(column) + " is empty.")
                : reading.error(
                        "BAD_QUOTES",
                        row.line(),
                        "The id in " + columns.describe(column)
                                + " runs over several lines. Close its quote, or give --quote none.");
    }

    private double weight(Row row) {
        if (layout.weight() == EdgeLayout.NONE) {
            return Double.NaN;
        }
        double weight = Weights.parse(row, layout.weight(), numbers);
        if (!Double.isNaN(weight) || row.isEmpty(layout.weight())) {
            return weight;
        }
        String text = row.text(layout.weight());
        if (weightsMatter && !Numbers.isMissing(text)) {
            throw reading.error("BAD_NUMBER", row.line(), "The weight is " + Numbers.complaint(text));
        }
        // Without a threshold it only matters whether the weight is 0, and no decimal mark changes that.
        return Numbers.COMMA.parse(text);
    }

    /** Reports what the rows as a whole showed. */
    void finish() {
        edges.countFiltered(filter.finish());
        List<String> names = layers.sorted();
        if (names.size() > 1) {
            String flag = layout.columns().label(layout.layer()) + "="
                    + names.get(names.get(0).isEmpty() ? 1 : 0);
            reading.warn(
                    "SEVERAL_LAYERS",
                    "The edges of several layers were merged: "
                            + layout.columns().describe(layout.layer()) + " has "
                            + layers + ". Choose one, as with --where "
                            + (flag.matches("[\\w=.-]+") ? flag : Phrases.quote(flag)) + ".");
        }
    }
}
