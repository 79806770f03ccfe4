package dev.crossview.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.io.cell.Numbers;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.ViewKind;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A random view is written in every form, and must come back the same. */
class RoundTripTest {
    private static final List<IntFunction<String>> ID_STYLES = List.of(
            Integer::toString,
            i -> "0".repeat(i % 3) + (i / 3 + 1),
            i -> "ENSG000001" + (10_000 + 7 * i),
            i -> "gene" + i,
            i -> (char) ('A' + i % 26) + "bc".repeat(1 + i / 26),
            i -> List.of("Zoë ", "O'Neil, ", "a;b", "\"q\" ", "<&>", "x|").get(i % 6) + i);

    @Property(tries = 40, seed = "1")
    void networks(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> ids = ids(random);
        int n = ids.size();
        boolean[][] joined = new boolean[n][n];
        List<List<String>> edges = new ArrayList<>();
        NetworkBuilder builder = Network.builder();
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j < n; j++) {
                if (j == i + 1 || random.nextInt(5) == 0) {
                    joined[i][j] = true;
                    joined[j][i] = true;
                    edges.add(random.nextBoolean() ? List.of(ids.get(i), ids.get(j)) : List.of(ids.get(j), ids.get(i)));
                    builder.addEdge(ids.get(i), ids.get(j));
                }
            }
        }
        Collections.shuffle(edges, random);
        Map<String, byte[]> forms = new LinkedHashMap<>();
        rowForms(ids, joined, edges).forEach((name, rows) -> forms.put(name, delimited(rows, random)));
        graphForms(ids, edges).forEach((name, text) -> forms.put(name, encode(text, random)));
        forms.put("xlsx", Xlsx.of(List.of(edges)));

        String expected = Texts.spell(builder.build());
        forms.forEach((name, bytes) -> assertThat(
                        Texts.spell(Texts.read(ViewKind.NETWORK, bytes, "").view()))
                .as(name)
                .isEqualTo(expected));

        List<List<String>> bare = matrix(ids, joined, false, false);
        String entries = lines(edges, edge -> (ids.indexOf(edge.get(0)) + 1) + " " + (ids.indexOf(edge.get(1)) + 1));
        String market = "%%MatrixMarket matrix coordinate pattern general\n" + n + " " + n + " " + edges.size() + "\n"
                + entries;
        String positional = "positional "
                + Texts.spell(Texts.read(ViewKind.NETWORK, entries, "").view());
        for (byte[] bytes : List.of(delimited(bare, random), encode(market, random))) {
            assertThat(Texts.spell(Texts.read(ViewKind.NETWORK, bytes, "").view()))
                    .isEqualTo(positional);
        }
    }

    @Property(tries = 60, seed = "2")
    void tables(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> ids = ids(random);
        List<String> columns =
                IntStream.range(0, 1 + random.nextInt(5)).mapToObj(i -> "m" + i).toList();
        double[][] values = new double[ids.size()][columns.size()];
        Map<String, String> labels = new LinkedHashMap<>();
        for (int row = 0; row < ids.size(); row++) {
            Arrays.setAll(values[row], column -> random.nextGaussian() * Math.pow(10, random.nextInt(16) - 8));
            labels.put(ids.get(row), List.of("red", "dark blue", "7").get(random.nextInt(3)));
        }
        int idAt = random.nextInt(columns.size() + 1);
        char mark = random.nextBoolean() ? '.' : ',';
        List<List<String>> rows = new ArrayList<>(List.of(insert(columns, idAt, "ID")));
        for (int row = 0; row < ids.size(); row++) {
            rows.add(insert(
                    Arrays.stream(values[row])
                            .mapToObj(value -> Double.toString(value).replace('.', mark))
                            .toList(),
                    idAt,
                    ids.get(row)));
        }
        List<List<String>> labelRows = new ArrayList<>(List.of(List.of("node", "group")));
        labels.forEach((id, label) -> labelRows.add(List.of(id, label)));

        for (byte[] bytes :
                List.of(delimited(rows, random), delimited(indexed(rows), random), Xlsx.of(List.of(rows)))) {
            assertThat(Texts.spell(Texts.read(ViewKind.FEATURES, bytes, "").view()))
                    .isEqualTo(Texts.spell(FeatureTable.of(ids, columns, values)));
        }
        for (var form : List.of(labelRows, indexed(labelRows), labelRows.subList(1, labelRows.size()))) {
            assertThat(Texts.spell(Texts.read(ViewKind.MEMBERSHIPS, delimited(form, random), "")
                            .view()))
                    .isEqualTo(Texts.spell(MembershipTable.ofLabels(labels)));
        }
    }

    @Property(tries = 2_000, seed = "3")
    void numbersParseAsTheJdkParsesThem(@ForAll long seed) {
        Random random = new Random(seed);
        String text = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(20))
                .toPlainString();

        assertThat(Numbers.POINT.parse(text)).isEqualTo(Double.parseDouble(text));
        assertThat(Numbers.COMMA.parse(text.replace('.', ','))).isEqualTo(Double.parseDouble(text));
    }

    private static List<String> ids(Random random) {
        List<String> ids = IntStream.range(0, 6 + random.nextInt(30))
                .mapToObj(ID_STYLES.get(random.nextInt(ID_STYLES.size())))
                .collect(Collectors.toList());
        Collections.shuffle(ids, random);
        return ids;
    }

    private static Map<String, List<List<String>>> rowForms(
            List<String> ids, boolean[][] joined, List<List<String>> edges) {
        List<List<String>> headed = insert(edges, 0, List.of("Source", "TARGET"));
        Map<String, List<List<String>>> forms = new LinkedHashMap<>();
        forms.put("bare edges", edges);
        forms.put("edges under a header", headed);
        forms.put("edges with an index", indexed(headed));
        forms.put(
                "weighted edges",
                edges.stream().map(edge -> insert(edge, 2, "0.5")).toList());
        forms.put("SIF", edges.stream().map(edge -> insert(edge, 1, "pp")).toList());
        forms.put("matrix named on both sides", matrix(ids, joined, true, true));
        forms.put("matrix named on top", matrix(ids, joined, true, false));
        forms.put("matrix named on the left", matrix(ids, joined, false, true));
        return forms;
    }

    private static Map<String, String> graphForms(List<String> ids, List<List<String>> edges) {
        Function<String, Integer> key = id -> ids.indexOf(id) + 1;
        return new TreeMap<>(Map.of(
                "GraphML",
                "<graphml><graph>\n" + lines(ids, id -> "<node id=\"" + Texts.xml(id) + "\"/>")
                        + lines(
                                edges,
                                edge -> "<edge source=\"" + Texts.xml(edge.get(0)) + "\" target=\""
                                        + Texts.xml(edge.get(1)) + "\"/>")
                        + "</graph></graphml>",
                "GML",
                "graph [\n" + lines(ids, id -> "node [ id " + key.apply(id) + " label \"" + Texts.xml(id) + "\" ]")
                        + lines(
                                edges,
                                edge -> "edge [ source " + key.apply(edge.get(0)) + " target " + key.apply(edge.get(1))
                                        + " ]")
                        + "]",
                "Pajek",
                "*Vertices " + ids.size() + "\n" + lines(ids, id -> key.apply(id) + " " + quote(id)) + "*Edges\n"
                        + lines(edges, edge -> key.apply(edge.get(0)) + " " + key.apply(edge.get(1))),
                "multinet",
                "#EDGES\n" + lines(edges, edge -> quote(edge.get(0)) + "," + quote(edge.get(1)) + ",only")));
    }

    private static List<List<String>> matrix(List<String> ids, boolean[][] joined, boolean top, boolean left) {
        List<List<String>> rows = new ArrayList<>(top ? List.of(left ? insert(ids, 0, "") : ids) : List.of());
        for (int i = 0; i < ids.size(); i++) {
            boolean[] row = joined[i];
            List<String> cells = IntStream.range(0, row.length)
                    .mapToObj(j -> row[j] ? "1" : "0")
                    .toList();
            rows.add(left ? insert(cells, 0, ids.get(i)) : cells);
        }
        return rows;
    }

    private static List<List<String>> indexed(List<List<String>> rows) {
        return IntStream.range(0, rows.size())
                .mapToObj(i -> insert(rows.get(i), 0, i == 0 ? "" : Integer.toString(i - 1)))
                .toList();
    }

    private static byte[] delimited(List<List<String>> rows, Random random) {
        String separator = List.of(",", ";", "\t", " ", "   ", " , ").get(random.nextInt(6));
        boolean always = random.nextInt(4) == 0;
        String preamble = List.of("", "", "# a remark, of sorts\n", "Data for the study\n\n")
                .get(random.nextInt(4));
        boolean gaps = random.nextInt(4) == 0;
        UnaryOperator<String> cell = text -> always || !text.matches("[\\w.-]+") ? quote(text) : text;
        return encode(
                preamble
                        + lines(
                                rows,
                                row -> row.stream().map(cell).collect(Collectors.joining(separator))
                                        + (gaps && random.nextInt(5) == 0 ? "\n" : "")),
                random);
    }

    private static byte[] encode(String text, Random random) {
        String encoding =
                List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252").get(random.nextInt(4));
        byte[] bytes = text.replace("\n", List.of("\n", "\r\n", "\r").get(random.nextInt(3)))
                .getBytes(Charset.forName(encoding));
        return random.nextInt(3) == 0 ? Texts.gzip(bytes) : bytes;
    }

    private static String quote(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    private static <T> String lines(List<T> items, Function<T, String> line) {
        return items.stream().map(item -> line.apply(item) + "\n").collect(Collectors.joining());
    }

    private static <T> List<T> insert(List<T> items, int index, T item) {
        List<T> longer = new ArrayList<>(items);
        longer.add(index, item);
        return longer;
    }
}
