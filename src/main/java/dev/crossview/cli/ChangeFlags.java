package dev.crossview.cli;

import dev.crossview.io.ReadOptions;
import dev.crossview.service.client.ChangeSet;
import dev.crossview.service.client.ChangeSet.Edit;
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
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The changes that {@code publish} can make besides setting views and options. */
final class ChangeFlags {
    @Option(names = "--add-edges", paramLabel = "NAME=FILE", order = 40, description = "Add edges to a network.")
    private List<String> addEdges = new ArrayList<>();

    @Option(names = "--remove-edges", paramLabel = "NAME=FILE", order = 41, description = "Remove edges from one.")
    private List<String> removeEdges = new ArrayList<>();

    @Option(names = "--reweigh-edges", paramLabel = "NAME=FILE", order = 41, description = "Give edges new weights.")
    private List<String> reweighEdges = new ArrayList<>();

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
            description = "A reading option for the files of those five, such as columns=2,3 or header=false.")
    private Map<String, String> read = new HashMap<>();

    @Option(names = "--remove-view", paramLabel = "NAME", order = 45, description = "Remove a view.")
    private List<String> removeViews = new ArrayList<>();

    @Option(names = "--no-strata", order = 45, description = "Remove the strata.")
    private boolean noStrata;

    @Option(names = "--reanalyse", order = 45, description = "Make a new revision even if nothing has changed.")
    private boolean reanalyse;

    @Option(names = "--delete", order = 45, description = "Delete the dataset. Its results stay readable.")
    private boolean delete;

    boolean deletes() {
        return delete;
    }

    /** What comes before any new views. */
    void addRemovals(ChangeSet changes) {
        removeViews.forEach(changes::removeView);
        if (noStrata) {
            changes.removeStrata();
        }
    }

    /** What comes after them. */
    void addEdits(ChangeSet changes) {
        if (!read.isEmpty()
                && Stream.of(removeEdges, addEdges, reweighEdges, removeRows, updateRows)
                        .allMatch(List::isEmpty)) {
            throw new InputException("BAD_OPTION", "--read applies only to the files of edges or rows to change.");
        }
        removeEdges.forEach(given -> add(changes, Edit.REMOVE_EDGES, given));
        addEdges.forEach(given -> add(changes, Edit.ADD_EDGES, given));
        reweighEdges.forEach(given -> add(changes, Edit.REWEIGH_EDGES, given));
        removeRows.forEach(given -> add(changes, Edit.REMOVE_ROWS, given));
        updateRows.forEach(given -> add(changes, Edit.UPDATE_ROWS, given));
        if (reanalyse) {
            changes.reanalyse();
        }
    }

    private void add(ChangeSet changes, Edit edit, String given) {
        int split = given.indexOf('=');
        if (split < 1 || split == given.length() - 1) {
            throw Settings.invalid(Settings.spelling(edit), given, "a view's name, '=' and a file");
        }
        String file = given.substring(split + 1);
        Map<String, String> options = ReadOptions.defaults().with(read).asMap();
        try (InputStream in =
                file.equals(ViewArgument.STANDARD_INPUT) ? System.in : Files.newInputStream(Path.of(file))) {
            changes.edit(edit, given.substring(0, split), in, file, options);
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            String reason = e instanceof NoSuchFileException ? "There is no such file." : e + ".";
            throw new InputException("UNREADABLE_FILE", file + " cannot be read. " + reason, e);
        }
    }
}
