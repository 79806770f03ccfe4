package dev.crossview.service.fit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crossview.event.avro.Source;
import dev.crossview.io.FileViews;
import dev.crossview.io.ReadOptions;
import dev.crossview.io.bytes.Input;
import dev.crossview.store.Store;
import dev.crossview.view.InputException;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.Phrases;
import dev.crossview.view.SourcedView;
import dev.crossview.view.ViewKind;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns the source in an event into data, with the same readers as the command line. */
final class SourceReader {
    private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");

    private final Store store;
    private final InputRoots roots;

    SourceReader(Store store, InputRoots roots) {
        this.store = store;
        this.roots = roots;
    }

    SourcedView view(ViewKind kind, Source source) {
        SourcedView view = ready(source).orElseGet(() -> file(source).view(kind));
        if (view.view().kind() != kind) {
            throw invalid("The source is of the kind " + view.view().kind() + ", not " + kind + ".");
        }
        return view;
    }

    /** The view under its name, or with the option {@code layers} each layer under that name, a dash and its own. */
    Map<String, SourcedView> views(String name, ViewKind kind, Source source) {
        if (!ReadOptions.defaults().with(source.getRead()).byLayer()) {
            return Map.of(name, view(kind, source));
        }
        requireOneForm(source);
        Map<String, SourcedView> layers = new LinkedHashMap<>();
        file(source).read(kind, List.of()).forEach(layer -> layers.put(name + "-" + layer.layer(), layer.source()));
        return layers;
    }

    Network network(Source source) {
        return (Network) view(ViewKind.NETWORK, source).view();
    }

    SourcedView strata(Source source) {
        SourcedView strata = ready(source).orElseGet(() -> file(source).strata());
        if (!(strata.view() instanceof MembershipTable)) {
            throw invalid("Strata must be a table of labels.");
        }
        return strata;
    }

    List<String> ids(Source source) {
        Optional<SourcedView> ready = ready(source);
        if (source.getIds() != null) {
            return source.getIds();
        }
        return ready.map(view -> view.view().nodes().asList())
                .orElseGet(() -> file(source).ids());
    }

    private static void requireOneForm(Source source) {
        long given = Stream.of(
                        source.getText(),
                        source.getEdges(),
                        source.getIds(),
                        source.getFile(),
                        source.getUpload(),
                        source.getStored())
                .filter(Objects::nonNull)
                .count();
        if (given != 1) {
            throw invalid("A source needs exactly one of text, edges, ids, file, upload and stored.");
        }
        boolean parsed = source.getText() != null || source.getFile() != null || source.getUpload() != null;
        if (!parsed && !source.getRead().isEmpty()) {
            throw invalid("Reading options apply only to a text, a file or an upload.");
        }
    }

    /** The view of a source that needs no parsing. */
    private Optional<SourcedView> ready(Source source) {
        requireOneForm(source);
        if (source.getStored() != null) {
            return Optional.of(store.view(hash(source.getStored())));
        }
        return Optional.ofNullable(source.getEdges()).map(SourceReader::ofEdges);
    }

    private static SourcedView ofEdges(List<List<String>> edges) {
        NetworkBuilder builder = Network.builder();
        for (List<String> edge : edges) {
            if (edge.size() != 2 || edge.stream().anyMatch(String::isBlank)) {
                throw invalid("An edge is a pair of node ids, not [" + Phrases.some(edge, 4) + "].");
            }
            builder.addEdge(edge.get(0).strip(), edge.get(1).strip());
        }
        SourcedView view = SourcedView.of(builder.build());
        return new SourcedView(view.view(), view.sha256(), builder.cleaning(), List.of());
    }

    /** A file that a reading option names is held to the input roots too. */
    private FileViews file(Source source) {
        String name = Stream.of(source.getFileName(), source.getFile(), "the event's data")
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        Input input = source.getFile() != null
                ? roots.input(source.getFile(), name)
                : new Input() {
                    @Override
                    public String name() {
                        return name;
                    }

                    @Override
                    public InputStream open() throws IOException {
                        return bytesOf(source);
                    }
                };
        return new FileViews(
                input, ReadOptions.defaults().with(source.getRead()), location -> roots.input(location, location));
    }

    private InputStream bytesOf(Source source) throws IOException {
        if (source.getText() != null) {
            return new ByteArrayInputStream(source.getText().getBytes(UTF_8));
        }

        if (source.getUpload() == null) {
            throw invalid("A list of ids can only be the source of RemoveRows.");
        }
        // The store verifies an object only once it has been read whole, and nothing unverified is parsed.
        Path copy = Files.createTempFile("crossview-upload-", "");
        try {
            store.copyTo(hash(source.getUpload()), copy);
            return Files.newInputStream(copy, StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }

    private static String hash(String text) {
        if (!HASH.matcher(text).matches()) {
            throw invalid(Phrases.quote(text) + " is not a SHA-256 in 64 lower-case hexadecimal digits.");
        }
        return text;
    }

    private static InputException invalid(String message) {
        return new InputException("BAD_SOURCE", message);
    }
}
