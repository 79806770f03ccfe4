package dev.crossview.inference.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.fit.Fit;
import dev.crossview.inference.Method;
import dev.crossview.inference.Observation;
import dev.crossview.inference.Outcome;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Target;
import dev.crossview.inference.labels.GStatistic;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;

@PropertyDefaults(tries = 150)
class CouplingPropertiesTest {
    @Property(seed = "1")
    void cMeetsItsMarginalsAndGivesTheStatistic(
            @ForAll long seed,
            @ForAll @IntRange(min = 3, max = 300) int nodes,
            @ForAll @IntRange(min = 2, max = 4) int views) {
        List<Fit> fits = RandomFits.draw(seed, nodes, views, views == 2 ? 11 : 4);
        Observation observation = RandomFits.p2lrt(fits).observe();
        double[] c = ((Observation.Cells) observation.parts()).coupling().c();

        Marginals marginals = new Marginals(fits.stream().map(Fit::pi).toList());
        double[] totals = new double[marginals.constraints()];
        marginals.sum(
                IntStream.range(0, c.length)
                        .mapToDouble(cell -> c[cell] * marginals.independence()[cell])
                        .toArray(),
                totals);
        assertThat(totals).containsExactly(marginals.targets(), within(1e-8));
        assertThat(Arrays.stream(c).min().orElseThrow()).isNotNegative();
        assertThat(observation.statistic()).isNotNegative().isCloseTo(objective(fits, marginals, c), within(2e-6));
        assertThat(((Observation.Cells) observation.parts()).coupling().effectSize())
                .isBetween(0.0, 1.0);
    }

    /** The paper's definition, with none of the solver's short cuts. */
    private static double objective(List<Fit> fits, Marginals marginals, double[] c) {
        double sum = 0;
        for (int node = 0; node < fits.get(0).memberships().nodes().size(); node++) {
            double ratio = 0;
            for (int cell = 0; cell < c.length; cell++) {
                double term = c[cell];
                for (int view = 0; view < fits.size(); view++) {
                    Fit fit = fits.get(view);
                    term *= fit.memberships().probabilities()[node * fit.k() + marginals.communityOf(view, cell)];
                }
                ratio += term;
            }
            sum += Math.log(ratio);
        }
        return sum;
    }

    @Property(seed = "2")
    void swappingViewsAndRelabellingChangeNothing(
            @ForAll long seed,
            @ForAll @IntRange(min = 3, max = 300) int nodes,
            @ForAll @IntRange(min = 2, max = 3) int views) {
        List<Fit> fits = RandomFits.draw(seed, nodes, views, 6);
        List<Fit> changed = new ArrayList<>(
                fits.stream().map(CouplingPropertiesTest::reversed).toList());
        Collections.reverse(changed);

        assertThat(RandomFits.p2lrt(changed).observe().statistic())
                .isCloseTo(RandomFits.p2lrt(fits).observe().statistic(), within(1e-6));
    }

    private static Fit reversed(Fit fit) {
        double[] values = fit.memberships().probabilities();
        int k = fit.k();
        return RandomFits.of(
                IntStream.range(0, values.length)
                        .mapToDouble(i -> values[i - i % k + k - 1 - i % k])
                        .toArray(),
                k);
    }

    @Property(seed = "3")
    void onHardLabelsTheStatisticIsHalfOfG(@ForAll long seed, @ForAll @IntRange(min = 3, max = 300) int nodes) {
        Random random = new Random(seed);
        double[] shared = random.doubles(nodes).toArray();
        List<Fit> fits = IntStream.range(0, 2)
                .mapToObj(view -> RandomFits.draw(random, shared, 0.5, 2 + random.nextInt(7), Double.POSITIVE_INFINITY))
                .toList();
        int[] first = fits.get(0).labels();
        int[] second = fits.get(1).labels();
        double halfOfG = IntStream.range(0, nodes)
                .mapToDouble(node -> {
                    long together = IntStream.range(0, nodes)
                            .filter(other -> first[other] == first[node] && second[other] == second[node])
                            .count();
                    return Math.log(together
                            / (nodes
                                    * fits.get(0).pi()[first[node]]
                                    * fits.get(1).pi()[second[node]]));
                })
                .sum();

        assertThat(RandomFits.p2lrt(fits).observe().statistic()).isCloseTo(halfOfG, within(1e-6));
        assertThat(new PermutationTest(List.of(0, 1), new GStatistic(Method.G_TEST, fits), RandomFits.free(fits), 1)
                        .observe()
                        .statistic())
                .isCloseTo(halfOfG, within(1e-9));
    }

    @Property(seed = "4")
    void bracketsCountTheSameExceedancesAsFullSolves(
            @ForAll long seed,
            @ForAll @IntRange(min = 3, max = 120) int nodes,
            @ForAll @IntRange(min = 2, max = 3) int views) {
        PermutationTest test = RandomFits.p2lrt(RandomFits.draw(seed, nodes, views, 5));
        // Permutation 0 plays the data, so the null holds at least one tie, and many when the nodes are few.
        double observed =
                test.permute(new Target(0, 0), 0, 1, 1, ThreadPool.SERIAL).statistics()[0];

        Outcome full = test.permute(new Target(0, observed), 0, 40, 40, ThreadPool.SERIAL);
        Outcome decided = test.permute(new Target(0, observed), 0, 40, 0, ThreadPool.of(2));

        assertThat(decided.exceeding()).isEqualTo(full.exceeding()).contains(0);
        assertThat(decided.cellMaxima()).isEqualTo(full.cellMaxima());
        for (int m = 0; m < 40; m++) {
            double margin = full.statistics()[m] - (observed - 1e-5);
            if (Math.abs(margin) > 1e-6) {
                assertThat(Arrays.binarySearch(full.exceeding(), m) >= 0).isEqualTo(margin > 0);
            }
        }
    }

    /** Rows come from a small stock, so that they repeat, and the sharper ones have negligible entries. */
    @Property(seed = "8", tries = 25)
    void shortCutsReachTheSameMaximumAndCountTheSame(@ForAll long seed) {
        Random random = new Random(seed);
        List<Fit> fits = List.of(fromStock(random), fromStock(random));
        Layout layout = Layout.of(fits);
        CouplingSolver steady = new CouplingSolver(new JointLikelihood(layout), Pace.STEADY, null);
        CouplingSolver bold = new CouplingSolver(
                new SparseLikelihood(SparseLikelihood.Shared.of(layout)),
                Pace.BOLD,
                CouplingSolver.nearIndependence(layout));
        int[] identity = IntStream.range(0, layout.nodes()).toArray();
        for (int run = 0; run < 3; run++) {
            int[][] order = {identity, Seeds.shuffled(identity.length, Seeds.stream(seed, "test", run))};
            steady.solve(order, Double.NaN);
            double maximum = steady.bracket().lower();

            bold.solve(order, Double.NaN);
            assertThat(bold.bracket().lower()).isCloseTo(maximum, within(1.01e-6));
            assertThat(bold.firstGradient()).containsExactly(steady.firstGradient(), within(1e-6));
            for (double offset : new double[] {-1, -1e-5, 1e-5, 1}) {
                bold.solve(order, maximum + offset);
                assertThat(bold.bracket().reaches(maximum + offset)).isEqualTo(offset < 0);
            }
        }
    }

    private static Fit fromStock(Random random) {
        int k = 2 + random.nextInt(19);
        int stock = 30 + random.nextInt(200);
        double[] rows = new double[stock * k];
        for (int row = 0; row < stock; row++) {
            double sharpness = Math.pow(100, random.nextDouble());
            for (int community = 0; community < k; community++) {
                rows[row * k + community] = community == row % k ? 1 : Math.exp(-sharpness * random.nextDouble());
            }
            double sum = Arrays.stream(rows, row * k, row * k + k).sum();
            IntStream.range(row * k, row * k + k).forEach(i -> rows[i] /= sum);
        }
        int[] drawn = IntStream.range(0, 1_000)
                .map(node -> node < stock ? node : (int) (stock * Math.pow(random.nextDouble(), 4)))
                .toArray();
        return RandomFits.of(Rows.select(rows, k, drawn), k);
    }

    @Property(seed = "5", tries = 40)
    void theBarrierMethodAloneReachesTheSameMaximum(
            @ForAll long seed, @ForAll @IntRange(min = 3, max = 100) int nodes) {
        List<Fit> fits = RandomFits.draw(seed, nodes, 2, 6);
        Layout layout = Layout.of(fits);
        JointLikelihood likelihood = new JointLikelihood(layout);
        int[] identity = IntStream.range(0, nodes).toArray();
        likelihood.arrange(new int[][] {identity, identity});
        Bracket bracket = new Bracket(layout.marginals());
        bracket.reset(Double.NaN);

        new InteriorPoint(likelihood, new Iterate(layout.marginals()), bracket, Pace.STEADY).followBarrier();

        assertThat(bracket.gap()).isLessThanOrEqualTo(1e-6);
        assertThat(bracket.lower()).isCloseTo(RandomFits.p2lrt(fits).observe().statistic(), within(1e-6));
    }

    @Property(seed = "7", tries = 15)
    void theCurvedBoundHoldsAwayFromTheMaximumAndTightensNearIt(@ForAll long seed) {
        Random random = new Random(seed);
        double[] shared = random.doubles(20_000).toArray();
        List<Fit> fits = List.of(RandomFits.draw(random, shared, 0, 2, 2), RandomFits.draw(random, shared, 0, 3, 2));
        Layout layout = Layout.of(fits);
        JointLikelihood likelihood = new JointLikelihood(layout);
        int[] identity = IntStream.range(0, shared.length).toArray();
        likelihood.arrange(new int[][] {identity, identity});
        Bracket exact = new Bracket(layout.marginals());
        exact.reset(Double.NaN);
        Iterate iterate = new Iterate(layout.marginals());
        new InteriorPoint(likelihood, iterate, exact, Pace.STEADY).followBarrier();

        StepSystem system = CouplingSolver.nearIndependence(layout);
        iterate.reset(likelihood.terms());
        double gap = Double.NaN;
        for (int step = 0; step < 6; step++) {
            double value = likelihood.evaluate(iterate.table, iterate.gradient, false);
            iterate.followGradient(system);
            gap = new CurvedBound(likelihood).gap(iterate);
            assertThat(value + gap).isGreaterThanOrEqualTo(exact.lower() - 1e-9);
            iterate.advance(1);
        }

        assertThat(gap).isLessThan(1e-6);
        assertThat(RandomFits.p2lrt(fits).observe().statistic()).isCloseTo(exact.lower(), within(1e-6));
    }

    @Property(seed = "6")
    void skippingUninformativeNodesLosesNothing(
            @ForAll long seed,
            @ForAll @IntRange(min = 9, max = 100) int nodes,
            @ForAll @IntRange(min = 2, max = 3) int views) {
        List<Fit> fits = RandomFits.draw(seed, nodes, views, 4);
        Observation skipping = RandomFits.p2lrt(padded(fits, 0)).observe();
        Observation keeping = RandomFits.p2lrt(padded(fits, 1e-13)).observe();

        assertThat(skipping.statistic()).isCloseTo(keeping.statistic(), within(1.1e-6));
        assertThat(((Observation.Cells) skipping.parts()).coupling().scores())
                .containsExactly(
                        ((Observation.Cells) keeping.parts()).coupling().scores(), within(1e-3));
    }

    /** Adds rows of π̂, at other places in each view. A nudge hides them from the solver's test for such rows. */
    private static List<Fit> padded(List<Fit> fits, double nudge) {
        List<Fit> padded = new ArrayList<>();
        for (Fit fit : fits) {
            int k = fit.k();
            double[] values = fit.memberships().probabilities();
            double[] longer = new double[values.length + 9 * k];
            Arrays.setAll(longer, i -> fit.pi()[i % k] * (1 + nudge));
            System.arraycopy(values, 0, longer, 3 * padded.size() * k, values.length);
            MembershipTable table = MembershipTable.ofRows(
                    NodeIds.positions(longer.length / k), fit.memberships().communities(), longer);
            padded.add(new Fit(table, fit.pi(), null, false, null, List.of()));
        }
        return padded;
    }
}
