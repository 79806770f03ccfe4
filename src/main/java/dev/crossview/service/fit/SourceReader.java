package dev.crossview.service.fit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crossview.event.avro.Source;
import dev.crossview.io.ReadOptions;
import dev.crossview.io.ViewReader;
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
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns the source in an event into data, with the same readers as the command line. */
final class SourceReader {
    private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");

    @FunctionalInterface
    private interface Parser<T> {
        T parse(InputStream in, String displayName, ReadOptions options);
    }

    private final Store store;
    private final InputRoots roots;

    SourceReader(Store store, InputRoots roots) {
        this.store = store;
        this.roots = roots;
    }

    SourcedView view(ViewKind kind, Source source) {
        SourcedView view =
                ready(source).orElseGet(() -> parse(source, (in, name, how) -> ViewReader.read(kind, in, name, how)));
        if (view.view().kind() != kind) {
            throw invalid("The source is of the kind " + view.view().kind() + ", not " + kind + ".");
        }
        return view;
    }

    Network network(Source source) {
        return (Network) view(ViewKind.NETWORK, source).view();
    }

    SourcedView strata(Source source) {
        SourcedView strata = ready(source).orElseGet(() -> parse(source, ViewReader::strata));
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
        return ready.map(view -> view.view().nodes().asList()).orElseGet(() -> parse(source, ViewReader::ids));
    }

    /** The view of a source that needs no parsing. */
    private Optional<SourcedView> ready(Source source) {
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

    private <T> T parse(Source source, Parser<T> parser) {
        ReadOptions options = ReadOptions.defaults().with(source.getRead());
        String name = Stream.of(source.getFileName(), source.getFile(), "the event's data")
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        try (InputStream in = open(source)) {
            return parser.parse(in, name, options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private InputStream open(Source source) throws IOException {
        if (source.getText() != null) {
            return new ByteArrayInputStream(source.getText().getBytes(UTF_8));
        }
        if (source.getFile() != null) {
            return roots.open(source.getFile());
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
