package dev.crossview.cli;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Progress;
import dev.crossview.event.ScreenJson;
import dev.crossview.report.ReportFiles;
import dev.crossview.report.ScreenText;
import dev.crossview.screen.Screen;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.screen.ScreenResult;
import dev.crossview.service.PipelineRun;
import dev.crossview.view.InputException;
import dev.crossview.view.SourcedView;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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
final class ScreenCommand extends OneOffCommand {
    private final Map<String, String> given = new TreeMap<>();

    @Mixin
    private PermutationFlags flags = new PermutationFlags();

    @Spec
    void declare(CommandSpec command) {
        DeclaredFlags.add(command, ScreenOptions.ofScreens(), 46, given::put);
    }

    @Override
    PermutationFlags check(List<ViewArgument> views) {
        options();
        if (views.isEmpty()) {
            throw new InputException("TOO_FEW_VIEWS", "Give some views, as in --network FILE --layers.");
        }
        return flags;
    }

    @Override
    ProgressDisplay progress() {
        return ProgressDisplay.ofScreen(err());
    }

    @Override
    Answer compute(
            @Nullable PipelineRun pipeline, List<NamedView> views, @Nullable SourcedView strata, Progress progress) {
        if (pipeline != null) {
            return answer(pipeline.screen(views, strata, options(), progress));
        }
        Screen screen =
                Screen.of(views).with(options()).withThreads(flags.threads()).withProgress(progress);
        return answer((strata == null ? screen : screen.withStrata(strata)).run());
    }

    private Answer answer(ScreenResult result) {
        ReportFiles.Content json = out -> ScreenJson.write(spec.name(), REVISION, result, out);
        return new Answer(
                result.warnings(), () -> ScreenText.render(result), json, out -> ReportFiles.write(out, result, json));
    }

    private ScreenOptions options() {
        return viewFlags.resolve(ScreenOptions.defaults().with(given).asScreen());
    }
}
