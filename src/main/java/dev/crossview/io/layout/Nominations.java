package dev.crossview.io.layout;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.Values;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.edges.EdgeCollector;
import dev.crossview.io.edges.EdgeColumns;
import dev.crossview.io.edges.Layer;
import dev.crossview.io.edges.NetworkCollector;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.Columns;
import dev.crossview.io.table.HeaderGuess;
import dev.crossview.io.table.RowFilter;
import dev.crossview.io.table.SampledRows;
import dev.crossview.io.table.Table;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A table with a row for each respondent, who names others in numbered columns or as a list in one cell.
 *
 * @param lists whether a cell may hold several
 * @param spaced whether spaces separate those, as they may if no id has one
 */
record Nominations(int owner, int[] named, boolean lists, boolean spaced) {
    private static final int MAX_COLUMNS = 500;
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final Pattern BRACKETS = Pattern.compile("^(c\\(|[\\[({])(.*)[\\])}]$");
    private static final Pattern QUOTED = Pattern.compile("^(['\"])(.*)\\1$");
    private static final Pattern BETWEEN = Pattern.compile("\\h*[,;|]\\h*");
    private static final Pattern NOBODY = Pattern.compile("0|-\\d+|9{2,}");

    static double fit(Probe probe) {
        return probe.table().flatMap(Nominations::find).isPresent() ? 1 : 0;
    }

    static List<Layer> read(SampledRows sample, Reading reading) {
        Table table = Table.of(sample, reading);
        reading.refuseOptions("a table of nominations", ReadFlags.WEIGHT);
        Nominations shape = shapeOf(table, reading);
        reading.note("format", "nominations");
        reading.note("ids", table.columns().describe(shape.owner()));
        reading.note("nominees", Phrases.some(table.columns().labels(shape.named()), 6));
        NetworkCollector collector = new NetworkCollector(reading);
        EdgeCollector edges = collector.whole();
        collector.hints().directed = true;
        RowFilter filter = new RowFilter(table.columns(), Numbers.POINT, EdgeColumns.NONE, reading);
        for (int left = table.headerOpen() ? headings(table, shape) : 0; left > 0; left--) {
            reading.note(
                    "header", reading.place(Objects.requireNonNull(table.next()).line()));
        }
        Set<String> owners = new HashSet<>();
        Set<String> codes = new TreeSet<>();
        for (Row row = table.next(); row != null; row = table.next()) {
            if (filter.accepts(row)) {
                table.columns().requireId(row, shape.owner(), reading);
                String owner = row.text(shape.owner());
                collector.declare(owner);
                owners.add(owner);
                for (int column : shape.named()) {
                    for (String name : shape.names(row.text(column))) {
                        edges.add(Row.of(row.line(), List.of(owner, name)), 0, 1, Double.NaN, Direction.UNSTATED);
                        codes.addAll(NOBODY.matcher(name).matches() ? List.of(name) : List.of());
                    }
                }
            }
        }
        collector.countFiltered(filter.finish());
        codes.removeAll(owners);
        if (!codes.isEmpty()) {
            reading.warn(
                    "PLACEHOLDER_ID",
                    Phrases.some(codes, 4)
                            + " has no row, and was read as a node. If it stands for nobody, leave its cells empty.");
        }
        return collector.finish();
    }

    private List<String> names(String cell) {
        if (cell.chars().allMatch(Character::isLetterOrDigit)) {
            return Numbers.isMissing(cell) ? List.of() : List.of(cell);
        }
        String bare = lists ? BRACKETS.matcher(cell).replaceFirst("$2") : cell;
        Stream<String> names = lists ? BETWEEN.splitAsStream(spaced ? bare.replace(' ', ',') : bare) : Stream.of(bare);
        return names.map(name -> QUOTED.matcher(name).replaceFirst("$2"))
                .filter(name -> !Numbers.isMissing(name))
                .toList();
    }

    private Values all(Table table) {
        return new Values(Arrays.stream(named)
                .boxed()
                .flatMap(column -> table.values(column).cells().stream())
                .flatMap(cell -> names(cell).stream())
                .toList());
    }

    private static Optional<Nominations> find(Table table) {
        int size = Math.min(MAX_COLUMNS, table.columns().size());
        if (table.firstRows().size() < 4) {
            return Optional.empty();
        }
        Optional<int[]> ends = ColumnNames.endpoints(table.columns().names());
        // Where the first two columns are edges as they stand, a list elsewhere is only a remark on them.
        boolean edges = ends.isPresent() || !table.hasHeader() || new EndEvidence(table, 0, 1).shared() > 0.5;
        int[] usual = ends.orElse(new int[] {0, 1});
        List<Nominations> shapes = new ArrayList<>();
        for (int owner = 0; owner < Math.min(size, 8); owner++) {
            Values owners = table.values(owner);
            boolean spaced = owners.cells().stream().noneMatch(cell -> cell.contains(" "));
            boolean distinct = owners.nearlyDistinct();
            for (int[] group : distinct ? numberedGroups(table.columns(), owner, size) : List.<int[]>of()) {
                shapes.add(new Nominations(owner, group, false, false));
            }
            for (int column = 0; column < Math.min(size, 30); column++) {
                boolean pair = (owner == usual[0] && column == usual[1])
                        || (owner == usual[1] && column == usual[0] && ends.isEmpty());
                if (column != owner && (edges ? pair : distinct)) {
                    shapes.add(new Nominations(owner, new int[] {column}, true, spaced));
                }
            }
        }
        return shapes.stream()
                .filter(shape -> fits(shape, table))
                .min(Comparator.comparing(shape -> EdgeEnds.isIndex(table, shape.owner())));
    }

    /** Columns such as friend1, friend2 and friend3. */
    private static List<int[]> numberedGroups(Columns columns, int owner, int size) {
        Map<String, List<Integer>> byStem = new LinkedHashMap<>();
        for (int column = 0; column < size; column++) {
            String name = columns.name(column);
            if (HeaderGuess.hasDigit(name)) {
                byStem.computeIfAbsent(NUMBER.matcher(name).replaceAll("#"), stem -> new ArrayList<>())
                        .add(column);
            }
        }
        return byStem.values().stream()
                .filter(group -> group.size() > 1 && !group.contains(owner))
                .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    private static boolean fits(Nominations shape, Table table) {
        Values owners = table.values(shape.owner());
        if (shape.lists()) {
            Values cells = table.values(shape.named()[0]);
            List<String> several = cells.cells().stream()
                    .filter(cell -> cell.chars().anyMatch(c -> ",;| ".indexOf(c) >= 0)
                            && shape.names(cell).size() > 1)
                    .toList();
            if (several.size() < 2) {
                return false;
            }
            Values parts = new Values(
                    several.stream().flatMap(cell -> shape.names(cell).stream()).toList());
            boolean coded =
                    !table.complete() && several.size() >= 0.2 * cells.cells().size() && parts.spansSameAs(owners);
            return !several.stream().allMatch(Numbers::isNumber)
                    && new Values(several).shareIn(owners.distinct()) == 0
                    && (parts.shareIn(owners.distinct()) >= 0.6 || coded);
        }
        if (table.values(shape.named()[0]).fractions()) {
            return false;
        }
        Values named = shape.all(table);
        boolean gaps =
                named.cells().size() < shape.named().length * owners.cells().size();
        List<String> names = table.columns().labels(shape.named());
        // Numbered edges between numbered nodes, as under "id, node1, node2", look much the same.
        boolean pair = names.size() == 2
                && (ColumnNames.endpoints(names).isPresent() || names.get(0).matches("[VvXx]?\\d"));
        if (!owners.textual() && (EdgeEnds.isIndex(table, shape.owner()) || (pair && !gaps))) {
            return false;
        }
        long twice = table.firstRows().stream()
                .map(row -> Arrays.stream(shape.named())
                        .mapToObj(row::text)
                        .filter(name -> !isBlank(name))
                        .toList())
                .filter(row -> new HashSet<>(row).size() < row.size())
                .count();
        boolean known = named.shareIn(owners.distinct()) >= 0.6 && owners.shareIn(named.distinct()) >= 0.5;
        return twice <= owners.cells().size() / 10
                && named.isLike(owners)
                && (known || (!table.complete() && !pair && (gaps || owners.textual())));
    }

    private static boolean isBlank(String name) {
        return Numbers.isMissing(name) || NOBODY.matcher(name).matches();
    }

    /** How many of the first rows are a header, which may have a title above it. */
    private static int headings(Table table, Nominations shape) {
        List<Row> rows = table.firstRows();
        boolean titled = rows.size() > 1 && rows.get(0).width() == 1 && isHeading(rows.get(1), table, shape);
        return titled ? 2 : isHeading(rows.get(0), table, shape) ? 1 : 0;
    }

    /** Two words that nobody else is or names, over lists of ids, head their columns whatever words they are. */
    private static boolean isHeading(Row first, Table table, Nominations shape) {
        List<String> names = shape.names(first.text(shape.named()[0]));
        Values named = shape.all(table);
        return names.size() == 1
                && first.texts().stream().noneMatch(HeaderGuess::hasDigit)
                && !named.cells().contains(first.text(shape.owner()))
                && !table.values(shape.owner()).cells().contains(names.get(0))
                && Collections.frequency(named.cells(), names.get(0)) == 1;
    }

    private static Nominations shapeOf(Table table, Reading reading) {
        int[] chosen = table.columns().chosen(reading);
        Optional<Nominations> found = chosen.length == 0 ? find(table) : Optional.empty();
        if (found.isEmpty() && chosen.length < 2) {
            throw reading.error(
                    "BAD_OPTION", "--columns must name the respondent's column, and then those of the nominees.");
        }
        return found.orElseGet(() ->
                new Nominations(chosen[0], Arrays.copyOfRange(chosen, 1, chosen.length), chosen.length == 2, false));
    }
}
