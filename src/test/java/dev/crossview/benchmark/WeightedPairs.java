package dev.crossview.benchmark;

import dev.crossview.Shared;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.nulls.Degrees;
import dev.crossview.fit.NetworkFit;
import dev.crossview.inference.Method;
import dev.crossview.inference.Strata;
import dev.crossview.io.ReadOptions;
import dev.crossview.io.ViewReader;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.power.DilutedPair;
import dev.crossview.power.PowerStudy;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;

/**
 * Power on diluted real pairs, with and without their weights and direction, beside igraph's weighted Leiden with a
 * G-test. Every analysis gets the same dilutions and is permuted within the same strata, those of the weighted degree
 * null, so that none is handed evidence that another is denied. Arguments: the seeds, and a pattern for the rows.
 * {@code PYTHON} names an interpreter that has igraph.
 */
final class WeightedPairs {
    private static final int DILUTIONS = 400;
    private static final Options OPTIONS =
            Options.defaults().withPermutations(999).withNull(Options.Null.FREE);

    private final String name;
    private final double delta;
    private final List<Network> networks;
    private final SourcedView strata;

    private WeightedPairs(String name, double delta, Network first, Network second) {
        this.name = name;
        this.delta = delta;
        NodeIds shared = first.nodes().intersect(second.nodes());
        networks = List.of(first.restrictTo(shared), second.restrictTo(shared));
        int[] labels = Degrees.of(networks.get(1), shared)
                .split(Strata.free(shared.size()), List::of)
                .stratumOf();
        strata = SourcedView.of(MembershipTable.ofLabels(
                shared, Arrays.stream(labels).mapToObj(Integer::toString).toList()));
    }

    public static void main(String[] arguments) {
        int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 8;
        String rows = arguments.length > 1 ? arguments[1] : ".*";
        ReadOptions weighted = ReadOptions.defaults().withWeighted(true);
        ReadOptions both = weighted.withDirected(true);
        String worm = "worm/herm_full_edgelist.csv";
        String lazega = "lazega/Lazega-Law-Firm_multiplex.edges";
        String trade = "trade/fao_trade_multiplex.edges";
        ReadOptions layered = both.withColumns("2", "3").withWeight("4");
        for (WeightedPairs pair : List.of(
                new WeightedPairs(
                        "worm", 0.15, read(worm, both, "Type=chemical"), read(worm, weighted, "Type=electrical")),
                new WeightedPairs("lazega", 0.4, read(lazega, layered, "1=1"), read(lazega, layered, "1=2")),
                new WeightedPairs("trade", 0.5, read(trade, layered, "1=272"), read(trade, layered, "1=3")))) {
            pair.measure(seeds, rows);
        }
    }

    private static Network read(String file, ReadOptions options, String layer) {
        return (Network) ViewReader.read(ViewKind.NETWORK, Shared.path("data/" + file), options.withWhere(layer))
                .view();
    }

    private void measure(int seeds, String rows) {
        System.out.printf(
                "%s: %d nodes, δ = %s%n", name, networks.get(0).nodes().size(), delta);
        for (String test : List.of("paper", "refined", "adaptive")) {
            Options options = test.equals("adaptive")
                    ? OPTIONS.withMethods(Method.ADAPTIVE)
                    : OPTIONS.withFit(NetworkFit.valueOf(test.toUpperCase(Locale.ROOT)));
            print(test + " plain", rows, seeds, options, (network, seed) -> network.plain());
            print(test + " flags", rows, seeds, options, (network, seed) -> network);
        }
        for (String scale : List.of("raw", "log")) {
            print(
                    "igraph " + scale,
                    rows,
                    seeds,
                    OPTIONS.withMethods(Method.G_TEST),
                    (network, seed) -> leiden(network, seed, scale));
        }
    }

    /** The standard error is that between seeds, each of which has its own fits and dilutions. */
    private void print(String row, String rows, int seeds, Options options, BiFunction<Network, Integer, View> view) {
        if (!row.matches(rows)) {
            return;
        }
        double[] powers = new double[seeds];
        double level = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            PowerStudy study = new PowerStudy(options.withSeed(seed), DILUTIONS, null);
            List<NamedView> views = List.of(
                    NamedView.of("first", view.apply(networks.get(0), seed)),
                    NamedView.of("second", view.apply(networks.get(1), seeds + seed)));
            DilutedPair pair = new DilutedPair(views, strata, study, ThreadPool.SERIAL);
            powers[seed - 1] = rate(study, pair, delta);
            level += rate(study, pair, 0) / seeds;
        }
        double mean = Arrays.stream(powers).average().orElseThrow();
        double squares = Arrays.stream(powers)
                .map(power -> (power - mean) * (power - mean))
                .sum();
        System.out.printf(
                Locale.ROOT,
                "  %-16s%.2f ± %.2f, and %.3f at δ = 0%n",
                row,
                mean,
                Math.sqrt(squares / seeds / (seeds - 1)),
                level);
    }

    private static double rate(PowerStudy study, DilutedPair pair, double share) {
        return study.run(pair, share, ThreadPool.SERIAL, () -> {})
                .rejectionRate()
                .values()
                .iterator()
                .next();
    }

    private static View leiden(Network network, int seed, String scale) {
        int n = network.nodes().size();
        try {
            Process python = new ProcessBuilder(
                            System.getenv().getOrDefault("PYTHON", "python3"),
                            "src/test/resources/benchmark/weighted_leiden.py",
                            "" + n,
                            "" + seed,
                            scale)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try (Writer edges = python.outputWriter()) {
                for (int from = 0; from < n; from++) {
                    for (int to = network.edgeType().directed() ? 0 : from; to < n; to++) {
                        if (!Double.isNaN(network.weight(from, to))) {
                            edges.write(from + " " + to + " " + network.weight(from, to) + "\n");
                        }
                    }
                }
            }
            try (BufferedReader labels = python.inputReader()) {
                return MembershipTable.ofLabels(network.nodes(), labels.lines().toList());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
