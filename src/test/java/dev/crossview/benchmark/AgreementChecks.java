package dev.crossview.benchmark;

import dev.crossview.Shared;
import dev.crossview.analysis.Agreement;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Progress;
import dev.crossview.analysis.agreement.AllPairs;
import dev.crossview.analysis.study.DirectRunner;
import dev.crossview.analysis.study.Inputs;
import dev.crossview.analysis.study.Plan;
import dev.crossview.inference.Strata;
import dev.crossview.inference.agreement.Interval;
import dev.crossview.io.ReadOptions;
import dev.crossview.io.ViewReader;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Prints the checks on real pairs and of the parts in docs/agreement.md: {@code bin/benchmark AgreementChecks DRAWS [PAIR|parts]...}. */
public final class AgreementChecks {
    private static final ThreadPool POOL = ThreadPool.allCores();
    private static final List<String> NAMES = List.of("a", "b");

    private AgreementChecks() {}

    public static void main(String[] args) {
        int draws = Integer.parseInt(args[0]);
        for (String name : args.length > 1
                ? List.of(args).subList(1, args.length)
                : List.of("human", "yeast", "worm", "lazega", "parts")) {
            if (name.equals("parts")) {
                parts(draws);
            } else {
                check(name, pair(name), draws);
            }
        }
    }

    private static List<Network> pair(String name) {
        String worm = "worm/herm_full_edgelist.csv";
        String firm = "lazega/Lazega-Law-Firm_multiplex.edges";
        return switch (name) {
            case "human" ->
                List.of(read("human/hint-binary.tsv", Map.of()), read("human/humap-cocomplex.tsv", Map.of()));
            case "yeast" -> List.of(read("yeast/CervBinaryHQ.txt", Map.of()), read("yeast/ppi_yeast.txt", Map.of()));
            case "worm" ->
                List.of(read(worm, Map.of("where", "Type=chemical")), read(worm, Map.of("where", "Type=electrical")));
            case "lazega" ->
                List.of(
                        read(firm, Map.of("where", "1=2", "columns", "2,3")),
                        read(firm, Map.of("where", "1=3", "columns", "2,3")));
            default -> throw new IllegalArgumentException("There is no pair " + name);
        };
    }

    private static Network read(String file, Map<String, String> options) {
        return (Network) ViewReader.read(
                        ViewKind.NETWORK,
                        Shared.path("data/" + file),
                        ReadOptions.defaults().with(options))
                .view();
    }

    static Agreement of(View first, View second, long seed) {
        Plan plan = Plan.ofAgreement(NAMES, Options.defaults().withSeed(seed));
        Inputs inputs = new DirectRunner(ThreadPool.SERIAL, Progress.SILENT)
                .fit(plan, List.of(NamedView.of("a", first), NamedView.of("b", second)), null);
        return AllPairs.of(NAMES, inputs.fits(), null, seed, ThreadPool.SERIAL)
                .agreements()
                .get(0);
    }

    private static void check(String name, List<Network> pair, int draws) {
        NodeIds shared = pair.get(0).nodes().intersect(pair.get(1).nodes());
        List<Network> both =
                pair.stream().map(network -> network.restrictTo(shared)).toList();
        Interval whole = of(both.get(0), both.get(1), 1).estimate().interval().orElseThrow();
        double[] values = draw(20, seed -> of(both.get(0), both.get(1), seed + 1)).stream()
                .mapToDouble(Interval::value)
                .toArray();
        double mean = DoubleStream.of(values).average().orElseThrow();
        double deviation = Math.sqrt(DoubleStream.of(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1));
        System.out.printf(
                Locale.ROOT,
                "%s: %.3f (%.3f to %.3f); over 20 seeds %.4f, or %.2f standard errors%n",
                name,
                whole.value(),
                whole.lower(),
                whole.upper(),
                deviation,
                deviation / ((whole.upper() - whole.lower()) / 3.92));
        print(
                "one view shuffled, above 0",
                draws,
                found -> found.lower() > 0,
                seed -> of(both.get(1 - seed % 2), shuffled(both.get(seed % 2), seed), seed));
        print(
                "half of the edges, meets the whole",
                draws / 4,
                found -> found.lower() <= whole.upper() && whole.lower() <= found.upper(),
                seed -> of(half(pair.get(0), 2L * seed, 0), half(pair.get(1), 2L * seed + 1, 0), seed));
        print(
                "two halves of a view, holds 1",
                draws / 4,
                found -> found.upper() >= 1,
                seed -> of(half(pair.get(seed % 2), seed, 0), half(pair.get(seed % 2), seed, 1), seed));
    }

    private static Network shuffled(Network network, int seed) {
        int[] order = new int[network.nodes().size()];
        Strata.free(order.length).splitByDegree(network.degrees()).shuffle(order, Seeds.stream(seed, "shuffle", 0));
        return network.reordered(order);
    }

    private static Network half(Network network, long seed, int which) {
        return network.filtered((lower, higher) ->
                        (Seeds.derive(seed, "half", (long) lower << Integer.SIZE | higher) & 1) == which)
                .withoutIsolatedNodes();
    }

    private static List<Interval> draw(int draws, IntFunction<Agreement> agreement) {
        return POOL
                .map(draws, (seed, threads) -> agreement.apply(seed).estimate().interval())
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private static void print(String what, int draws, Predicate<Interval> holds, IntFunction<Agreement> agreement) {
        List<Interval> found = draw(draws, agreement);
        DoubleSummaryStatistics values =
                found.stream().mapToDouble(Interval::value).summaryStatistics();
        System.out.printf(
                Locale.ROOT,
                "  %s: %d of %d estimates in %d draws; mean %.3f, least %.3f%n",
                what,
                found.stream().filter(holds).count(),
                found.size(),
                draws,
                values.getAverage(),
                values.getMin());
    }

    /** Of 40 labels on a network with hubs, ten lie within a community. The others favour hubs, whatever their community. */
    private static void parts(int draws) {
        List<double[]> rates = POOL.map(draws, (seed, threads) -> {
            SimulatedData data = Simulation.of(Design.HEAVY_TAILS)
                    .withN(600)
                    .withK(10)
                    .withR(10)
                    .withS(0.02)
                    .withSigma(0.8)
                    .draw(seed);
            Network network = data.first();
            UniformRandomProvider random = Seeds.stream(seed, "sets", 0);
            List<String> labels = IntStream.range(0, 600)
                    .mapToObj(node -> random.nextInt(4) == 0
                            ? "true " + data.firstLabels()[node]
                            : "null "
                                    + Math.min(29, (int)
                                            (8 * Math.log(1 + network.degree(node)) + 4 * random.nextDouble())))
                    .toList();
            List<Agreement.Part> found =
                    of(network, MembershipTable.ofLabels(network.nodes(), labels), seed).parts().stream()
                            .filter(part -> part.view().equals("b") && part.adjustedPValue() <= 0.05)
                            .toList();
            double wrong = (double) found.stream()
                    .filter(part -> part.name().startsWith("null"))
                    .count();
            return new double[] {wrong / Math.max(1, found.size()), (found.size() - wrong) / 10};
        });
        for (int measure = 0; measure < 2; measure++) {
            int index = measure;
            double mean =
                    rates.stream().mapToDouble(rate -> rate[index]).average().orElseThrow();
            double squares = rates.stream()
                    .mapToDouble(rate -> (rate[index] - mean) * (rate[index] - mean))
                    .sum();
            System.out.printf(
                    Locale.ROOT,
                    "parts, %s: %.4f (%.4f)%n",
                    measure == 0 ? "false discovery rate" : "power",
                    mean,
                    Math.sqrt(squares) / draws);
        }
    }
}
