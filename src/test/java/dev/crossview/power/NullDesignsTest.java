package dev.crossview.power;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.analysis.Options;
import dev.crossview.fit.FitOptions;
import dev.crossview.fit.NetworkFit;
import dev.crossview.inference.Method;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.Simulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quick form of the null designs' table in docs/validation.md. */
class NullDesignsTest {
    private static final int REPLICATES = 24;

    /** An exact test rejects more often with a chance below 1 in 5,000. */
    private static final int MAX_REJECTIONS = 6;

    /** Fits that share their random numbers reject most replicates of the first two designs at this size. */
    @ParameterizedTest
    @CsvSource({
        "TRIANGLES, 600, PAPER",
        "CLIQUES, 600, REFINED",
        "STARS, 60, PAPER",
        "PATHS, 60, REFINED",
        "TREES, 63, PAPER",
        "RINGS, 60, REFINED",
        "NO_COMMUNITIES, 60, PAPER",
        "REPEATED_ROWS, 64, PAPER"
    })
    void fitsThatTheDataLeaveOpenDoNotAgree(Design design, int n, NetworkFit fit) {
        Options options = Options.defaults().withFit(fit).withPermutations(19);
        SimulatedViews pairs = new SimulatedViews(
                Simulation.of(design).withN(n), FitOptions.defaults().withK(4));

        PowerPoint point = new PowerStudy(options, REPLICATES, null).run(pairs, 0, ThreadPool.SERIAL, () -> {});

        assertThat(point.analysed()).isEqualTo(REPLICATES);
        assertThat(Math.round(point.rejectionRate().get(Method.P2LRT) * REPLICATES))
                .isLessThanOrEqualTo(MAX_REJECTIONS);
    }
}
