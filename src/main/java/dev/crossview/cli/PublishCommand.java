package dev.crossview.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.crossview.event.AvroJson;
import dev.crossview.event.Failures;
import dev.crossview.event.Names;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.event.avro.Status;
import dev.crossview.event.avro.Verdict;
import dev.crossview.io.ViewReader;
import dev.crossview.report.TextReport;
import dev.crossview.service.client.Changes;
import dev.crossview.service.client.Client;
import dev.crossview.service.client.StoredResults;
import dev.crossview.store.Store;
import dev.crossview.view.InputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Sends one event with all the changes given, which are applied together or not at all. */
@Command(name = "publish", description = "Create or change a dataset on a deployment. A new result follows by itself.")
final class PublishCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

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

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        String id = eventId == null ? null : Names.eventId(eventId);
        DatasetEvent event = new DatasetEvent(Names.dataset(dataset), id, changes());
        try (Client client = connection.client(err::println)) {
            if (waits) {
                Client.Published published;
                try (ProgressDisplay progress = new ProgressDisplay(err)) {
                    published = client.publish(event, progress);
                }
                report(published.receipt(), published.result());
            } else {
                send(id == null ? Changes.event(dataset, event.getChanges()) : event, client);
            }
        } finally {
            if (store != null) {
                store.close();
            }
        }
        return 0;
    }

    private void send(DatasetEvent event, Client client) {
        client.send(event);
        print(
                () -> JsonNodeFactory.instance
                        .objectNode()
                        .put("eventId", event.getId())
                        .put("dataset", dataset)
                        .toString(),
                () -> "Sent event " + event.getId() + " for " + dataset + ".");
    }

    /** Opened only for the changes that carry data. */
    private Store store() {
        if (store == null) {
            store = connection.store();
        }
        return store;
    }

    private List<Object> changes() {
        List<Object> changes = edits.removals();
        views.views().forEach(view -> changes.add(Changes.setView(view.load(), store())));
        if (!analysis.changes().isEmpty()) {
            changes.add(new SetOptions(analysis.changes()));
        }
        Path strata = analysis.strata();
        if (strata != null) {
            changes.add(Changes.setStrata(ViewReader.strata(strata), store()));
        }
        changes.addAll(edits.edits(this::store));
        if (edits.deletes() != changes.isEmpty()) {
            throw new InputException(
                    "BAD_OPTION",
                    edits.deletes()
                            ? "--delete cannot go with other changes."
                            : "There is nothing to publish. Give a view, an option or a change.");
        }
        return edits.deletes() ? List.of(new DeleteDataset(dataset)) : changes;
    }

    private void report(Receipt receipt, @Nullable ResultEvent result) {
        if (receipt.getStatus() == Verdict.UNCHANGED) {
            spec.commandLine().getErr().println("Nothing has changed since revision " + receipt.getRevision() + ".");
        }
        if (result == null) {
            boolean rejected = receipt.getStatus() == Verdict.REJECTED;
            print(() -> AvroJson.write(receipt), () -> rejected ? "" : "Deleted " + dataset + ".");
            if (rejected) {
                throw Failures.toException(receipt.getError());
            }
            return;
        }
        print(
                () -> AvroJson.write(connection.hasStore() ? StoredResults.whole(result, store()) : result),
                () -> result.getStatus() == Status.COMPLETED
                        ? dataset + ", revision " + result.getRevision() + "\n"
                                + TextReport.render(ResultEvents.toResult(result))
                                        .stripTrailing()
                        : ResultsCommand.line(result));
        if (result.getStatus() == Status.FAILED) {
            throw Failures.toException(result.getError());
        }
        if (!json) {
            result.getWarnings()
                    .forEach(warning -> spec.commandLine()
                            .getErr()
                            .println("warning: " + warning.getMessage() + " [" + warning.getCode() + "]"));
        }
    }

    private void print(Supplier<String> asJson, Supplier<String> asText) {
        String text = json ? asJson.get() : asText.get();
        if (!text.isEmpty()) {
            spec.commandLine().getOut().println(text);
        }
    }
}
