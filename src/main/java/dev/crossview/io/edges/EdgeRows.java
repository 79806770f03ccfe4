package dev.crossview.io.edges;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.SeenValues;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.RowFilter;
import dev.crossview.view.Phrases;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.regex.Pattern;

/** Turns rows of known columns into edges: applies the conditions, checks ids and weights, and watches for layers. */
public final class EdgeRows {
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)na|nan|[-+]?inf(inity)?");

    private final EdgeColumns layout;
    private final Numbers numbers;
    private final NetworkCollector edges;
    private final Reading reading;
    private final WeightRule rule;
    private final RowFilter filter;
    private final SeenValues layers = new SeenValues();
    private final LongSummaryStatistics missing = new LongSummaryStatistics();
    private final boolean watchLayers;
    private long betweenLayers;
    private long added;

    public EdgeRows(EdgeColumns layout, Numbers numbers, NetworkCollector edges, Reading reading) {
        this.layout = layout;
        this.numbers = numbers;
        this.edges = edges;
        this.reading = reading;
        this.rule = edges.rule();
        this.filter = new RowFilter(layout.columns(), numbers, layout.layer(), reading);
        this.watchLayers = layout.layer() != EdgeColumns.NONE && !edges.byLayer();
        if (layout.layer() == EdgeColumns.NONE && edges.byLayer()) {
            throw edges.noLayers();
        }
    }

    /** A row that ends before the weight's column has no weight, which differs from one whose weight is missing. */
    public void add(Row row, Direction direction) {
        if (!filter.accepts(row)) {
            return;
        }
        if (layout.targetLayer() != EdgeColumns.NONE && !row.same(layout.layer(), layout.targetLayer())) {
            betweenLayers++;
            return;
        }
        layout.columns().requireId(row, layout.source(), reading);
        layout.columns().requireId(row, layout.target(), reading);
        double weight = layout.weight() == EdgeColumns.NONE ? Double.NaN : weight(row);
        if (Double.isNaN(weight) && isMissing(row)) {
            missing.accept(row.line());
            if (rule.weighted()) {
                return;
            }
        }
        added++;
        edges.of(row, layout.layer()).add(row, layout.source(), layout.target(), weight, direction);
        if (watchLayers) {
            layers.add(row, layout.layer());
        }
    }

    private double weight(Row row) {
        double weight = row.weight(layout.weight(), numbers);
        if (weight < 0 && rule.distances()) {
            throw reading.error("BAD_WEIGHT", row.line(), "The distance " + Numbers.spell(weight) + " is negative.");
        }
        if (!Double.isNaN(weight) || row.isEmpty(layout.weight())) {
            return weight;
        }
        String text = row.text(layout.weight());
        if (rule.needsValues() && !Numbers.isMissing(text)) {
            throw reading.error("BAD_NUMBER", row.line(), "The weight is " + Numbers.complaint(text));
        }
        // Here it only matters whether the weight is 0, and no decimal mark changes that.
        return Numbers.COMMA.parse(text);
    }

    /** Where weights are not used, only a value that failed to be a number is worth a word. */
    private boolean isMissing(Row row) {
        boolean present = layout.weight() != EdgeColumns.NONE && layout.weight() < row.size();
        if (rule.weighted()) {
            return present || rule.distances();
        }
        return present
                && !row.isEmpty(layout.weight())
                && NOT_FINITE.matcher(row.text(layout.weight())).matches();
    }

    /** Reports what the rows as a whole showed. */
    public void finish() {
        edges.countFiltered(filter.finish() + betweenLayers + (rule.weighted() ? missing.getCount() : 0));
        if (missing.getCount() > 0) {
            if (added == 0) {
                throw reading.error(
                        "MISSING_VALUE", missing.getMin(), "No edge has a weight. Name their column with --weight.");
            }
            reading.warn(
                    "MISSING_WEIGHTS",
                    Phrases.count(missing.getCount(), "edge") + " had a weight that is missing, NaN or Inf, first on "
                            + reading.place(missing.getMin()) + ". Such an edge was "
                            + (rule.needsValues() ? "left out." : "kept; --weighted or --min-weight leaves it out."));
        }
        String between = Phrases.count(betweenLayers, "row") + " between layers";
        if (betweenLayers > 0) {
            reading.note("left out", between);
        }
        List<String> names = layers.sorted();
        edges.hints().layersMerged = names.size() > 1;
        if (names.size() > 1 && !filter.tests(layout.layer())) {
            String flag = layout.columns().label(layout.layer()) + "="
                    + names.get(names.get(0).isEmpty() ? 1 : 0);
            reading.warn(
                    "SEVERAL_LAYERS",
                    "The edges of " + (layers.complete() ? names.size() : "many") + " layers were merged: "
                            + layout.columns().describe(layout.layer()) + " has " + layers + ". "
                            + (betweenLayers > 0 ? between + " were left out. " : "") + "Choose one, as with --where "
                            + (flag.matches("[\\w=.-]+") ? flag : Phrases.quote(flag))
                            + ", or take each as a view with --layers.");
        }
    }
}
