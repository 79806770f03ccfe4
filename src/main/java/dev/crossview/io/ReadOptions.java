package dev.crossview.io;

import dev.crossview.io.format.GraphFormat;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.option.Option;
import dev.crossview.option.OptionSet;
import dev.crossview.view.Internal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * How one file is read. Whatever is not set is judged from the file's content. Immutable: each {@code with} method
 * returns a changed copy. A column is given by its name in the header, or by its number from 1.
 */
public final class ReadOptions {
    private static final OptionSet NONE_GIVEN = OptionSet.of(
            Stream.of(ReadFlags.OF_NETWORKS, List.of(GraphFormat.OPTION), ReadFlags.OF_TABLES, ReadFlags.OF_ALL)
                    .flatMap(List::stream)
                    .toArray(Option<?>[]::new));

    /** The name of every option, which is its command-line flag without the dashes. */
    @Internal
    public static final List<String> NAMES =
            declared().stream().map(Option::name).toList();

    private static final ReadOptions DEFAULTS = new ReadOptions(NONE_GIVEN);

    private final OptionSet values;

    /** A switch that is off counts as not given, except {@code header}, which is detected unless given. */
    private ReadOptions(OptionSet given) {
        OptionSet kept = given;
        for (Option<?> option : given.declared()) {
            if (!option.equals(ReadFlags.HEADER) && given.find(option).equals(Optional.of(false))) {
                kept = kept.without(option);
            }
        }
        this.values = kept;
    }

    /** The declarations, from which the command line makes its flags. */
    @Internal
    public static List<Option<?>> declared() {
        return NONE_GIVEN.declared();
    }

    /** No option set: everything is judged from the content. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Names the two endpoint columns of an edge list, or the columns to use from a table. */
    public ReadOptions withColumns(String... columns) {
        return with(ReadFlags.COLUMNS, String.join(",", columns));
    }

    /** Names the column of a table that holds the ids, or {@code none}. */
    public ReadOptions withIdColumn(String column) {
        return with(ReadFlags.ID_COLUMN, column);
    }

    /** Adds a condition that rows must meet, such as {@code layer=2} or {@code score>=700}. */
    public ReadOptions withWhere(String condition) {
        return with(
                ReadFlags.WHERE,
                values.find(ReadFlags.WHERE).map(earlier -> earlier + "\n").orElse("") + condition);
    }

    /** Keeps only the edges of at least this weight. */
    public ReadOptions withMinWeight(double weight) {
        return with(ReadFlags.MIN_WEIGHT, Double.toString(weight));
    }

    /** Keeps only the edges of at most this weight or distance. */
    public ReadOptions withMaxWeight(double weight) {
        return with(ReadFlags.MAX_WEIGHT, Double.toString(weight));
    }

    /** Keeps only the edges whose weight is at least this large, whatever its sign. */
    public ReadOptions withMinAbsWeight(double weight) {
        return with(ReadFlags.MIN_ABS_WEIGHT, Double.toString(weight));
    }

    /** Uses the weights of a network, or counts its repeated rows if it has none. */
    public ReadOptions withWeighted(boolean weighted) {
        return with(ReadFlags.WEIGHTED, weighted);
    }

    /** Names the column or attribute that holds the weights, or {@code none}. */
    public ReadOptions withWeight(String column) {
        return with(ReadFlags.WEIGHT, column);
    }

    /** Says that the weights are distances: smaller is closer, and 0 is the closest. */
    public ReadOptions withDistances(boolean distances) {
        return with(ReadFlags.DISTANCES, distances);
    }

    /** Uses the direction of a network's edges. */
    public ReadOptions withDirected(boolean directed) {
        return with(ReadFlags.DIRECTED, directed);
    }

    /** Names the layers by a table of each one's number and name. */
    public ReadOptions withLayerNames(Path file) {
        return with(ReadFlags.LAYER_NAMES, file.toString());
    }

    /** Names the nodes by a table of each one's number and name. */
    public ReadOptions withNodeNames(Path file) {
        return with(ReadFlags.NODE_NAMES, file.toString());
    }

    /** Reads a table that has a column for each node. */
    public ReadOptions withTranspose(boolean transpose) {
        return with(ReadFlags.TRANSPOSE, transpose);
    }

    /** Whether the file is to give a view for each of its layers. */
    @Internal
    public boolean byLayer() {
        return values.isOn(ReadFlags.LAYERS);
    }

    /** Leaves out the rows of a table that have a missing value, instead of refusing the table. */
    public ReadOptions withDropIncomplete(boolean drop) {
        return with(ReadFlags.DROP_INCOMPLETE, drop);
    }

    /** Sets options by their {@link #NAMES}. Several conditions under {@code where} go one to a line. */
    public ReadOptions with(Map<String, String> changes) {
        return new ReadOptions(values.with(changes));
    }

    <T> ReadOptions with(Option<T> option, T value) {
        return new ReadOptions(values.with(option, value));
    }

    /** The options that were set, in the form that {@link #with(Map)} takes. */
    public SortedMap<String, String> asMap() {
        return values.given();
    }

    OptionSet flags() {
        return values;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ReadOptions that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
