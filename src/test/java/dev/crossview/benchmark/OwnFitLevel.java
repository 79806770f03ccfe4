package dev.crossview.benchmark;

import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.TestResult;
import dev.crossview.inference.Method;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.InputException;
import dev.crossview.view.View;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * {@code bin/benchmark OwnFitLevel [REPLICATES]}: false alarms of {@code --fit-on own --null degree}, on networks that
 * have the same hubs and share a quarter of their nodes.
 */
public final class OwnFitLevel {
    private static final int OWN = 1_200;
    private static final int SHARED = 300;

    private OwnFitLevel() {}

    /** Independent communities, mean degree 5 and log-normal popularity. Isolated nodes are kept. */
    public static List<NamedView> views(long seed) {
        SimulatedData data = Simulation.of(Design.HEAVY_TAILS)
                .withN(2 * OWN - SHARED)
                .withS(5.0 / (OWN - 1))
                .withSigma(1.2)
                .draw(seed);
        return IntStream.range(0, 2)
                .mapToObj(view -> {
                    View all = data.views().get(view);
                    int first = view * (OWN - SHARED);
                    return NamedView.of(
                            "view" + view,
                            all.restrictTo(all.nodes()
                                    .select(IntStream.range(first, first + OWN).toArray())));
                })
                .toList();
    }

    public static void main(String[] arguments) {
        int replicates = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 2_000;
        Options options = Options.defaults()
                .withMethods(Method.G_TEST, Method.P2LRT)
                .withFitOn(Options.FitOn.OWN)
                .withNull(Options.Null.DEGREE)
                .withPermutations(39);
        List<List<TestResult>> results = IntStream.range(0, replicates)
                .parallel()
                .mapToObj(seed -> {
                    try {
                        return Crossview.of(views(seed))
                                .withOptions(options.withSeed(seed))
                                .withThreads(1)
                                .run()
                                .result()
                                .tests();
                    } catch (InputException e) {
                        return List.<TestResult>of();
                    }
                })
                .filter(tests -> !tests.isEmpty())
                .toList();
        for (int method = 0; method < 2; method++) {
            int test = method;
            double rate = results.stream()
                            .filter(tests -> tests.get(test).pValue() <= 0.05)
                            .count()
                    / (double) results.size();
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.4f (standard error %.4f) of %d analysed%n",
                    options.methods().get(test),
                    rate,
                    Math.sqrt(rate * (1 - rate) / results.size()),
                    results.size());
        }
    }
}
