package dev.crossview.cli;

import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Progress;
import dev.crossview.analysis.Result;
import dev.crossview.event.ResultEvents;
import dev.crossview.report.ReportFiles;
import dev.crossview.report.TextReport;
import dev.crossview.service.PipelineRun;
import dev.crossview.view.InputException;
import dev.crossview.view.SourcedView;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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
class RunCommand extends OneOffCommand {
    @Mixin
    private AnalysisFlags flags = new AnalysisFlags();

    @Override
    PermutationFlags check(List<ViewArgument> views) {
        flags.options();
        if (views.size() < 2
                && views.stream().noneMatch(view -> view.readOptions().byLayer())) {
            throw new InputException("TOO_FEW_VIEWS", "Give at least two views, as in --network A --network B.");
        }
        return flags;
    }

    /** For so many views. */
    Options options(int views) {
        return flags.options();
    }

    @Override
    Answer compute(
            @Nullable PipelineRun pipeline, List<NamedView> views, @Nullable SourcedView strata, Progress progress) {
        Options options = options(views.size());
        if (pipeline != null) {
            return answer(pipeline.run(views, strata, options, progress).analysis());
        }
        Crossview crossview = Crossview.of(views)
                .withOptions(options)
                .withThreads(flags.threads())
                .withProgress(progress);
        return answer((strata == null ? crossview : crossview.withStrata(strata)).run());
    }

    private Answer answer(Analysis analysis) {
        Result result = analysis.result();
        Supplier<String> json = () -> ResultEvents.json(spec.name(), REVISION, result) + "\n";
        return new Answer(
                result.warnings(),
                () -> TextReport.renderWithNodes(analysis),
                out -> out.write(json.get()),
                directory -> ReportFiles.write(directory, analysis, json.get()));
    }
}
