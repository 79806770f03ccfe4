package dev.crossview.cli;

import dev.crossview.event.Names;
import dev.crossview.service.client.Client;
import dev.crossview.service.client.FinalRecord;
import dev.crossview.store.Store;
import dev.crossview.store.StoreException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints a dataset's final records, one line a revision. */
@Command(name = "results", description = "Print a dataset's results, one line for each revision.")
final class ResultsCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "DATASET", description = "The dataset's name.")
    private String dataset = "";

    @Option(names = "--follow", order = 1, description = "Go on printing revisions as they end.")
    private boolean follow;

    @Option(names = "--json", order = 2, description = "Print each as JSON; with --store, with its full null.")
    private boolean json;

    @Mixin
    private ConnectionFlags connection = new ConnectionFlags();

    private boolean printed;

    @Override
    public Integer call() {
        Names.dataset(dataset);
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        try (Client client = connection.client(err::println);
                Store store = json && connection.hasStore() ? connection.store() : null) {
            client.results(dataset, follow, record -> {
                out.println(json ? whole(record, store).json() : record.line());
                printed = true;
                if (out.checkError() || System.out.checkError()) {
                    throw new IllegalStateException("Standard output is closed.");
                }
            });
        }
        if (!printed) {
            err.println(dataset + " has no results.");
        }
        return 0;
    }

    private FinalRecord whole(FinalRecord record, @Nullable Store store) {
        try {
            return store == null ? record : record.withFullNull(store);
        } catch (StoreException e) {
            spec.commandLine()
                    .getErr()
                    .println("warning: Revision " + record.revision() + " is without its full null. " + e.getMessage());
            return record;
        }
    }
}
