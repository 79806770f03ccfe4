package dev.crossview.cli;

import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Result;
import dev.crossview.io.ViewReader;
import dev.crossview.numeric.Workers;
import dev.crossview.report.TextReport;
import dev.crossview.view.SourcedView;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Run one analysis from start to finish.")
final class RunCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private ViewFlags viewFlags = new ViewFlags();

    @Mixin
    private AnalysisFlags analysisFlags = new AnalysisFlags();

    @Option(names = "--direct", order = 70, description = "Compute in this process, with no broker.")
    private boolean direct;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        Options options = analysisFlags.options();
        List<ViewArgument> arguments = viewFlags.views();
        NamedView[] views = new NamedView[arguments.size()];
        Workers.of(analysisFlags.threads())
                .forEach(views.length, view -> views[view] = arguments.get(view).load());
        Path strataFile = analysisFlags.strata();
        SourcedView strata = strataFile == null ? null : ViewReader.strata(strataFile);
        Result result;
        try (ProgressDisplay progress = new ProgressDisplay(err)) {
            Crossview analysis = Crossview.of(views)
                    .withOptions(options)
                    .withThreads(analysisFlags.threads())
                    .withProgress(progress);
            result = (strata == null ? analysis : analysis.withStrata(strata))
                    .run()
                    .result();
        }
        result.warnings().forEach(warning -> err.println("warning: " + warning.message()));
        spec.commandLine().getOut().print(TextReport.render(result));
        return 0;
    }
}
