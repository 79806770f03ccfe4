package dev.crossview.cli;

import static java.util.Objects.requireNonNull;

import dev.crossview.event.Names;
import dev.crossview.event.ScreenJson;
import dev.crossview.report.ScreenCsv;
import dev.crossview.screen.PairPage;
import dev.crossview.service.client.Client;
import dev.crossview.service.client.FinalRecord;
import dev.crossview.store.Store;
import dev.crossview.store.StoreException;
import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a dataset's final records, one line a revision. */
@Command(name = "results", description = "Print a dataset's results, one line for each revision.")
final class ResultsCommand extends Subcommand {
    @Parameters(paramLabel = "DATASET", description = "The dataset's name.")
    private String dataset = "";

    @Option(names = "--follow", order = 1, description = "Go on printing revisions as they end.")
    private boolean follow;

    @Option(names = "--json", order = 2, description = "Print each as JSON; with --store, whole.")
    private boolean json;

    @Option(names = "--revision", paramLabel = "N", order = 3, description = "Only this revision.")
    private @Nullable Long revision;

    @Option(
            names = "--pairs",
            order = 4,
            description =
                    "Print the pairs of the newest screen, strongest first: as CSV, or with --json as JSON. Needs --store.")
    private boolean pairs;

    @Option(names = "--offset", paramLabel = "N", order = 5, description = "Leave out the first N pairs.")
    private @Nullable Integer offset;

    @Option(names = "--limit", paramLabel = "N", order = 6, description = "Print at most N pairs. Default: all.")
    private @Nullable Integer limit;

    @Mixin
    private ConnectionFlags connection = new ConnectionFlags();

    private @Nullable FinalRecord newest;

    @Override
    public Integer call() throws IOException {
        Names.dataset(dataset);
        if (pairs ? follow : offset != null || limit != null) {
            throw new InputException(
                    "BAD_OPTION", pairs ? "--pairs cannot go with --follow." : "--offset and --limit need --pairs.");
        }
        try (Client client = connection.client(err()::println);
                Store store = pairs || (json && connection.hasStore()) ? connection.store() : null) {
            client.results(dataset, follow, record -> {
                if ((revision == null || revision == record.revision()) && (!pairs || record.isScreen())) {
                    newest = record;
                    if (!pairs) {
                        print(record, store);
                    }
                }
            });
            if (pairs) {
                printPairs(requireNonNull(store));
            } else if (newest == null) {
                err().println(dataset + " has no results.");
            }
        }
        return 0;
    }

    private void print(FinalRecord record, @Nullable Store store) {
        try {
            if (json) {
                record.writeJson(store, out());
            } else {
                out().println(record.line());
            }
        } catch (StoreException e) {
            err().println("warning: Revision " + record.revision() + " is without what the store holds. "
                    + e.getMessage());
            print(record, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (out().checkError() || System.out.checkError()) {
            throw new IllegalStateException("Standard output is closed.");
        }
    }

    private void printPairs(Store store) throws IOException {
        if (newest == null) {
            throw new InputException(
                    "NO_SCREEN",
                    dataset + " has no completed screen" + (revision == null ? "." : " as revision " + revision + "."));
        }
        PairPage page = PairPage.of(
                newest.screen(store),
                Settings.inRange("offset", Objects.requireNonNullElse(offset, 0), 0, Integer.MAX_VALUE),
                Settings.inRange("limit", Objects.requireNonNullElse(limit, Integer.MAX_VALUE), 1, Integer.MAX_VALUE));
        if (json) {
            ScreenJson.write(dataset, newest.revision(), page, out());
        } else {
            ScreenCsv.write(page, out());
        }
    }
}
