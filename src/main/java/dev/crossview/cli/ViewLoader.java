package dev.crossview.cli;

import dev.crossview.analysis.NamedView;
import dev.crossview.io.Inspection;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Naming;
import dev.crossview.view.NodeIds;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Reads the views of a command line. Tables come last, since the ids of the other views help to find theirs. */
final class ViewLoader {
    private final List<ViewArgument> arguments;
    private final ThreadPool pool;
    private final AtomicReferenceArray<List<Inspection>> read;

    private ViewLoader(List<ViewArgument> arguments, int threads) {
        this.arguments = arguments;
        this.pool = ThreadPool.of(threads);
        this.read = new AtomicReferenceArray<>(arguments.size());
    }

    static ViewLoader load(List<ViewArgument> arguments, int threads) {
        ViewLoader loader = new ViewLoader(arguments, threads);
        loader.readAll(index -> arguments.get(index).kind() == ViewKind.NETWORK);
        boolean alone = loader.peers().isEmpty();
        loader.readAll(index -> arguments.get(index).kind() != ViewKind.NETWORK);
        // With no network, tables whose ids are plain are the evidence for the others.
        loader.readAll(index -> alone
                && !loader.peers().isEmpty()
                && loader.isInDoubt(index)
                && arguments.get(index).rereadable());
        return loader;
    }

    /** In the order given, with the layers of a file in its place. */
    List<NamedView> views() {
        List<String> names = names(Naming.CURRENT);
        List<NamedView> views = new ArrayList<>();
        for (int index = 0; index < arguments.size(); index++) {
            for (Inspection view : read.get(index)) {
                views.add(new NamedView(
                        names.get(views.size()),
                        view.source(),
                        arguments.get(index).fitOptions()));
            }
        }
        return views;
    }

    List<String> names(Naming naming) {
        return ViewNames.of(
                arguments,
                IntStream.range(0, arguments.size()).mapToObj(read::get).toList(),
                naming);
    }

    private void readAll(IntPredicate wanted) {
        int[] indices = IntStream.range(0, arguments.size()).filter(wanted).toArray();
        List<NodeIds> peers = peers();
        pool.forEach(
                indices.length,
                i -> read.set(indices[i], arguments.get(indices[i]).inspect(peers)));
    }

    private List<NodeIds> peers() {
        return IntStream.range(0, arguments.size())
                .filter(index -> read.get(index) != null && !isInDoubt(index))
                .boxed()
                .flatMap(index -> read.get(index).stream())
                .map(view -> view.source().view().nodes())
                .filter(nodes -> !nodes.positional())
                .toList();
    }

    private boolean isInDoubt(int index) {
        return read.get(index).get(0).source().warnings().stream()
                .anyMatch(warning -> warning.code().equals("ID_COLUMN_GUESSED"));
    }
}
