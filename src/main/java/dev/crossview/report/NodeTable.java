package dev.crossview.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.analysis.agreement.AllPairs;
import dev.crossview.analysis.fitting.FitFamily;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.analysis.study.Plan;
import dev.crossview.fit.Fit;
import dev.crossview.fit.Scales;
import dev.crossview.fit.partition.CrossFit;
import dev.crossview.io.cell.Formulas;
import dev.crossview.numeric.RowGroups;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.ViewKind;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Each shared node's communities in each view, at each scale that was fitted. */
final class NodeTable {
    /**
     * One partition of the nodes.
     *
     * @param labels −1 for a node that has no community
     */
    record Column(String scale, int[] labels, IntFunction<String> names) {
        static Column numbered(String scale, int[] labels) {
            return new Column(scale, labels, label -> Integer.toString(label + 1));
        }

        static Column of(String scale, Fit fit) {
            return new Column(scale, fit.labels(), fit.memberships().communities()::get);
        }

        String nameAt(int node) {
            return labels[node] < 0 ? "" : names.apply(labels[node]);
        }
    }

    /**
     * One view.
     *
     * @param columns the first holds the communities behind the agreement, or without it those of the leading fit
     * @param links its edges or nearest rows, if it has such
     */
    record Layer(
            String name, List<Column> columns, @Nullable Network links) {
        Column communities() {
            return columns.get(0);
        }
    }

    private final NodeIds nodes;
    private final List<Layer> layers = new ArrayList<>();

    NodeTable(Analysis analysis) {
        Result result = analysis.result();
        Map<String, String> options = new TreeMap<>(result.provenance().options());
        options.keySet().removeIf(name -> name.contains("."));
        Plan plan = Plan.of(
                result.views().stream().map(ViewSummary::name).toList(),
                Options.defaults().with(options));
        nodes = analysis.fits().get(0).nodes();
        for (int view = 0; view < plan.names().size(); view++) {
            int position = view;
            Function<FitFamily, Optional<FittedView>> fitOf = family ->
                    plan.fitsOf(family).stream().skip(position).findFirst().map(analysis.fits()::get);
            FittedView leading = analysis.fits().get(plan.leadingFits().get(view));
            Optional<CrossFit> crossFit = fitOf.apply(FitFamily.FOLDS).map(FittedView::crossFit);
            List<Column> columns = new ArrayList<>();
            columns.add(crossFit.map(this::communitiesOf).orElseGet(() -> Column.of("community", leading.fit())));
            if (leading.kind() != ViewKind.MEMBERSHIPS) {
                fitOf.apply(FitFamily.COMMUNITIES)
                        .filter(fit -> crossFit.isPresent())
                        .ifPresent(fit -> columns.add(Column.of("model", fit.fit())));
                fitOf.apply(FitFamily.SCALES).ifPresent(fit -> addScales(fit, columns));
            }
            Network links = crossFit.map(fit -> fit.links().restrictTo(nodes)).orElse(leading.network());
            layers.add(new Layer(plan.names().get(view), columns, links));
        }
    }

    private Column communitiesOf(CrossFit fit) {
        int[] rows = fit.links().nodes().rowsOf(nodes);
        return Column.numbered(
                "community",
                IntStream.of(rows).map(row -> fit.communities()[row]).toArray());
    }

    private static void addScales(FittedView fitted, List<Column> columns) {
        columns.add(Column.of("blocks", fitted.fit()));
        Optional.ofNullable(fitted.scales().generous()).ifPresent(fit -> columns.add(Column.of("more-blocks", fit)));
        List<List<int[]>> partitions = fitted.scales().partitions();
        for (int scale = 0; scale < partitions.size(); scale++) {
            columns.add(Column.numbered(
                    Scales.NAMES.get(scale), partitions.get(scale).get(0)));
        }
    }

    NodeIds nodes() {
        return nodes;
    }

    List<Layer> layers() {
        return layers;
    }

    Layer layer(String name) {
        return layers.stream()
                .filter(layer -> layer.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** One row a node. The id comes first and every heading is distinct, as Cytoscape and pandas expect. */
    void writeCsv(Writer out) throws IOException {
        List<String> headings = new ArrayList<>(List.of("node"));
        List<IntFunction<String>> cells = new ArrayList<>(List.of(nodes::get));
        for (Layer layer : layers) {
            for (Column column : layer.columns()) {
                headings.add(layer.name() + ":" + column.scale());
                cells.add(column::nameAt);
            }
        }
        int texts = cells.size();
        for (List<Integer> pair : AllPairs.pairsOf(layers.size() <= AllPairs.MAX_VIEWS_IN_DETAIL ? layers.size() : 0)) {
            Layer first = layers.get(pair.get(0));
            Layer second = layers.get(pair.get(1));
            double[] one = neighboursTogether(first, second.communities().labels());
            double[] other = neighboursTogether(second, first.communities().labels());
            headings.add(first.name() + ":" + second.name() + ":neighbours-agree");
            cells.add(node ->
                    Double.isNaN(one[node] + other[node]) ? "" : Formats.decimals((one[node] + other[node]) / 2, 4));
        }
        try (CsvWriter csv = CsvTables.writer(out, texts)) {
            csv.writeRecord(headings.stream().map(Formulas::guard).toList());
            String[] row = new String[cells.size()];
            for (int node = 0; node < nodes.size(); node++) {
                for (int column = 0; column < row.length; column++) {
                    row[column] = Formulas.guard(cells.get(column).apply(node));
                }
                csv.writeRecord(row);
            }
        }
    }

    /** The share of each node's neighbours that have its label. Without links they are the others of its community. */
    private static double[] neighboursTogether(Layer layer, int[] labels) {
        Network links = layer.links();
        double[] shares = new double[labels.length];
        if (links == null) {
            int[] own = layer.communities().labels();
            Map<List<Integer>, Integer> both = overlaps(own, labels);
            RowGroups members = RowGroups.byKey(own, IntStream.of(own).max().orElse(0) + 1);
            Arrays.setAll(
                    shares,
                    node -> (both.getOrDefault(List.of(own[node], labels[node]), 1) - 1.0)
                            / (members.size(own[node]) - 1));
        } else {
            Arrays.setAll(
                    shares,
                    node -> (double) Arrays.stream(links.neighbours(), links.offsets()[node], links.offsets()[node + 1])
                                    .filter(other -> labels[other] == labels[node])
                                    .count()
                            / links.degree(node));
        }
        IntStream.range(0, labels.length).filter(node -> labels[node] < 0).forEach(node -> shares[node] = Double.NaN);
        return shares;
    }

    /** How many nodes have each two labels. */
    static Map<List<Integer>, Integer> overlaps(int[] first, int[] second) {
        Map<List<Integer>, Integer> counts = new HashMap<>();
        for (int node = 0; node < first.length; node++) {
            if (first[node] >= 0 && second[node] >= 0) {
                counts.merge(List.of(first[node], second[node]), 1, Integer::sum);
            }
        }
        return counts;
    }
}
