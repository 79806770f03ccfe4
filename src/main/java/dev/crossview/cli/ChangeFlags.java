package dev.crossview.cli;

import dev.crossview.event.Sources;
import dev.crossview.event.avro.AddEdges;
import dev.crossview.event.avro.Reanalyse;
import dev.crossview.event.avro.RemoveEdges;
import dev.crossview.event.avro.RemoveRows;
import dev.crossview.event.avro.RemoveView;
import dev.crossview.event.avro.SetStrata;
import dev.crossview.event.avro.Source;
import dev.crossview.event.avro.UpdateRows;
import dev.crossview.io.ReadOptions;
import dev.crossview.store.Store;
import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The changes that {@code publish} can make besides setting views and options. */
final class ChangeFlags {
    @Option(names = "--add-edges", paramLabel = "NAME=FILE", order = 40, description = "Add edges to a network.")
    private List<String> addEdges = new ArrayList<>();

    @Option(names = "--remove-edges", paramLabel = "NAME=FILE", order = 41, description = "Remove edges from one.")
    private List<String> removeEdges = new ArrayList<>();

    @Option(
            names = "--update-rows",
            paramLabel = "NAME=FILE",
            order = 42,
            description = "Replace or add rows of a table.")
    private List<String> updateRows = new ArrayList<>();

    @Option(
            names = "--remove-rows",
            paramLabel = "NAME=FILE",
            order = 43,
            description = "Remove the rows whose ids a file lists.")
    private List<String> removeRows = new ArrayList<>();

    @Option(
            names = "--read",
            paramLabel = "OPTION=VALUE",
            order = 44,
            description = "A reading option for the files of those four, such as columns=2,3 or header=false.")
    private Map<String, String> read = new HashMap<>();

    @Option(names = "--remove-view", paramLabel = "NAME", order = 45, description = "Remove a view.")
    private List<String> removeViews = new ArrayList<>();

    @Option(names = "--no-strata", order = 46, description = "Remove the strata.")
    private boolean noStrata;

    @Option(names = "--reanalyse", order = 47, description = "Make a new revision even if nothing has changed.")
    private boolean reanalyse;

    @Option(names = "--delete", order = 48, description = "Delete the dataset. Its results stay readable.")
    private boolean delete;

    boolean deletes() {
        return delete;
    }

    /** What comes before any new views. */
    List<Object> removals() {
        List<Object> changes = new ArrayList<>();
        removeViews.forEach(name -> changes.add(new RemoveView(name)));
        if (noStrata) {
            changes.add(new SetStrata(null));
        }
        return changes;
    }

    /** What comes after them. The files go to the store as they are: only the workers know each view's kind. */
    List<Object> edits(Supplier<Store> store) {
        Map<String, String> options = ReadOptions.defaults().with(read).asMap();
        List<Object> changes = new ArrayList<>();
        removeEdges.forEach(given -> changes.add(edit("remove-edges", given, options, store, RemoveEdges::new)));
        addEdges.forEach(given -> changes.add(edit("add-edges", given, options, store, AddEdges::new)));
        removeRows.forEach(given -> changes.add(edit("remove-rows", given, options, store, RemoveRows::new)));
        updateRows.forEach(given -> changes.add(edit("update-rows", given, options, store, UpdateRows::new)));
        if (changes.isEmpty() && !read.isEmpty()) {
            throw new InputException("BAD_OPTION", "--read applies only to the files of edges or rows to change.");
        }
        if (reanalyse) {
            changes.add(new Reanalyse());
        }
        return changes;
    }

    private static Object edit(
            String flag,
            String given,
            Map<String, String> options,
            Supplier<Store> store,
            BiFunction<String, Source, Object> change) {
        int split = given.indexOf('=');
        if (split < 1 || split == given.length() - 1) {
            throw Settings.invalid(flag, given, "a view's name, '=' and a file");
        }
        String file = given.substring(split + 1);
        return change.apply(given.substring(0, split), Sources.upload(upload(file, store.get()), file, options));
    }

    private static String upload(String file, Store store) {
        if (file.equals(ViewArgument.STANDARD_INPUT)) {
            return store.put(System.in);
        }
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            return store.put(in);
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            String reason = e instanceof NoSuchFileException ? "There is no such file." : e + ".";
            throw new InputException("UNREADABLE_FILE", file + " cannot be read. " + reason, e);
        }
    }
}
