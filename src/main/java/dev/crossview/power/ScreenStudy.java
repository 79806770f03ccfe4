package dev.crossview.power;

import dev.crossview.analysis.NamedView;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.screen.PairResult;
import dev.crossview.screen.Screen;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.screen.ScreenResult;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.view.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Screens many sets of simulated layers, and compares the discoveries with the planted families. */
public record ScreenStudy(SimulatedViews layers, ScreenOptions options, int replicates) {

    /**
     * What the study found at one Δ.
     *
     * @param relatedPairs how many pairs of each screen are truly related
     * @param falseDiscoveryRate of a screen's discoveries, the share that are false; 0 if it has none
     * @param power of the truly related pairs, the share that are found; null if there are none
     * @param permutations for each tested pair
     * @param skippedPairs in a screen
     */
    public record Point(
            double delta,
            int relatedPairs,
            Mean falseDiscoveryRate,
            @Nullable Mean power,
            double permutations,
            double skippedPairs) {}

    record Counts(int related, int trueDiscoveries, int falseDiscoveries, double permutations, int skipped) {
        static Counts of(SimulatedData truth, double delta, ScreenResult result) {
            Map<String, Integer> families = new HashMap<>();
            Map<Integer, Integer> sizes = new HashMap<>();
            List<String> names = truth.layerNames();
            for (int layer = 0; layer < names.size(); layer++) {
                int family = truth.families().get(layer);
                if (delta > 0 && family != SimulatedData.NO_FAMILY) {
                    families.put(names.get(layer), family);
                    sizes.merge(family, 1, Integer::sum);
                }
            }
            List<PairResult> found = result.related();
            int correct = 0;
            for (PairResult pair : found) {
                Integer family = families.get(pair.views().get(0));
                correct += family != null
                                && family.equals(families.get(pair.views().get(1)))
                        ? 1
                        : 0;
            }
            return new Counts(
                    sizes.values().stream()
                            .mapToInt(size -> size * (size - 1) / 2)
                            .sum(),
                    correct,
                    found.size() - correct,
                    result.tests().stream()
                            .mapToInt(PairResult::permutations)
                            .average()
                            .orElse(0),
                    result.skipped().size());
        }

        double falseShare() {
            return (double) falseDiscoveries / Math.max(1, trueDiscoveries + falseDiscoveries);
        }
    }

    public ScreenStudy {
        Settings.inRange("replicates", replicates, 1, PowerStudy.MAX_REPLICATES);
    }

    /** Runs the screens side by side, and calls {@code progress} after each, from any of the threads. */
    public Point run(double delta, ThreadPool pool, Runnable progress) {
        List<Counts> screens = pool.map(replicates, (index, threads) -> {
            Counts counts = screen(delta, index);
            progress.run();
            return counts;
        });
        int related = screens.get(0).related();
        return new Point(
                delta,
                related,
                Mean.of(screens, Counts::falseShare),
                related == 0 ? null : Mean.of(screens, screen -> (double) screen.trueDiscoveries() / related),
                Mean.of(screens, Counts::permutations).mean(),
                Mean.of(screens, Counts::skipped).mean());
    }

    private Counts screen(double delta, int index) {
        long seed = options.tests().seed();
        SimulatedData truth = layers.simulation().withDelta(delta).draw(Seeds.derive(seed, "replicate data", index));
        List<String> names = truth.layerNames();
        List<NamedView> views = IntStream.range(0, names.size())
                .mapToObj(layer ->
                        NamedView.of(names.get(layer), truth.views().get(layer)).fittedWith(layers.fitOptions()))
                .toList();
        ScreenResult result = Screen.of(views)
                .with(options.with(Map.of("seed", Long.toString(Seeds.derive(seed, "replicate analysis", index)))))
                .withThreads(1)
                .run();
        return Counts.of(truth, delta, result);
    }
}
