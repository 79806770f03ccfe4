package dev.crossview.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.crossview.io.ViewReader;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.service.client.ChangeSet;
import dev.crossview.service.client.Client;
import dev.crossview.service.client.FinalRecord;
import dev.crossview.service.client.Published;
import dev.crossview.store.Store;
import dev.crossview.view.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Sends one event with all the changes given, which are applied together or not at all. */
@Command(name = "publish", description = "Create or change a dataset on a deployment. A new result follows by itself.")
final class PublishCommand extends Subcommand {
    private final Map<String, String> screenOptions = new TreeMap<>();

    @Parameters(paramLabel = "DATASET", description = "The dataset's name.")
    private String dataset = "";

    @Option(names = "--wait", order = 62, description = "Wait for the result, or for the change's rejection.")
    private boolean waits;

    @Option(names = "--json", order = 63, description = "Print JSON.")
    private boolean json;

    @Option(
            names = "--event-id",
            paramLabel = "ID",
            order = 64,
            description = "Makes repeating this command safe: an id is applied once. Default: a new one.")
    private @Nullable String eventId;

    @Mixin
    private ViewFlags views = new ViewFlags();

    @Mixin
    private ChangeFlags edits = new ChangeFlags();

    @Mixin
    private AnalysisFlags analysis = new AnalysisFlags();

    @Mixin
    private ConnectionFlags connection = new ConnectionFlags();

    private @Nullable Store store;

    @Spec
    void declare(CommandSpec command) {
        DeclaredFlags.add(command, ScreenOptions.declared(), 58, screenOptions::put);
    }

    @Override
    public Integer call() throws IOException {
        ChangeSet changes = changes();
        try (Client client = connection.client(err()::println)) {
            if (waits) {
                Published published;
                try (ProgressDisplay progress = new ProgressDisplay(err())) {
                    published = client.publish(changes, progress);
                }
                report(published);
            } else {
                reportSent(client.send(changes));
            }
        } finally {
            if (store != null) {
                store.close();
            }
        }
        return 0;
    }

    /** Opened only for the changes that carry data. */
    private Store store() {
        if (store == null) {
            store = connection.store();
        }
        return store;
    }

    private ChangeSet changes() {
        ChangeSet changes = new ChangeSet(dataset, eventId, this::store);
        edits.addRemovals(changes);
        views.load(analysis.threads()).forEach(view -> changes.setView(view, views.formerName(view.name())));
        Map<String, String> options = ScreenOptions.defaults()
                .with(analysis.changes())
                .with(screenOptions)
                .given();
        if (!options.isEmpty()) {
            changes.setOptions(options);
        }
        Path strata = analysis.strata();
        if (strata != null) {
            changes.setStrata(ViewReader.strata(strata));
        }
        edits.addEdits(changes);
        if (edits.deletes() != changes.isEmpty()) {
            throw new InputException(
                    "BAD_OPTION",
                    edits.deletes()
                            ? "--delete cannot go with other changes."
                            : "There is nothing to publish. Give a view, an option or a change.");
        }
        if (edits.deletes()) {
            changes.deleteDataset();
        }
        return changes;
    }

    private void reportSent(String id) {
        if (json) {
            out().println(JsonNodeFactory.instance
                    .objectNode()
                    .put("eventId", id)
                    .put("dataset", dataset));
        } else {
            out().println("Sent event " + id + " for " + dataset + ".");
        }
    }

    private void report(Published published) throws IOException {
        FinalRecord record = published.finalRecord().orElse(null);
        if (record != null) {
            if (published.changedNothing()) {
                err().println("Nothing has changed since revision " + record.revision() + ".");
            }
            report(record);
        } else if (json) {
            out().println(published.receiptJson());
            published.throwIfRejected();
        } else {
            published.throwIfRejected();
            out().println("Deleted " + dataset + ".");
        }
    }

    private void report(FinalRecord record) throws IOException {
        warn(record.warnings());
        Store stored = connection.hasStore() ? store() : null;
        if (json) {
            record.writeJson(stored, out());
        } else {
            out().print(record.text(stored));
        }
        record.throwIfFailed();
    }
}
