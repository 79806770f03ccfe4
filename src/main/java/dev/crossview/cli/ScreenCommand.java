package dev.crossview.cli;

import dev.crossview.analysis.Progress;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.ScreenJson;
import dev.crossview.io.ViewReader;
import dev.crossview.report.ReportFiles;
import dev.crossview.report.ScreenText;
import dev.crossview.screen.Screen;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.screen.ScreenResult;
import dev.crossview.service.PipelineRun;
import dev.crossview.view.InputException;
import dev.crossview.view.SourcedView;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "screen",
        customSynopsis = "crossview screen VIEW... [OPTIONS]",
        header = "Find the related pairs among many views.",
        description = {
            "Each view is fitted once, and each pair is tested on the nodes that the two share, with as many"
                    + " permutations as it needs. By default the screen goes through an embedded Kafka broker.",
            "",
            "  crossview screen --network layers.tsv --layers --out screen",
            ""
        })
final class ScreenCommand implements Callable<Integer> {
    /** The same for every way of running, so that their results can be compared whole. */
    private static final String DATASET = "screen";

    private static final long REVISION = 1;

    private final Map<String, String> given = new TreeMap<>();

    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private ViewFlags viewFlags = new ViewFlags();

    @Mixin
    private PermutationFlags permutationFlags = new PermutationFlags();

    @Option(names = "--json", order = 65, description = "Print the whole result as one line of JSON.")
    private boolean json;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 66,
            description = "Also write report.html, pairs.csv and result.json to this folder.")
    private @Nullable Path out;

    @Option(names = "--direct", order = 67, description = "Compute in this process, with no broker.")
    private boolean direct;

    @Mixin
    private ConnectionFlags connection = new ConnectionFlags();

    @Spec
    void declare(CommandSpec command) {
        spec = command;
        DeclaredFlags.add(command, ScreenOptions.ofScreens(), 46, given::put);
    }

    @Override
    public Integer call() throws IOException {
        ScreenOptions options = ScreenOptions.defaults().with(given).asScreen();
        int threads = permutationFlags.threads();
        if (viewFlags.views().isEmpty()) {
            throw new InputException("TOO_FEW_VIEWS", "Give some views, as in --network FILE --layers.");
        }
        if (direct && spec.commandLine().getParseResult().hasMatchedOption("--bootstrap-servers")) {
            throw new InputException("BAD_OPTION", "Give --direct or --bootstrap-servers, not both.");
        }
        if (out != null) {
            ReportFiles.prepare(out);
        }
        try (ProgressDisplay progress =
                ProgressDisplay.ofScreen(spec.commandLine().getErr())) {
            if (direct) {
                print(directly(options, progress), progress);
            } else {
                // Opened first, so that the broker starts while the files are read.
                try (PipelineRun pipeline =
                        connection.open(threads, spec.commandLine().getErr()::println)) {
                    print(pipeline.screen(viewFlags.load(threads), strata(), options, progress), progress);
                }
            }
        } catch (InputException e) {
            if (json) {
                spec.commandLine().getOut().println(ResultEvents.json(DATASET, REVISION, e));
            }
            throw e;
        }
        return 0;
    }

    private ScreenResult directly(ScreenOptions options, Progress progress) {
        int threads = permutationFlags.threads();
        Screen screen = Screen.of(viewFlags.load(threads))
                .with(options)
                .withThreads(threads)
                .withProgress(progress);
        SourcedView strata = strata();
        return (strata == null ? screen : screen.withStrata(strata)).run();
    }

    private @Nullable SourcedView strata() {
        Path file = permutationFlags.strata();
        return file == null ? null : ViewReader.strata(file);
    }

    private void print(ScreenResult result, ProgressDisplay progress) throws IOException {
        progress.close();
        PrintWriter stdout = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Warnings.print(result.warnings(), err);
        if (json) {
            ScreenJson.write(DATASET, REVISION, result, stdout);
        } else {
            stdout.print(ScreenText.render(result));
        }
        stdout.flush();
        if (out != null) {
            err.println("Report: "
                    + ReportFiles.write(out, result, file -> ScreenJson.write(DATASET, REVISION, result, file)));
        }
    }
}
