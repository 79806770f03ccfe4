package dev.crossview.benchmark;

import dev.crossview.Shared;
import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Watch;
import dev.crossview.fit.FitOptions;
import dev.crossview.io.ReadOptions;
import dev.crossview.io.ViewReader;
import dev.crossview.numeric.Seeds;
import dev.crossview.service.Cases;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.Sketch;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code bin/benchmark Watching [RUNS]}: the false alarms of the watched p-value on independent networks, and how much
 * later than the plain one it finds an association that appears midway. With 9,999 permutations, and ten times as many where the
 * association is awaited.
 */
public final class Watching {
    private static final int NODES = 60;
    private static final int EDGES = 240;
    private static final double CHURN = 0.05;
    private static final double LEVEL = 0.05;
    private static final int PERMUTATIONS = 9_999;
    private static final int MAX_DELAY = 80;

    /** Gives the networks at each revision, when asked in order from 0. */
    private interface History extends IntFunction<List<Network>> {}

    private Watching() {}

    public static void main(String[] args) {
        int runs = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
        for (int revisions : List.of(20, 500)) {
            falseAlarms("growing", revisions, runs, run -> growing(draw(run), revisions), false);
            falseAlarms("churning", revisions, runs, run -> churning(run, Integer.MAX_VALUE), false);
            falseAlarms("reanalysed", revisions, runs, run -> constant(draw(run)), false);
        }
        delay(10, runs / 10);
        delay(500, runs / 20);
        falseAlarms("reanalysed with new seeds", 20, runs / 2, run -> constant(draw(run)), true);
        List<List<String[]>> worm = List.of(worm("chemical"), worm("electrical"));
        falseAlarms(
                "worm, growing, ids shuffled", 20, runs / 5, run -> growing(inRandomOrder(worm, run, true), 20), false);
        falseAlarms(
                "worm, growing, true ids", 20, runs / 20, run -> growing(inRandomOrder(worm, run, false), 20), false);
    }

    private static void falseAlarms(
            String what, int revisions, int runs, IntFunction<History> histories, boolean reseeded) {
        double[] watched = IntStream.range(0, runs)
                .mapToDouble(run -> firstAlarm(histories.apply(run), 0, revisions, reseeded, true) < revisions ? 1 : 0)
                .toArray();
        double[] plain = IntStream.range(0, revisions > 20 ? 0 : runs / 5)
                .mapToDouble(run -> firstAlarm(histories.apply(run), 0, revisions, reseeded, false) < revisions ? 1 : 0)
                .toArray();
        System.out.println(what + ", " + revisions + " revisions: alarms on the watched p-value " + mean(watched)
                + (plain.length == 0 ? "" : "; on the plain one " + mean(plain)));
    }

    /** The plain p-value is read only from the onset, as if that were known. Runs with a false alarm before it are left out. */
    private static void delay(int quiet, int runs) {
        List<int[]> delays = IntStream.range(0, runs)
                .mapToObj(run -> Stream.of(true, false)
                        .mapToInt(watched ->
                                firstAlarm(churning(run, quiet), quiet, quiet + MAX_DELAY, false, watched) - quiet)
                        .toArray())
                .filter(both -> both[0] >= 0)
                .toList();
        System.out.printf(
                Locale.ROOT,
                "After %d quiet revisions, revisions to the alarm: watched %s; plain %s; never within %d: %d%n",
                quiet,
                mean(delays.stream().mapToDouble(both -> both[0]).toArray()),
                mean(delays.stream().mapToDouble(both -> both[1]).toArray()),
                MAX_DELAY,
                delays.stream().filter(both -> both[0] == MAX_DELAY).count());
    }

    /** Only looks are analysed, since no other revision can move the watched p-value. */
    private static int firstAlarm(History history, int onset, int revisions, boolean reseeded, boolean watched) {
        int permutations = onset > 0 ? 10 * PERMUTATIONS + 9 : PERMUTATIONS;
        Watch watch = Watch.NEW;
        List<Network> before = List.of();
        for (int revision = 0; revision < revisions; revision++) {
            List<Network> views = history.apply(revision);
            long seed = reseeded ? revision : 1;
            if (views.equals(before) && !reseeded) {
                continue;
            }
            before = views;
            if (!watched) {
                if (revision >= onset && pValue(views, seed, PERMUTATIONS) <= LEVEL) {
                    return revision;
                }
                continue;
            }
            List<Sketch> sketches = views.stream().map(Sketch::of).toList();
            if (!watch.after("seed " + seed, sketches, Map.of("", 1.0)).equals(watch)) {
                watch = watch.after("seed " + seed, sketches, Map.of("", pValue(views, seed, permutations)));
                Watch.Looks looks = watch.tests().get("");
                if (looks.pValue() <= LEVEL || LEVEL * looks.nextWeight() < 1.0 / (permutations + 1)) {
                    return looks.pValue() <= LEVEL ? revision : revisions;
                }
            }
        }
        return revisions;
    }

    private static double pValue(List<Network> views, long seed, int permutations) {
        FitOptions fit = views.get(0).nodes().size() > NODES
                ? FitOptions.defaults()
                : FitOptions.defaults().withK(2);
        return Crossview.of(
                        NamedView.of("a", views.get(0)).fittedWith(fit),
                        NamedView.of("b", views.get(1)).fittedWith(fit))
                .withOptions(Options.defaults()
                        .withPermutations(permutations)
                        .withStopEarly(true)
                        .withSeed(seed))
                .withThreads(1)
                .run()
                .result()
                .tests()
                .get(0)
                .pValue();
    }

    private static History constant(List<List<String[]>> edges) {
        List<Network> views = edges.stream().map(Watching::network).toList();
        return revision -> views;
    }

    /** From half of the edges to all. */
    private static History growing(List<List<String[]>> edges, int revisions) {
        return revision -> edges.stream()
                .map(all -> network(all.subList(0, all.size() * (revisions + revision + 1) / (2 * revisions))))
                .toList();
    }

    /** From the onset, the second network's new edges follow the first one's communities. */
    private static History churning(int run, int onset) {
        Random random = new Random(Seeds.derive(run, "churn", 0));
        List<int[]> labels = List.of(labels(random), labels(random));
        List<List<String[]>> edges =
                labels.stream().map(own -> edges(own, EDGES, random)).toList();
        return revision -> {
            for (int view = 0; view < 2; view++) {
                for (String[] edge : edges(labels.get(revision >= onset ? 0 : view), (int) (CHURN * EDGES), random)) {
                    edges.get(view).set(random.nextInt(EDGES), edge);
                }
            }
            return edges.stream().map(Watching::network).toList();
        };
    }

    private static List<List<String[]>> draw(int run) {
        Random random = new Random(Seeds.derive(run, "draw", 0));
        return List.of(edges(labels(random), EDGES, random), edges(labels(random), EDGES, random));
    }

    private static int[] labels(Random random) {
        return random.ints(NODES, 0, 2).toArray();
    }

    /** An edge is five times as likely within a community as between two. */
    private static List<String[]> edges(int[] labels, int count, Random random) {
        List<String[]> edges = new ArrayList<>();
        while (edges.size() < count) {
            int from = random.nextInt(NODES);
            int to = random.nextInt(NODES);
            if (from != to && (labels[from] == labels[to] || random.nextInt(5) == 0)) {
                edges.add(new String[] {Integer.toString(from), Integer.toString(to)});
            }
        }
        return edges;
    }

    private static List<String[]> worm(String type) {
        View view = ViewReader.read(
                        ViewKind.NETWORK,
                        Shared.path("data/worm/herm_full_edgelist.csv"),
                        ReadOptions.defaults().withWhere("Type=" + type))
                .view();
        return Cases.edges((Network) view).stream()
                .map(edge -> edge.toArray(String[]::new))
                .toList();
    }

    private static List<List<String[]>> inRandomOrder(List<List<String[]>> edges, int run, boolean shuffleIds) {
        Random random = new Random(Seeds.derive(run, "order", 0));
        List<String> ids =
                edges.get(1).stream().flatMap(Stream::of).distinct().sorted().toList();
        List<String> others = new ArrayList<>(ids);
        if (shuffleIds) {
            Collections.shuffle(others, random);
        }
        List<String[]> first = new ArrayList<>(edges.get(0));
        List<String[]> second = new ArrayList<>(edges.get(1));
        second.replaceAll(edge -> Stream.of(edge)
                .map(id -> others.get(Collections.binarySearch(ids, id)))
                .toArray(String[]::new));
        Collections.shuffle(first, random);
        Collections.shuffle(second, random);
        return List.of(first, second);
    }

    private static Network network(List<String[]> edges) {
        NetworkBuilder builder = Network.builder();
        edges.forEach(edge -> builder.addEdge(edge[0], edge[1]));
        return builder.build();
    }

    private static String mean(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double variance =
                Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum() / (values.length - 1);
        return String.format(
                Locale.ROOT, "%.3f (SE %.3f, %d runs)", mean, Math.sqrt(variance / values.length), values.length);
    }
}
