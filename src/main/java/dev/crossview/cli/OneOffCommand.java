package dev.crossview.cli;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Progress;
import dev.crossview.event.ResultEvents;
import dev.crossview.io.ViewReader;
import dev.crossview.report.ReportFiles;
import dev.crossview.service.PipelineRun;
import dev.crossview.view.InputException;
import dev.crossview.view.SourcedView;
import dev.crossview.view.Warning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that computes one result from files, in this process or through Kafka, and prints it. */
abstract class OneOffCommand extends Subcommand {
    /** The same for every way of running, as is the dataset's name, so that their results can be compared whole. */
    static final long REVISION = 1;

    @Mixin
    ViewFlags viewFlags = new ViewFlags();

    @Option(names = "--json", order = 65, description = "Print the whole result as one line of JSON.")
    private boolean json;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 66,
            description = "Also write report.html, result.json and the tables, as CSV, to this folder.")
    private @Nullable Path directory;

    @Option(names = "--direct", order = 67, description = "Compute in this process, with no broker.")
    private boolean direct;

    @Mixin
    private ConnectionFlags connection = new ConnectionFlags();

    /** A result in each of its forms. {@code files} fills a directory, and gives the path of the report. */
    record Answer(List<Warning> warnings, Supplier<String> text, ReportFiles.Content json, UnaryOperator<Path> files) {}

    /** Refuses bad options and too few views before any work starts, and gives the flags of the permutations. */
    abstract PermutationFlags check(List<ViewArgument> views);

    /** Without a pipeline it computes directly. */
    abstract Answer compute(
            @Nullable PipelineRun pipeline, List<NamedView> views, @Nullable SourcedView strata, Progress progress);

    boolean isDirectByDefault() {
        return false;
    }

    ProgressDisplay progress() {
        return new ProgressDisplay(err());
    }

    @Override
    public Integer call() throws IOException {
        PermutationFlags flags = check(viewFlags.views());
        boolean remote = spec.commandLine().getParseResult().hasMatchedOption("--bootstrap-servers");
        if (direct && remote) {
            throw new InputException("BAD_OPTION", "Give --direct or --bootstrap-servers, not both.");
        }
        if (directory != null) {
            ReportFiles.prepare(directory);
        }
        // The pipeline is opened first, so that the broker starts while the files are read.
        try (ProgressDisplay progress = progress();
                PipelineRun pipeline = direct || (isDirectByDefault() && !remote)
                        ? null
                        : connection.open(flags.threads(), err()::println)) {
            List<NamedView> views = viewFlags.load(flags.threads());
            Path strata = flags.strata();
            Answer answer = compute(pipeline, views, strata == null ? null : ViewReader.strata(strata), progress);
            progress.close();
            warn(answer.warnings());
            if (json) {
                answer.json().writeTo(out());
            } else {
                out().print(answer.text().get());
            }
            out().flush();
            if (directory != null) {
                err().println("Report: " + answer.files().apply(directory));
            }
        } catch (InputException e) {
            if (json) {
                out().println(ResultEvents.json(spec.name(), REVISION, e));
            }
            throw e;
        }
        return 0;
    }
}
