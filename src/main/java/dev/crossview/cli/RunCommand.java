package dev.crossview.cli;

import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Progress;
import dev.crossview.analysis.Result;
import dev.crossview.event.ResultEvents;
import dev.crossview.report.ReportFiles;
import dev.crossview.report.TextReport;
import dev.crossview.service.PipelineRun;
import dev.crossview.view.InputException;
import dev.crossview.view.MembershipTable;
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
final class RunCommand extends OneOffCommand {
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

    @Override
    Answer compute(
            @Nullable PipelineRun pipeline, List<NamedView> views, @Nullable SourcedView strata, Progress progress) {
        if (pipeline != null) {
            PipelineRun.Finished finished = pipeline.run(views, strata, flags.options(), progress);
            return answer(finished.result(), finished.memberships());
        }
        Crossview crossview = Crossview.of(views)
                .withOptions(flags.options())
                .withThreads(flags.threads())
                .withProgress(progress);
        Analysis analysis = (strata == null ? crossview : crossview.withStrata(strata)).run();
        return answer(analysis.result(), analysis::memberships);
    }

    private Answer answer(Result result, Supplier<List<MembershipTable>> memberships) {
        Supplier<String> json = () -> ResultEvents.json(spec.name(), REVISION, result) + "\n";
        return new Answer(
                result.warnings(),
                () -> TextReport.render(result),
                out -> out.write(json.get()),
                directory -> ReportFiles.write(directory, new Analysis(result, memberships.get()), json.get()));
    }
}
