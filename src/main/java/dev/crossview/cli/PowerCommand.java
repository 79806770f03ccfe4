package dev.crossview.cli;

import dev.crossview.analysis.Options;
import dev.crossview.fit.FitOptions;
import dev.crossview.inference.Method;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.power.PowerCurve;
import dev.crossview.power.PowerPoint;
import dev.crossview.power.PowerStudy;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.Settings;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs a {@link PowerStudy}. */
@Command(
        name = "power",
        description = {
            "Simulate a design many times, and give the share of p-values at or below 0.05.",
            "Unless --method is given it runs the P2LRT, the G-test and, on a network with features, the BESTest."
        })
@SuppressWarnings("NullAway.Init")
final class PowerCommand implements Callable<Integer> {
    private static final int DEFAULT_PERMUTATIONS = 200;

    @Spec
    private CommandSpec spec;

    @Mixin
    private DesignFlags design;

    @Mixin
    private AnalysisFlags analysis;

    @Option(
            names = "--delta",
            paramLabel = "D",
            split = ",",
            order = 15,
            description = "Association, from 0 (independent communities) to 1. A list gives a curve.")
    private List<Double> deltas = new ArrayList<>();

    @Option(
            names = "--replicates",
            paramLabel = "R",
            order = 20,
            description = "Data sets for each --delta. Default: 200.")
    private int replicates = 200;

    @Option(
            names = "--fit-k",
            paramLabel = "N|auto",
            order = 21,
            description = "The number of communities to fit, or auto to estimate it. Default: the true number.")
    private @Nullable String fitK;

    @Option(names = "--svg", paramLabel = "FILE", order = 70, description = "Also draw the power curve.")
    private @Nullable Path svg;

    @Option(names = "--json", order = 71, description = "Print JSON instead of a table.")
    private boolean json;

    private int done;

    @Override
    public Integer call() throws IOException {
        Simulation simulation = design.simulation();
        List<Simulation> settings = deltas.isEmpty()
                ? List.of(simulation)
                : deltas.stream().sorted().distinct().map(simulation::withDelta).toList();
        PowerStudy study = new PowerStudy(options(simulation), fitOptions(simulation), replicates);
        ThreadPool pool = ThreadPool.of(analysis.threads());
        if (svg != null) {
            requireWritable(svg.toAbsolutePath());
        }
        List<PowerPoint> points = new ArrayList<>();
        int total = Math.multiplyExact(replicates, settings.size());
        try (ProgressDisplay progress = new ProgressDisplay(spec.commandLine().getErr())) {
            settings.forEach(setting -> points.add(study.run(setting, pool, () -> advance(progress, total))));
        }
        points.forEach(this::warn);
        PowerCurve curve = new PowerCurve(simulation, study, points);
        spec.commandLine().getOut().println(json ? curve.toJson() : curve.toText());
        if (svg != null) {
            Files.writeString(svg, curve.toSvg());
        }
        return 0;
    }

    private Options options(Simulation simulation) {
        if (analysis.strata() != null) {
            throw new InputException("BAD_OPTION", "--strata does not apply to simulated data. Try --null degree.");
        }
        List<ViewKind> kinds =
                simulation.draw(0).views().stream().map(View::kind).toList();
        Options defaults = kinds.equals(List.of(ViewKind.NETWORK, ViewKind.FEATURES))
                ? Options.defaults().withMethods(Method.P2LRT, Method.G_TEST, Method.BESTEST)
                : Options.defaults().withMethods(Method.P2LRT, Method.G_TEST);
        return defaults.withPermutations(DEFAULT_PERMUTATIONS).with(analysis.changes());
    }

    private FitOptions fitOptions(Simulation simulation) {
        if (fitK == null) {
            return FitOptions.defaults().withK(simulation.k());
        }
        if (fitK.equalsIgnoreCase("auto")) {
            return FitOptions.defaults();
        }
        int most = (int) Math.min(simulation.n(), Limit.COMMUNITIES.value());
        if (!fitK.matches("\\d{1,9}")) {
            throw Settings.invalid("fit-k", fitK, "a whole number or auto");
        }
        return FitOptions.defaults().withK(Settings.inRange("fit-k", Integer.parseInt(fitK), 2, most));
    }

    /** Checked first, because a study can take a long time. */
    private static void requireWritable(Path file) {
        Path directory = file.getParent();
        if (directory == null || !Files.isDirectory(directory) || Files.isDirectory(file)) {
            throw Settings.invalid("svg", file.toString(), "a file in a directory that exists");
        }
    }

    private synchronized void advance(ProgressDisplay progress, int total) {
        progress.report("Replicates", ++done, total);
    }

    private void warn(PowerPoint point) {
        PrintWriter err = spec.commandLine().getErr();
        String start = "warning: At delta " + point.delta() + ", ";
        point.failures()
                .forEach((code, count) -> err.println(start + count + " of " + replicates
                        + " replicates could not be analysed, and are not part of the rates. [" + code + "]"));
        point.warnings()
                .forEach((code, count) -> err.println(
                        start + "a fit warned in " + count + " of " + replicates + " replicates. [" + code + "]"));
    }
}
