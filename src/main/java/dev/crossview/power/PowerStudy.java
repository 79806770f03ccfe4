package dev.crossview.power;

import dev.crossview.analysis.Options;
import dev.crossview.inference.Method;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Analyses many data sets. Replicate i depends on the seed and i alone, so studies that differ in Δ or in their options
 * are paired.
 *
 * @param secondSeed analyses the same data sets again, to show how far a verdict is luck
 */
public record PowerStudy(
        Options options, int replicates, @Nullable Long secondSeed) {
    public static final double LEVEL = 0.05;

    static final int MAX_REPLICATES = 1_000_000;

    public PowerStudy {
        Settings.inRange("replicates", replicates, 1, MAX_REPLICATES);
        if (1.0 / (options.permutations() + 1) > LEVEL) {
            throw Settings.invalid(
                    "permutations", Integer.toString(options.permutations()), "at least 19 for p to reach " + LEVEL);
        }
        if (secondSeed != null && secondSeed == options.seed()) {
            throw Settings.invalid("second-seed", secondSeed.toString(), "other than --seed");
        }
    }

    /** The options of each analysis of a data set. */
    List<Options> analyses() {
        return secondSeed == null ? List.of(options) : List.of(options, options.withSeed(secondSeed));
    }

    /** Unless a null is given, that of the adaptive test depends on the views. */
    Map<String, String> describeOptions() {
        Map<String, String> described = options.asMap();
        if (options.methods().contains(Method.ADAPTIVE) && !options.given().containsKey("null")) {
            described.put("null", "default");
        }
        return described;
    }

    long dataSeed(int index) {
        return Seeds.derive(options.seed(), "replicate data", index);
    }

    /** Runs the replicates side by side, and calls {@code progress} after each, from any of the threads. */
    public PowerPoint run(Experiment experiment, double delta, ThreadPool pool, Runnable progress) {
        Rejections rejections = new Rejections();
        pool.forEach(replicates, index -> {
            try {
                rejections.add(analyses().stream()
                        .map(analysis -> experiment.analyse(delta, dataSeed(index), analysis, index))
                        .toList());
            } catch (InputException e) {
                rejections.addFailure(index, e);
            }
            progress.run();
        });
        return rejections.toPoint(delta, this);
    }
}
