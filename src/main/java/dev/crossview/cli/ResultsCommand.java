package dev.crossview.cli;

import dev.crossview.event.AvroJson;
import dev.crossview.event.Names;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.TestRecord;
import dev.crossview.service.client.Client;
import dev.crossview.service.client.StoredResults;
import dev.crossview.store.Store;
import dev.crossview.store.StoreException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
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
            client.results(dataset, follow, result -> {
                out.println(json ? AvroJson.write(whole(result, store)) : line(result));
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

    private ResultEvent whole(ResultEvent result, @Nullable Store store) {
        try {
            return store == null ? result : StoredResults.whole(result, store);
        } catch (StoreException e) {
            spec.commandLine()
                    .getErr()
                    .println("warning: Revision " + result.getRevision() + " is without its full null. "
                            + e.getMessage());
            return result;
        }
    }

    static String line(ResultEvent result) {
        String detail = switch (result.getStatus()) {
            case COMPLETED ->
                String.format(Locale.ROOT, "  %,d nodes  ", result.getNodes())
                        + result.getTests().stream()
                                .map(ResultsCommand::summary)
                                .collect(Collectors.joining("; "));
            case FAILED ->
                "  " + result.getError().getMessage() + " [" + result.getError().getCode() + "]";
            case SUPERSEDED -> "";
        };
        return (result.getDataset() + "  revision " + result.getRevision() + "  " + result.getStatus() + detail)
                .replaceAll("\\p{Cc}+", " ");
    }

    private static String summary(TestRecord test) {
        return String.format(
                Locale.ROOT,
                "%s: %s %.2f, p = %.3g",
                String.join(" × ", test.getViews()),
                test.getMethod(),
                test.getStatistic(),
                test.getPValue());
    }
}
