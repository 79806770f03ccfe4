package dev.crossview.power;

import dev.crossview.analysis.DirectRun;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.fit.FitOptions;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import java.util.List;

/**
 * Draws and analyses many data sets. Replicate i depends on the seed and i alone, so studies that differ in Δ or in
 * their options are paired.
 *
 * @param fitOptions how both views are fitted
 */
public record PowerStudy(Options options, FitOptions fitOptions, int replicates) {
    public static final double LEVEL = 0.05;

    private static final int MAX_REPLICATES = 1_000_000;

    public PowerStudy {
        Settings.inRange("replicates", replicates, 1, MAX_REPLICATES);
        if (1.0 / (options.permutations() + 1) > LEVEL) {
            throw Settings.invalid(
                    "permutations", Integer.toString(options.permutations()), "at least 19 for p to reach " + LEVEL);
        }
    }

    /** Runs the replicates side by side, and calls {@code progress} after each, from any of the threads. */
    public PowerPoint run(Simulation simulation, ThreadPool pool, Runnable progress) {
        Rejections rejections = new Rejections();
        pool.forEach(replicates, index -> {
            SimulatedData sample = simulation.draw(Seeds.derive(options.seed(), "replicate data", index));
            List<NamedView> views = List.of(
                    NamedView.of("view1", sample.views().get(0)).fittedWith(fitOptions),
                    NamedView.of("view2", sample.second()).fittedWith(fitOptions));
            try {
                rejections.add(DirectRun.replicate(
                        views, options.withSeed(Seeds.derive(options.seed(), "replicate analysis", index))));
            } catch (InputException e) {
                rejections.addFailure(index, e);
            }
            progress.run();
        });
        return rejections.toPoint(simulation.delta(), replicates);
    }
}
