package dev.crossview.inference.scales;

import dev.crossview.inference.Method;
import dev.crossview.inference.Observation;
import dev.crossview.inference.Overlap;
import dev.crossview.inference.ScaleScore;
import dev.crossview.inference.Statistic;
import dev.crossview.inference.Strata;
import dev.crossview.inference.Ties;
import dev.crossview.numeric.Seeds;
import dev.crossview.view.NodeIds;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A soft maximum of the scores z of all scales: 2 log(mean exp(z/2)). It is near their mean when they are alike, and
 * near the largest when one stands out.
 *
 * <p>Scores are standardised by permutations of a stream of their own. Those are drawn afresh from the whole null, so
 * the statistic treats the data and the counted permutations alike, and the p-value stays exact however few they are.
 *
 * <p>Each score has a generous ceiling, which the first of its pairs of partitions sets. Where the data's scores are all
 * far above chance, the ceilings alone decide most permutations.
 */
public final class AdaptiveStatistic implements Statistic {
    private static final double SOFTNESS = 2;

    /** With a hundred, their luck alone changed 3 in 100 verdicts between two seeds. */
    private static final int MAX_STANDARDISING = 400;

    private static final int MIN_STANDARDISING = 24;

    /** A large view has fewer, so that all of them together move about this many nodes. */
    private static final int STANDARDISING_NODES = 4_000_000;

    private final List<ScalePair> scales;
    private final NodeIds nodes;
    private final Strata strata;
    private final boolean brief;
    private final Standardiser[] standardisers;

    /** A permutation whose scores are all below this and the statistic counts towards no p-value. */
    private final double weakestScore;

    /** Whether the ceilings are likely to decide. */
    private final boolean farAboveChance;

    /** A brief test lists no overlaps, gives its scales no p-values, and takes less care to weigh its scales. */
    public AdaptiveStatistic(List<ScalePair> scales, NodeIds nodes, Strata strata, long seed, boolean brief) {
        this.scales = scales;
        this.nodes = nodes;
        this.strata = strata;
        this.brief = brief;
        int count = brief
                ? MIN_STANDARDISING
                : Math.max(MIN_STANDARDISING, Math.min(MAX_STANDARDISING, STANDARDISING_NODES / nodes.size()));
        double[][][] started = new double[scales.size()][count][ScalePair.MEASURES];
        double[][][] samples = new double[scales.size()][count][];
        ScalePair.Measurer[] measurers = measurers();
        int[] order = new int[nodes.size()];
        for (int permutation = 0; permutation < count; permutation++) {
            strata.shuffle(order, Seeds.stream(seed, "standardising", permutation));
            for (int scale = 0; scale < samples.length; scale++) {
                measurers[scale].start(order, started[scale][permutation]);
                samples[scale][permutation] = started[scale][permutation].clone();
                measurers[scale].finish(order, samples[scale][permutation]);
            }
        }
        standardisers = new Standardiser[samples.length];
        Arrays.setAll(standardisers, scale -> new Standardiser(scales.get(scale), started[scale], samples[scale]));
        Scoring data = new Scoring();
        Arrays.setAll(order, node -> node);
        data.score(order, Double.NEGATIVE_INFINITY);
        weakestScore = brief
                ? Double.POSITIVE_INFINITY
                : Arrays.stream(data.scores).min().orElseThrow();
        farAboveChance = Math.min(weakestScore, data.statistic()) > 2 * Standardiser.MIN_CEILING;
    }

    private ScalePair.Measurer[] measurers() {
        int[] marks = new int[nodes.size()];
        return scales.stream().map(scale -> scale.new Measurer(marks)).toArray(ScalePair.Measurer[]::new);
    }

    @Override
    public Evaluator evaluator() {
        return new Scoring();
    }

    @Override
    public boolean hasScores() {
        return true;
    }

    @Override
    public double seconds(boolean inFull) {
        boolean all = inFull || !farAboveChance;
        return 2e-6
                + nodes.size()
                        * scales.stream()
                                .mapToDouble(scale -> scale.secondsPerNode(all))
                                .sum();
    }

    private final class Scoring implements ScoringEvaluator {
        private final ScalePair.Measurer[] measurers = measurers();
        private final double[][] measures = new double[scales.size()][ScalePair.MEASURES];
        private final double[] scores = new double[scales.size()];
        private int strongest;

        /** Leaves the ceilings as the scores if all are below {@code least}. */
        private void score(int[] order, double least) {
            for (int scale = 0; scale < scores.length; scale++) {
                measurers[scale].start(order, measures[scale]);
                scores[scale] = standardisers[scale].ceiling(measures[scale]);
            }
            findStrongest();
            if (scores[strongest] >= least) {
                for (int scale = 0; scale < scores.length; scale++) {
                    measurers[scale].finish(order, measures[scale]);
                    scores[scale] = Math.min(scores[scale], standardisers[scale].score(measures[scale]));
                }
                findStrongest();
            }
        }

        private void findStrongest() {
            strongest = 0;
            for (int scale = 1; scale < scores.length; scale++) {
                strongest = scores[scale] > scores[strongest] ? scale : strongest;
            }
        }

        @Override
        public Observation observe(List<Integer> views, int[][] order) {
            score(order[1], Double.NEGATIVE_INFINITY);
            List<ScaleScore> found = IntStream.range(0, scores.length)
                    .mapToObj(scale -> new ScaleScore(
                            scales.get(scale).name(),
                            scales.get(scale).partitions().get(0).typicalSizes(),
                            scores[scale],
                            standardisers[scale].effectSize(measures[scale])))
                    .toList();
            List<Overlap> overlaps =
                    brief ? List.of() : Overlaps.largest(scales.get(strongest), order[1], nodes, strata);
            return new Observation(views, Method.ADAPTIVE, statistic(), new Observation.Scales(found, overlaps));
        }

        @Override
        public boolean exceeds(int[][] order, double observed, boolean inFull) {
            score(order[1], inFull ? Double.NEGATIVE_INFINITY : Math.min(observed, weakestScore) - Ties.MARGIN);
            return statistic() >= observed - Ties.MARGIN;
        }

        @Override
        public double statistic() {
            double sum = 0;
            for (double score : scores) {
                sum += StrictMath.exp((score - scores[strongest]) / SOFTNESS);
            }
            return scores[strongest] + SOFTNESS * StrictMath.log(sum / scores.length);
        }

        @Override
        public double effectSize() {
            return standardisers[strongest].effectSize(measures[strongest]);
        }

        @Override
        public double largestScore() {
            return scores[strongest];
        }
    }
}
