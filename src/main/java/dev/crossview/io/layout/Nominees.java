package dev.crossview.io.layout;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Values;
import dev.crossview.io.table.ColumnNames;
import dev.crossview.io.table.Columns;
import dev.crossview.io.table.HeaderGuess;
import dev.crossview.io.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where a table of nominations has its respondents, and the names that they give.
 *
 * @param lists whether a cell may hold several
 * @param spaced whether spaces separate those, as they may if no id has one
 */
record Nominees(int owner, int[] named, boolean lists, boolean spaced) {
    private static final int MAX_COLUMNS = 500;
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final Pattern BRACKETS = Pattern.compile("^(c\\(|[\\[({])(.*)[\\])}]$");
    private static final Pattern QUOTED = Pattern.compile("^(['\"])(.*)\\1$");
    private static final Pattern BETWEEN = Pattern.compile("\\h*[,;|]\\h*");
    static final Pattern NOBODY = Pattern.compile("0|-\\d+|9{2,}");

    List<String> names(String cell) {
        if (cell.chars().allMatch(Character::isLetterOrDigit)) {
            return Numbers.isMissing(cell) ? List.of() : List.of(cell);
        }
        String bare = lists ? BRACKETS.matcher(cell).replaceFirst("$2") : cell;
        Stream<String> names = lists ? BETWEEN.splitAsStream(spaced ? bare.replace(' ', ',') : bare) : Stream.of(bare);
        return names.map(name -> QUOTED.matcher(name).replaceFirst("$2"))
                .filter(name -> !Numbers.isMissing(name))
                .toList();
    }

    Values all(Table table) {
        return new Values(Arrays.stream(named)
                .boxed()
                .flatMap(column -> table.values(column).cells().stream())
                .flatMap(cell -> names(cell).stream())
                .toList());
    }

    static Optional<Nominees> find(Table table) {
        int size = Math.min(MAX_COLUMNS, table.columns().size());
        if (table.firstRows().size() < 4) {
            return Optional.empty();
        }
        Optional<int[]> ends = ColumnNames.endpoints(table.columns().names());
        // Where the first two columns are edges as they stand, a list elsewhere is only a remark on them.
        boolean edges = ends.isPresent() || !table.hasHeader() || new EndEvidence(table, 0, 1).shared() > 0.5;
        int[] usual = ends.orElse(new int[] {0, 1});
        List<Nominees> shapes = new ArrayList<>();
        for (int owner = 0; owner < Math.min(size, 8); owner++) {
            Values owners = table.values(owner);
            boolean spaced = owners.cells().stream().noneMatch(cell -> cell.contains(" "));
            boolean distinct = owners.nearlyDistinct();
            for (int[] group : distinct ? numberedGroups(table.columns(), owner, size) : List.<int[]>of()) {
                shapes.add(new Nominees(owner, group, false, false));
            }
            for (int column = 0; column < Math.min(size, 30); column++) {
                boolean pair = (owner == usual[0] && column == usual[1])
                        || (owner == usual[1] && column == usual[0] && ends.isEmpty());
                if (column != owner && (edges ? pair : distinct)) {
                    shapes.add(new Nominees(owner, new int[] {column}, true, spaced));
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

    private static boolean fits(Nominees shape, Table table) {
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
}
