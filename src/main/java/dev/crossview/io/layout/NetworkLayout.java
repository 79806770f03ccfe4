package dev.crossview.io.layout;

import dev.crossview.io.edges.Layer;
import dev.crossview.io.reading.Candidates;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.SampledRows;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/**
 * The ways in which rows can hold a network. Each scores a file's first rows: an edge list is the reading to beat, and
 * the more that a layout demands of the rows, the higher it scores where they comply.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
public enum NetworkLayout {
    EDGES("edges", "an edge list", 0.3, EdgeList::fit, EdgeList::read),
    MATRIX("matrix", "an adjacency matrix", 0.42, AdjacencyMatrix::fit, AdjacencyMatrix::read),
    ADJACENCY_LIST("adjacency-list", "an adjacency list", 0.55, AdjacencyList::fit, AdjacencyList::read),
    NOMINATIONS("nominations", "a table of nominations", 0.55, Nominations::fit, Nominations::read),
    SIF("sif", "SIF", 0.75, Sif::fit, Sif::read),
    MULTILINE("", "a multiline adjacency list", 1, AttributeLists::fitMultiline, AttributeLists::readMultiline),
    NEIGHBOUR_TABLE("", "a table of neighbours", 1, Unreadable::fitNeighbourTable, Unreadable::refuseNeighbourTable),
    TWO_MODE("", "two-mode data", 1, Unreadable::fitTwoMode, Unreadable::refuseTwoMode),
    METIS("", "METIS", 1, Unreadable::fitMetis, Unreadable::refuseMetis),
    PHYLIP("", "PHYLIP", 1, Unreadable::fitPhylip, Unreadable::refusePhylip);

    private final String format;
    private final String description;
    private final double weight;
    private final ToDoubleFunction<Probe> fit;
    private final BiFunction<SampledRows, Reading, List<Layer>> reader;

    /**
     * Declares a layout.
     *
     * @param format its value of {@code --format}, or empty if it is only ever detected
     * @param fit from 0 for rows that cannot be this layout, to 1
     */
    NetworkLayout(
            String format,
            String description,
            double weight,
            ToDoubleFunction<Probe> fit,
            BiFunction<SampledRows, Reading, List<Layer>> reader) {
        this.format = format;
        this.description = description;
        this.weight = weight;
        this.fit = fit;
        this.reader = reader;
    }

    /** The values of {@code --format} that name a layout. */
    public static List<String> formats() {
        return Arrays.stream(values())
                .map(layout -> layout.format)
                .filter(format -> !format.isEmpty())
                .toList();
    }

    public static List<Layer> read(SampledRows sample, Optional<String> format, Reading reading) {
        reading.refuseOptions("a network in rows, whose ends are chosen with --columns", ReadFlags.ID_COLUMN);
        NetworkLayout layout = Arrays.stream(values())
                .filter(named -> format.equals(Optional.of(named.format)))
                .findFirst()
                .orElseGet(() -> reading.has(ReadFlags.COLUMNS) ? EDGES : detect(sample, reading));
        return layout.reader.apply(sample, reading);
    }

    private static NetworkLayout detect(SampledRows sample, Reading reading) {
        Probe probe = Probe.of(sample, reading);
        Candidates<NetworkLayout> layouts = new Candidates<>("The rows were read as", "FORMAT_GUESSED");
        for (NetworkLayout layout : values()) {
            String flag = layout.format.isEmpty() ? "" : "--format " + layout.format;
            layouts.add(layout, layout.weight * layout.fit.applyAsDouble(probe), layout.description, flag);
        }
        if (layouts.best().isEmpty()) {
            throw reading.error(
                    "NO_PLAUSIBLE_READING",
                    "The rows are no edges, no square matrix and no lists of neighbours: the first columns hold"
                            + " measurements. Give those with --features, or name the ends of the edges with --columns.");
        }
        return layouts.choose(reading);
    }
}
