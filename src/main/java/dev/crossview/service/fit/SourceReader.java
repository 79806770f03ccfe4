package dev.crossview.service.fit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crossview.event.Sources;
import dev.crossview.event.avro.Source;
import dev.crossview.io.FileViews;
import dev.crossview.io.Inspection;
import dev.crossview.io.ReadOptions;
import dev.crossview.io.bytes.Input;
import dev.crossview.store.Store;
import dev.crossview.view.EdgeType;
import dev.crossview.view.InputException;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.Phrases;
import dev.crossview.view.SourcedView;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** Turns the source in an event into data, with the same readers as the command line. */
record SourceReader(Store store, InputRoots roots) {
    private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");

    SourcedView view(ViewKind kind, Source source) {
        return view(kind, source, Inspection::source);
    }

    private SourcedView view(ViewKind kind, Source source, Function<Inspection, SourcedView> check) {
        SourcedView view =
                ready(source).orElseGet(() -> check.apply(file(source).inspect(kind)));
        if (view.view().kind() != kind) {
            throw invalid("The source is of the kind " + view.view().kind() + ", not " + kind + ".");
        }
        return view;
    }

    record Named(String name, String formerName, SourcedView view) {}

    /** The view under its name, or with the option {@code layers} each layer under that name, a dash and its own. */
    List<Named> views(String name, ViewKind kind, Source source) {
        if (!ReadOptions.defaults().with(source.getRead()).byLayer()) {
            return List.of(new Named(name, Sources.formerName(source).orElse(name), view(kind, source)));
        }
        requireOneForm(source);
        if (source.getEdges() != null) {
            throw invalid("Layers come only from a text, a file or an upload.");
        }
        return file(source).read(kind, List.of()).stream()
                .map(layer -> new Named(name + "-" + layer.layer(), name + "-" + layer.formerLayer(), layer.source()))
                .toList();
    }

    /** Edges for a network of this type, read as it was. */
    Network edges(Source source, EdgeType type) {
        return (Network) change(source, type, Inspection::source).view();
    }

    /** The same for edges to remove, whose weights do not matter. */
    Network pairs(Source source, EdgeType type) {
        SourcedView pairs = change(source, new EdgeType(EdgeType.Weighting.NONE, type.directed()), Inspection::source);
        if (type.weighted() && pairs.cleaning().zeroWeightRows() > 0) {
            throw invalid("A row of weight 0 is no edge, so it would remove none. Leave out the weights.");
        }
        return (Network) pairs.view();
    }

    Network newWeights(Source source, EdgeType type) {
        if (source.getEdges() != null && source.getWeights() == null) {
            throw invalid("The edges to reweigh need 'weights'.");
        }
        SourcedView edges = change(source, type, read -> {
            if (read.countedRows() && !source.getRead().containsKey("weight")) {
                throw invalid(
                        "The edges to reweigh have no weights. Add a column of them, or count the rows with the reading option weight=none.");
            }
            return read.source();
        });
        if (edges.cleaning().zeroWeightRows() > 0) {
            throw invalid("A weight of 0 is no edge. Remove the edge instead.");
        }
        return (Network) edges.view();
    }

    /** A change has no place for warnings, so one that would lose weighted rows is refused. */
    private SourcedView change(Source source, EdgeType type, Function<Inspection, SourcedView> check) {
        SourcedView view = view(ViewKind.NETWORK, EdgeSources.readAs(source, type), check);
        for (Warning warning : view.warnings()) {
            if (type.weighted() && warning.code().equals("MISSING_WEIGHTS")) {
                throw invalid("A change must have all its weights. " + warning.message());
            }
        }
        return view;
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

    /** The bytes that a change names outside its event. */
    long sizeIn(Object change) {
        SpecificRecord fields = (SpecificRecord) change;
        return fields.getSchema().getFields().stream()
                .mapToLong(field -> fields.get(field.pos()) instanceof Source source ? sizeOf(source) : 0)
                .sum();
    }

    private long sizeOf(Source source) {
        if (source.getFile() != null) {
            return roots.sizeOf(source.getFile());
        }
        String hash = source.getUpload() == null ? source.getStored() : source.getUpload();
        return hash == null ? 0 : store.sizeOf(hash);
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
        if (source.getWeights() != null && source.getEdges() == null) {
            throw invalid("'weights' goes only with 'edges'.");
        }
        if (!parsed && source.getEdges() == null && !source.getRead().isEmpty()) {
            throw invalid("Reading options apply only to a text, a file or an upload.");
        }
    }

    /** The view of a source that needs no parsing. */
    private Optional<SourcedView> ready(Source source) {
        requireOneForm(source);
        if (source.getEdges() != null) {
            return Optional.of(EdgeSources.inline(source));
        }
        return Optional.ofNullable(source.getStored()).map(stored -> store.view(hash(stored)));
    }

    /** A file that a reading option names is held to the input roots too. */
    private FileViews file(Source source) {
        String name = Stream.of(source.getFileName(), source.getFile(), "the event's data")
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        Input input = source.getFile() != null
                ? roots.input(source.getFile(), name)
                : new Input.Named(name, () -> bytesOf(source));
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

    static InputException invalid(String message) {
        return new InputException("BAD_SOURCE", message);
    }
}
