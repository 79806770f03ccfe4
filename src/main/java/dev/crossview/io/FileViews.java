package dev.crossview.io;

import dev.crossview.io.bytes.Hashed;
import dev.crossview.io.bytes.Input;
import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.edges.Layer;
import dev.crossview.io.format.GraphFormat;
import dev.crossview.io.layout.NetworkLayout;
import dev.crossview.io.layout.NodeTables;
import dev.crossview.io.reading.Context;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.RowSources;
import dev.crossview.io.table.SampledRows;
import dev.crossview.option.Option;
import dev.crossview.view.InputException;
import dev.crossview.view.Internal;
import dev.crossview.view.Naming;
import dev.crossview.view.NodeIds;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads the views of one input. A file is read once, and its hash is taken from the very bytes that are parsed.
 *
 * @param locate finds a file that an option names, under the same rules as the input itself
 */
@Internal
public record FileViews(Input input, ReadOptions options, Function<String, Input> locate) {
    /** A view, or with {@code --layers} one for each layer. The peers are the ids of the other views, if known. */
    public List<Inspection> read(ViewKind kind, List<NodeIds> peers) {
        Reading reading = start(kind, peers);
        if (kind != ViewKind.NETWORK) {
            return List.of(readTable(reading, NodeTables::view));
        }
        reading.refuseOptions("a network", ReadFlags.OF_TABLES);
        if (reading.has(ReadFlags.DIRECTED)) {
            reading.refuseOptions("a view that is --directed", ReadFlags.UNDIRECTED);
        }
        Hashed<List<Layer>> read = Hashed.read(
                input,
                reading,
                content -> GraphFormat.of(content, reading)
                        .map(format -> format.networks((TextInput) content, reading))
                        .orElseGet(() -> NetworkLayout.read(
                                new SampledRows(RowSources.of(content, reading), reading),
                                reading.option(GraphFormat.OPTION),
                                reading)));
        Set<String> taken = Naming.noneTaken();
        Set<String> formerlyTaken = Naming.noneTaken();
        List<Inspection> views = new ArrayList<>();
        for (Layer layer : read.value()) {
            List<Warning> warnings = Stream.concat(reading.warnings().stream(), layer.warnings().stream())
                    .toList();
            views.add(new Inspection(
                    nameOf(layer, Naming.CURRENT, taken),
                    nameOf(layer, Naming.FORMER, formerlyTaken),
                    new SourcedView(layer.network(), read.sha256(), layer.cleaning(), warnings),
                    reading.detected(),
                    reading.previewed()));
        }
        return views;
    }

    private String nameOf(Layer layer, Naming naming, Set<String> taken) {
        return options.byLayer() ? Naming.claim(naming.safe(layer.name(), "layer"), taken) : "";
    }

    /** The one view of a file that is not read by layers. */
    public SourcedView view(ViewKind kind) {
        return inspect(kind).source();
    }

    /** The same, with how it was read. */
    public Inspection inspect(ViewKind kind) {
        if (options.byLayer()) {
            throw new InputException("BAD_OPTION", "--layers makes several views, and only one can be given here.");
        }
        return read(kind, List.of()).get(0);
    }

    /** One label for each node, of which there may be as many as nodes. */
    public SourcedView strata() {
        return readTable(start(ViewKind.MEMBERSHIPS, List.of()), NodeTables::strata)
                .source();
    }

    /** The ids of a table, which needs no other column. */
    public List<String> ids() {
        return readTable(start(ViewKind.FEATURES, List.of()), NodeTables::ids)
                .source()
                .view()
                .nodes()
                .asList();
    }

    private Reading start(ViewKind kind, List<NodeIds> peers) {
        Context context = new Context(names(ReadFlags.LAYER_NAMES), names(ReadFlags.NODE_NAMES), peers);
        return new Reading(input.name(), kind, options.flags(), context);
    }

    private Map<String, String> names(Option<String> option) {
        return options.flags()
                .find(option)
                .map(locate)
                .map(file -> {
                    Reading reading = new Reading(
                            file.name(),
                            ViewKind.MEMBERSHIPS,
                            ReadOptions.defaults().flags(),
                            Context.NONE);
                    return Hashed.read(
                                    file,
                                    reading,
                                    content -> NodeTables.names(
                                            new SampledRows(RowSources.of(content, reading), reading), reading))
                            .value();
                })
                .orElse(Map.of());
    }

    private Inspection readTable(Reading reading, BiFunction<SampledRows, Reading, View> parser) {
        reading.refuseOptions("a table", ReadFlags.OF_NETWORKS);
        reading.refuseOptions("a table", GraphFormat.OPTION);
        Hashed<View> read = Hashed.read(input, reading, content -> {
            RowSource rows = GraphFormat.of(content, reading)
                    .map(format -> format.table((TextInput) content, reading))
                    .orElseGet(() -> RowSources.of(content, reading));
            return parser.apply(new SampledRows(rows, reading), reading);
        });
        SourcedView source = new SourcedView(read.value(), read.sha256(), reading.cleaning(), reading.warnings());
        return new Inspection("", "", source, reading.detected(), reading.previewed());
    }
}
