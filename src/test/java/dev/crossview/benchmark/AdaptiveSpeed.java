package dev.crossview.benchmark;

import dev.crossview.Shared;
import dev.crossview.fit.partition.Leiden;
import dev.crossview.fit.partition.Modularity;
import dev.crossview.fit.partition.WeightedGraph;
import dev.crossview.io.ViewReader;
import dev.crossview.numeric.Seeds;
import dev.crossview.view.Network;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Prints the speeds of docs/adaptive.md: {@code bin/benchmark AdaptiveSpeed [leiden] [human] [script]}. The
 * comparisons with igraph need Debian's python3-igraph and python3-numpy.
 */
public final class AdaptiveSpeed {
    private static final String BINARY =
            Shared.path("data/human/hint-binary.tsv").toString();
    private static final String COCOMPLEX =
            Shared.path("data/human/humap-cocomplex.tsv").toString();
    private static final int PARTITIONS = 30;

    private AdaptiveSpeed() {}

    public static void main(String[] args) throws Exception {
        for (String part : args.length == 0 ? List.of("leiden", "human", "script") : List.of(args)) {
            switch (part) {
                case "leiden" -> {
                    leiden(BINARY, 1);
                    leiden(COCOMPLEX, 16);
                }
                case "human" -> besideDefault("Human", 3, BINARY, COCOMPLEX, 9_999);
                case "script" -> script();
                default -> throw new IllegalArgumentException("There is no part " + part);
            }
        }
    }

    private static void leiden(String file, int resolution) throws IOException {
        Network network = (Network) ViewReader.network(Path.of(file)).view();
        WeightedGraph graph = WeightedGraph.of(network);
        List<int[]> found = new ArrayList<>();
        long start = 0;
        for (int run = -PARTITIONS; run < PARTITIONS; run++) {
            start = run == 0 ? ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() : start;
            found.add(Leiden.partition(graph, resolution, Seeds.stream(1, "benchmark", run)));
        }
        long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
        Speed.row(
                Path.of(file).getFileName() + " at resolution " + resolution,
                "modularity %.4f, %.1f ms | igraph, %s",
                found.stream()
                        .mapToDouble(labels -> Modularity.of(network, labels, resolution))
                        .average()
                        .orElseThrow(),
                nanos / 1e6 / PARTITIONS,
                python(file, "" + resolution));
    }

    private static void script() throws IOException, InterruptedException {
        Usage ours = Usage.median(1, "", adaptive(BINARY, COCOMPLEX, 9_999));
        long start = System.nanoTime();
        String answer = python(BINARY, COCOMPLEX, "9999");
        double seconds = (System.nanoTime() - start) / 1e9;
        Speed.row(
                "The igraph script",
                "%.0f s, %s; %.1f× as long as %s",
                seconds,
                answer,
                seconds / ours.seconds(),
                ours);
    }

    private static String python(String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of("/usr/bin/python3", "src/test/resources/benchmark/leiden_test.py"));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    }

    private static void besideDefault(String name, int runs, String first, String second, int permutations)
            throws IOException, InterruptedException {
        Usage paper = Usage.median(runs, "", Speed.run(first, second, "--direct", "--permutations", "" + permutations));
        Usage adaptive = Usage.median(runs, "", adaptive(first, second, permutations));
        Speed.row(
                name,
                "%s | default test: %s | %.2f× the time, %.2f× the CPU",
                adaptive,
                paper,
                adaptive.seconds() / paper.seconds(),
                adaptive.cpuSeconds() / paper.cpuSeconds());
    }

    private static List<String> adaptive(String first, String second, int permutations) {
        return Speed.run(first, second, "--direct", "--method", "adaptive", "--permutations", "" + permutations);
    }
}
