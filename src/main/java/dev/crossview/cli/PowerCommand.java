package dev.crossview.cli;

import dev.crossview.analysis.Options;
import dev.crossview.fit.FitOptions;
import dev.crossview.inference.Method;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.power.PowerStudy;
import dev.crossview.power.SimulatedViews;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.Settings;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a {@link PowerStudy} of a design. */
@Command(
        name = "power",
        description = {
            "Give the share of p-values at or below 0.05, on a design or on your own diluted views.",
            "Unless --method is given it runs the P2LRT, the G-test and, on a network with features, the BESTest.",
            "It screens the design layers, and gives the false discovery rate and the power.",
            "With --agreement it runs no test, and gives the bias of the agreement and the coverage of its interval.",
            "Two real views can stand in place of the design: see 'crossview power --network FILE --help'."
        })
@SuppressWarnings("NullAway.Init")
final class PowerCommand extends Subcommand {
    private static final int DEFAULT_PERMUTATIONS = 200;

    @Mixin
    private DesignFlags design;

    @Mixin
    private AnalysisFlags analysis;

    @Mixin
    private StudyFlags flags;

    @Option(
            names = "--fit-k",
            paramLabel = "N|auto",
            order = 21,
            description = "The number of communities to fit, or auto to estimate it. Default: the true number.")
    private @Nullable String fitK;

    @Option(
            names = "--fdr",
            paramLabel = "RATE",
            order = 23,
            description = "That of the screens of layers. Default: 0.05.")
    private @Nullable String fdr;

    @Option(names = "--plain", order = 22, description = "Drop the weights and directions that the design draws.")
    private boolean plain;

    @Override
    public Integer call() throws IOException {
        Simulation simulation = design.simulation();
        List<Double> deltas = flags.deltasOr(simulation.delta());
        // One draw at the strongest association shows the kinds of view, and refuses what the design cannot take.
        SimulatedData sample =
                simulation.withDelta(deltas.get(deltas.size() - 1)).draw(0);
        if (analysis.strata() != null) {
            throw new InputException("BAD_OPTION", "--strata does not apply to simulated data. Try --null degree.");
        }
        SimulatedViews views = new SimulatedViews(simulation, fitOptions(simulation), plain);
        ThreadPool pool = ThreadPool.of(analysis.threads());
        if (analysis.options().agreement()) {
            flags.runAgreement(views, agreementOptions(), deltas, pool, spec.commandLine());
        } else if (sample.isLayered()) {
            flags.runScreens(views, screenOptions(), deltas, pool, spec.commandLine());
        } else {
            flags.run(flags.study(options(sample)), views, deltas, pool, spec.commandLine());
        }
        return 0;
    }

    private Options agreementOptions() {
        Stream.of(
                        analysis.changes().keySet().stream(),
                        Stream.ofNullable(fitK == null ? null : "fit-k"),
                        Stream.ofNullable(fdr == null ? null : "fdr"))
                .flatMap(names -> names)
                .filter(name -> !Set.of("agreement", "seed").contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new InputException(
                            "BAD_OPTION", "With --agreement, 'power' runs no test, so --" + name + " does not apply.");
                });
        return analysis.options();
    }

    private ScreenOptions screenOptions() {
        ScreenOptions options = ScreenOptions.defaults().with(analysis.changes());
        if (!options.ignored().isEmpty()) {
            throw new InputException(
                    "BAD_OPTION", "--" + options.ignored().get(0) + " does not apply to screens of layers.");
        }
        return fdr == null ? options : options.with(Map.of("fdr", fdr));
    }

    private Options options(SimulatedData sample) {
        if (fdr != null) {
            throw new InputException("BAD_OPTION", "--fdr applies only to the design layers.");
        }
        List<ViewKind> kinds = sample.views().stream().map(View::kind).toList();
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
}
