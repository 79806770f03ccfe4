package dev.crossview.cli;

import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Result;
import dev.crossview.event.ResultEvents;
import dev.crossview.io.ViewReader;
import dev.crossview.report.ReportFiles;
import dev.crossview.report.TextReport;
import dev.crossview.service.PipelineRun;
import dev.crossview.view.InputException;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.SourcedView;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        customSynopsis = "crossview run VIEW VIEW... [OPTIONS]",
        header = "Run one analysis from start to finish.",
        description = {
            "A VIEW is --network, --features or --memberships, followed by its own options. By default the analysis"
                    + " goes through an embedded Kafka broker that is gone afterwards.",
            "",
            "  crossview run --network examples/advice.tsv --network examples/friendship.tsv",
            ""
        })
final class RunCommand implements Runnable {
    /** The same for every way of running, so that their results can be compared whole. */
    private static final String DATASET = "run";

    private static final long REVISION = 1;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private ViewFlags viewFlags = new ViewFlags();

    @Mixin
    private AnalysisFlags analysisFlags = new AnalysisFlags();

    @Option(names = "--json", order = 65, description = "Print the result as one line of JSON.")
    private boolean json;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 66,
            description = "Also write report.html, result.json, the memberships and C to this folder.")
    private @Nullable Path out;

    @Option(names = "--direct", order = 67, description = "Compute in this process, with no broker.")
    private boolean direct;

    @Mixin
    private ConnectionFlags connection = new ConnectionFlags();

    @Override
    public void run() {
        Options options = analysisFlags.options();
        List<ViewArgument> views = viewFlags.views();
        if (views.size() < 2
                && views.stream().noneMatch(view -> view.readOptions().byLayer())) {
            throw new InputException("TOO_FEW_VIEWS", "Give at least two views, as in --network A --network B.");
        }
        if (direct && spec.commandLine().getParseResult().hasMatchedOption("--bootstrap-servers")) {
            throw new InputException("BAD_OPTION", "Give --direct or --bootstrap-servers, not both.");
        }
        if (out != null) {
            ReportFiles.prepare(out);
        }
        try (ProgressDisplay progress = new ProgressDisplay(err())) {
            if (direct) {
                runDirectly(views, options, progress);
            } else {
                runThroughKafka(views, options, progress);
            }
        } catch (InputException e) {
            if (json) {
                spec.commandLine().getOut().println(ResultEvents.json(DATASET, REVISION, e));
            }
            throw e;
        }
    }

    private void runDirectly(List<ViewArgument> views, Options options, ProgressDisplay progress) {
        Crossview crossview = Crossview.of(load(views))
                .withOptions(options)
                .withThreads(analysisFlags.threads())
                .withProgress(progress);
        SourcedView strata = strata();
        Analysis analysis = (strata == null ? crossview : crossview.withStrata(strata)).run();
        progress.close();
        print(analysis.result(), analysis::memberships);
    }

    private void runThroughKafka(List<ViewArgument> views, Options options, ProgressDisplay progress) {
        // Opened first, so that the broker starts while the files are read.
        try (PipelineRun pipeline = connection.open(analysisFlags.threads(), err()::println)) {
            PipelineRun.Finished finished = pipeline.run(load(views), strata(), options, progress);
            progress.close();
            print(finished.result(), finished.memberships());
        }
    }

    private List<NamedView> load(List<ViewArgument> views) {
        return ViewLoader.load(views, analysisFlags.threads());
    }

    private @Nullable SourcedView strata() {
        Path file = analysisFlags.strata();
        return file == null ? null : ViewReader.strata(file);
    }

    private void print(Result result, Supplier<List<MembershipTable>> memberships) {
        Warnings.print(result.warnings(), err());
        PrintWriter stdout = spec.commandLine().getOut();
        stdout.print(json ? ResultEvents.json(DATASET, REVISION, result) + "\n" : TextReport.render(result));
        stdout.flush();
        if (out != null) {
            Analysis analysis = new Analysis(result, memberships.get());
            err().println("Report: " + ReportFiles.write(out, analysis, ResultEvents.json(DATASET, REVISION, result)));
        }
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
