package dev.crossview.cli;

import dev.crossview.analysis.Options;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.power.AgreementStudy;
import dev.crossview.power.Experiment;
import dev.crossview.power.PowerCurve;
import dev.crossview.power.PowerPoint;
import dev.crossview.power.PowerStudy;
import dev.crossview.power.ScreenRates;
import dev.crossview.power.ScreenStudy;
import dev.crossview.power.SimulatedViews;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.simulation.Parameter;
import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What the two forms of 'power' share: how large a study is, and how it is shown. */
final class StudyFlags {
    @Option(
            names = "--delta",
            paramLabel = "D",
            split = ",",
            order = 15,
            description = "Association, from 0 (independent communities) to 1. A list gives a curve.")
    private List<String> deltas = new ArrayList<>();

    @Option(
            names = "--replicates",
            paramLabel = "R",
            order = 20,
            description = "Data sets for each --delta. Default: 200.")
    private int replicates = 200;

    @Option(
            names = "--second-seed",
            paramLabel = "N",
            order = 22,
            description = "Analyse the same data sets with this seed too, and count the verdicts that differ.")
    private @Nullable Long secondSeed;

    @Option(names = "--svg", paramLabel = "FILE", order = 70, description = "Also draw the power curve.")
    private @Nullable Path svg;

    @Option(names = "--json", order = 71, description = "Print JSON instead of a table.")
    private boolean json;

    private int done;

    /** Ascending. */
    List<Double> deltasOr(Double... defaults) {
        return deltas.isEmpty()
                ? List.of(defaults)
                : deltas.stream()
                        .map(Parameter.DELTA.option().parser())
                        .map(Number::doubleValue)
                        .sorted()
                        .distinct()
                        .toList();
    }

    /** Checks --svg too, because a study can take a long time. */
    PowerStudy study(Options options) {
        if (svg != null) {
            Path directory = svg.toAbsolutePath().getParent();
            if (directory == null || !Files.isDirectory(directory) || Files.isDirectory(svg)) {
                throw Settings.invalid("svg", svg.toString(), "a file in a directory that exists");
            }
        }
        return new PowerStudy(options, replicates, secondSeed);
    }

    void run(PowerStudy study, Experiment experiment, List<Double> settings, ThreadPool pool, CommandLine command)
            throws IOException {
        List<PowerPoint> points =
                measure(settings, command, (delta, progress) -> study.run(experiment, delta, pool, progress));
        points.forEach(point -> warn(point, command.getErr()));
        PowerCurve curve = new PowerCurve(experiment, study, points);
        command.getOut().println(json ? curve.toJson() : curve.toText());
        if (svg != null) {
            Files.writeString(svg, curve.toSvg());
        }
    }

    void runScreens(
            SimulatedViews layers, ScreenOptions options, List<Double> settings, ThreadPool pool, CommandLine command) {
        refuseCurves("screens of layers");
        ScreenStudy study = new ScreenStudy(layers, options, replicates);
        ScreenRates rates = new ScreenRates(
                study, measure(settings, command, (delta, progress) -> study.run(delta, pool, progress)));
        command.getOut().println(json ? rates.toJson() : rates.toText());
    }

    void runAgreement(
            SimulatedViews design, Options options, List<Double> settings, ThreadPool pool, CommandLine command) {
        refuseCurves("--agreement");
        AgreementStudy study = new AgreementStudy(design, options, replicates);
        List<AgreementStudy.Point> points =
                measure(settings, command, (delta, progress) -> study.run(delta, pool, progress));
        command.getOut().println(json ? study.toJson(points) : study.toText(points));
    }

    private void refuseCurves(String study) {
        if (svg != null || secondSeed != null) {
            throw new InputException("BAD_OPTION", "--svg and --second-seed do not apply to " + study + ".");
        }
    }

    private <P> List<P> measure(List<Double> settings, CommandLine command, BiFunction<Double, Runnable, P> point) {
        int total = Math.multiplyExact(replicates, settings.size());
        try (ProgressDisplay progress = new ProgressDisplay(command.getErr())) {
            return settings.stream()
                    .map(delta -> point.apply(delta, () -> advance(progress, total)))
                    .toList();
        }
    }

    private synchronized void advance(ProgressDisplay progress, int total) {
        progress.report("Replicates", ++done, total);
    }

    private void warn(PowerPoint point, PrintWriter err) {
        String start = "warning: At delta " + point.delta() + ", ";
        point.failures()
                .forEach((code, count) -> err.println(start + count + " of " + replicates
                        + " replicates could not be analysed, and are not part of the rates. [" + code + "]"));
        point.warnings()
                .forEach((code, count) ->
                        err.println(start + count + " of " + replicates + " replicates had a warning. [" + code + "]"));
    }
}
