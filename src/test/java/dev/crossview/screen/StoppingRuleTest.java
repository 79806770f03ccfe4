package dev.crossview.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.fitting.FitAlgorithm;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.analysis.study.FitOutcome;
import dev.crossview.analysis.study.Inputs;
import dev.crossview.analysis.study.Round;
import dev.crossview.fit.FitOptions;
import dev.crossview.inference.Adjustments;
import dev.crossview.numeric.ThreadPool;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drives a screening with made-up permutations, each of which exceeds with its pair's own probability. */
class StoppingRuleTest {
    private static final int VIEWS = 20;
    private static final double FDR = 0.05;
    private static final int NEVER = 200_000;

    private final Map<Pair, int[]> exceeding = new LinkedHashMap<>();
    private long spent;

    private Screening screening(long seed, double relatedShare) {
        ScreenPlan plan = new ScreenPlan(
                IntStream.range(0, VIEWS).mapToObj(view -> "v" + view).toList(), ScreenOptions.defaults());
        Random random = new Random(seed);
        for (Pair pair : plan.pairs()) {
            double p = Math.pow(random.nextDouble(), random.nextDouble() < relatedShare ? 12 : 1);
            int[] positions = new int[10];
            for (int hit = 0, next = 0; hit < positions.length; hit++) {
                positions[hit] = next + (int) Math.min(NEVER, Math.log(random.nextDouble()) / Math.log1p(-p));
                next = positions[hit] + 1;
            }
            exceeding.put(pair, positions);
        }
        List<NamedView> views = plan.names().stream()
                .map(name -> LayerCases.labels(name, 0, 4, node -> node % 2))
                .toList();
        FittedView fit = FitAlgorithm.AS_GIVEN
                .fitter()
                .fit(views.get(0).view(), views.get(0).view().nodes(), FitOptions.defaults(), 1, ThreadPool.SERIAL);
        List<FitOutcome> outcomes = plan.names().stream()
                .map(name -> new FitOutcome(name, 1000, false, null))
                .toList();
        return new Screening(plan, new Inputs(views, null, outcomes, Collections.nCopies(VIEWS, fit)));
    }

    private ScreenResult finish(Screening screening, double blockSeconds) {
        for (Optional<Round<List<Piece>>> round = screening.nextRound(blockSeconds, 4);
                round.isPresent();
                round = screening.nextRound(blockSeconds, 4)) {
            round.get()
                    .blocks()
                    .forEach(
                            block -> screening.add(block.stream().map(this::run).toList()));
        }
        return screening.assemble(ThreadPool.SERIAL);
    }

    private Finding run(Piece piece) {
        int[] found = IntStream.of(exceeding.get(piece.pair()))
                .filter(at -> at >= piece.from() && at < piece.to())
                .limit(piece.exceedances())
                .toArray();
        int end = found.length == piece.exceedances() ? found[found.length - 1] + 1 : piece.to();
        spent += end - piece.from();
        return new Finding(
                piece.pair(),
                piece.from(),
                new Evidence(1000, null, 1, 0.1, false, 1e-4, end, found, List.of(), null, null));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.02, 0.3, 1})
    void theDiscoveriesAreThoseOfRunningEveryPairToItsTenthExceedance(double relatedShare) {
        for (int seed = 0; seed < 25; seed++) {
            ScreenResult result = finish(screening(seed, relatedShare), 1);

            double[] complete = exceeding.values().stream()
                    .mapToDouble(at -> 10.0 / (at[9] + 1))
                    .toArray();
            double[] sorted = DoubleStream.of(complete).sorted().toArray();
            double threshold = IntStream.range(0, sorted.length)
                    .filter(rank -> sorted[rank] * sorted.length / (rank + 1) <= FDR)
                    .mapToDouble(rank -> sorted[rank])
                    .max()
                    .orElse(0);
            assertThat(result.tests())
                    .map(PairResult::related)
                    .isEqualTo(DoubleStream.of(complete)
                            .mapToObj(p -> p <= threshold)
                            .toList());
            assertThat(result.tests()).allMatch(pair -> pair.related() || pair.exceedances() == 10);
        }
    }

    @Test
    void oneRelatedPairAmongManyIsNotLostForWantOfPermutations() {
        Screening screening = screening(1, 0);
        exceeding.put(
                new Pair(3, 7), IntStream.range(0, 10).map(hit -> NEVER + hit).toArray());

        ScreenResult result = finish(screening, 0.01);

        assertThat(result.related()).map(PairResult::views).contains(List.of("v3", "v7"));
        assertThat(spent).isLessThan(2L * 10 * 20 * exceeding.size());
    }

    @Test
    void neitherTheBlocksNorEvidenceToSpareChangesTheResult() {
        ScreenResult plain = finish(screening(2, 0.1), 1000);
        Screening overdone = screening(2, 0.1);
        exceeding.keySet().forEach(pair -> overdone.add(List.of(run(new Piece(pair, 0, NEVER, 10)))));

        assertThat(finish(screening(2, 0.1), 0.001)).isEqualTo(plain);
        assertThat(finish(overdone, 1)).isEqualTo(plain);
    }

    @Test
    void adjustsAsTheExampleOfBenjaminiAndHochberg() {
        double[] pValues = {
            0.0001, 0.0004, 0.0019, 0.0095, 0.0201, 0.0278, 0.0298, 0.0344, 0.0459, 0.324, 0.4262, 0.5719, 0.6528,
            0.759, 1
        };

        double[] adjusted = Adjustments.benjaminiHochberg(pValues);

        assertThat(DoubleStream.of(adjusted).filter(p -> p <= FDR)).hasSize(4);
        assertThat(adjusted[5]).isEqualTo(adjusted[6]).isCloseTo(0.0298 * 15 / 7, within(1e-15));
    }
}
