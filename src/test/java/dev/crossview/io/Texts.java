package dev.crossview.io;

import dev.crossview.io.bytes.Input;
import dev.crossview.io.cell.Numbers;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Reads literal files, and spells views out so that tests can compare them with literals. */
final class Texts {
    private Texts() {}

    /** Options are written as in {@code where=a=1 skip=2}. */
    static ReadOptions options(String options) {
        Map<String, String> settings = new HashMap<>();
        for (String option : options == null || options.isBlank()
                ? new String[0]
                : options.strip().split(" +")) {
            String[] parts = option.split("=", 2);
            settings.merge(parts[0], parts[1], (a, b) -> a + "\n" + b);
        }
        return ReadOptions.defaults().with(settings);
    }

    static SourcedView read(ViewKind kind, byte[] bytes, String options) {
        return ViewReader.read(kind, new ByteArrayInputStream(bytes), "file", options(options));
    }

    static SourcedView read(ViewKind kind, String text, String options) {
        return read(kind, text.getBytes(StandardCharsets.UTF_8), options);
    }

    static List<String> codes(SourcedView source) {
        return source.warnings().stream().map(Warning::code).toList();
    }

    /** Edges as {@code a-b} or {@code a>b:2} and bare nodes as {@code c}; rows as {@code a:1,2} after the columns in brackets. */
    static String spell(View view) {
        StringJoiner words = new StringJoiner(" ");
        NodeIds nodes = view.nodes();
        if (nodes.positional()) {
            words.add("positional");
        }
        if (view instanceof Network network) {
            for (int node = 0; node < nodes.size(); node++) {
                int from = node;
                if (network.degree(node) == 0) {
                    words.add(nodes.get(node));
                }
                boolean directed = network.edgeType().directed();
                Arrays.stream(network.neighbours(), network.offsets()[node], network.offsets()[node + 1])
                        .filter(other -> directed ? !Double.isNaN(network.weight(from, other)) : other > from)
                        .forEach(other -> words.add(nodes.get(from)
                                + (directed ? ">" : "-")
                                + nodes.get(other)
                                + (network.edgeType().weighted()
                                        ? ":" + Numbers.spell(network.weight(from, other))
                                        : "")));
            }
        } else if (view instanceof MembershipTable table && table.labelled()) {
            IntStream.range(0, nodes.size()).forEach(row -> words.add(nodes.get(row) + ":" + table.label(row)));
        } else {
            List<String> columns =
                    view instanceof FeatureTable table ? table.columns() : ((MembershipTable) view).communities();
            double[] values =
                    view instanceof FeatureTable table ? table.values() : ((MembershipTable) view).probabilities();
            words.add("[" + String.join(",", columns) + "]");
            for (int row = 0; row < nodes.size(); row++) {
                words.add(nodes.get(row) + ":"
                        + Arrays.stream(values, row * columns.size(), (row + 1) * columns.size())
                                .mapToObj(value -> Double.toString(value).replaceFirst("\\.0$", ""))
                                .collect(Collectors.joining(",")));
            }
        }
        return words.toString();
    }

    static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    static byte[] zip(Map<String, String> files) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed)) {
            for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTime(0);
                out.putNextEntry(entry);
                out.write(file.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    static String xml(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }

    static List<String> ids(InputStream in, String name, ReadOptions options) {
        return new FileViews(Input.of(in, name), options, Input::ofPath).ids();
    }
}
