package dev.crossview.io.layout;

import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.Values;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.edges.EdgeCollector;
import dev.crossview.io.edges.Layer;
import dev.crossview.io.edges.NetworkCollector;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.HeaderGuess;
import dev.crossview.io.table.SampledRows;
import dev.crossview.io.table.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads rows that each have a node and then its neighbours, as {@code a b c} or {@code a: b, c}. */
final class AdjacencyList {
    private static final int MIN_ROWS = 4;
    private static final Pattern OWNER = Pattern.compile(" ?:(\\s+|$)");

    private AdjacencyList() {}

    /** Each node has one row, no row names a node twice, and the neighbours are nodes that have rows. */
    static double fit(Probe probe) {
        if (!Values.of(probe.rows(), 0).nearlyDistinct()) {
            return 0;
        }
        boolean header = hasHeader(probe.rows(), probe.reading());
        List<List<String>> lists = probe.rows().stream()
                .skip(header ? 1 : 0)
                .map(AdjacencyList::cells)
                .toList();
        Values owners = new Values(lists.stream().map(list -> list.get(0)).toList());
        Values neighbours =
                new Values(lists.stream().flatMap(list -> list.stream().skip(1)).toList());
        IntSummaryStatistics widths = lists.stream().mapToInt(List::size).summaryStatistics();
        // A header with a name for every column is that of a table.
        int named = header
                ? probe.rows().get(0).width()
                : probe.table()
                        .filter(Table::hasHeader)
                        .map(table -> table.columns().size())
                        .orElse(0);
        boolean marked = probe.rows().stream()
                .skip(header ? 1 : 0)
                .allMatch(row -> OWNER.matcher(row.text(0)).find());
        if (lists.size() < MIN_ROWS
                || (widths.getMax() < 3 && widths.getMin() > 1 && !marked)
                || named >= widths.getMax()
                || owners.distinct().size() < lists.size()
                || new Values(neighbours.cells().stream().limit(1_000).toList()).fractions()
                || lists.stream()
                                .filter(list -> new HashSet<>(list).size() < list.size())
                                .count()
                        > lists.size() / 5) {
            return 0;
        }
        double known = neighbours.shareIn(owners.distinct());
        if (widths.getMin() == widths.getMax()) {
            return marked ? 1 : fitEven(lists, owners, known);
        }
        long lengths = lists.stream().mapToInt(List::size).distinct().count();
        boolean alike = owners.isLike(neighbours);
        if (widths.getMax() < 3) {
            return alike && known >= 0.9 && widths.getAverage() < 1.8 ? 1 : 0;
        }
        return alike && (known >= 0.7 || (lengths >= 3 && (known >= 0.3 || !probe.complete()))) ? 1 : 0;
    }

    /** Rows of one length may as well be weighted edges, of which each node starts one. */
    private static double fitEven(List<List<String>> lists, Values owners, double known) {
        int width = lists.get(0).size();
        Values last = new Values(lists.stream().map(list -> list.get(width - 1)).toList());
        if (known < 0.95 || lists.size() < 2 * width || 2 * last.distinct().size() < lists.size()) {
            return 0;
        }
        return width > 3 || owners.textual() ? 1 : 0.5;
    }

    private static boolean hasHeader(List<Row> rows, Reading reading) {
        return reading.option(ReadFlags.HEADER).orElseGet(() -> {
            Set<String> below =
                    rows.stream().skip(1).flatMap(row -> cells(row).stream()).collect(Collectors.toSet());
            Row first = rows.get(0);
            boolean words = first.width() > 1
                    && first.texts().stream()
                            .allMatch(cell ->
                                    Values.isText(cell) && !HeaderGuess.hasDigit(cell) && !below.contains(cell));
            return first.isEmpty(0)
                    || (words
                            && !below.isEmpty()
                            && (below.stream().allMatch(HeaderGuess::hasDigit)
                                    || first.texts().stream().anyMatch(ColumnNames::isFamiliar)));
        });
    }

    /** The node, which may be empty, and then its neighbours. */
    private static List<String> cells(Row row) {
        List<String> cells = new ArrayList<>(List.of(OWNER.split(row.text(0), 2)));
        // After a colon, commas may stand between the neighbours although spaces split the cells.
        boolean colon = OWNER.matcher(row.text(0)).find();
        IntStream.range(1, row.width())
                .mapToObj(row::text)
                .forEach(cell -> cells.addAll(colon ? List.of(cell.split(",", -1)) : List.of(cell)));
        cells.subList(1, cells.size()).removeIf(cell -> cell.isEmpty() || cell.equals(":"));
        return cells;
    }

    static List<Layer> read(SampledRows sample, Reading reading) {
        sample.dropTitles(Probe.titles(sample));
        reading.note("format", "adjacency list");
        reading.refuseOptions("an adjacency list", ReadFlags.COLUMNS, ReadFlags.WHERE, ReadFlags.WEIGHT);
        if (hasHeader(sample.rows(), reading)) {
            reading.note(
                    "header",
                    reading.place(Objects.requireNonNull(sample.next()).line()));
        }
        NetworkCollector collector = new NetworkCollector(reading);
        EdgeCollector edges = collector.whole();
        for (Row row = sample.next(); row != null; row = sample.next()) {
            Row list = Row.of(row.line(), cells(row));
            sample.requireId(list, 0);
            collector.declare(list.text(0));
            for (int neighbour = 1; neighbour < list.width(); neighbour++) {
                edges.add(list, 0, neighbour, Double.NaN, Direction.UNSTATED);
            }
        }
        return collector.finish();
    }
}
