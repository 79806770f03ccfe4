package dev.crossview.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.management.ThreadMXBean;
import dev.crossview.Shared;
import dev.crossview.analysis.fitting.FitAlgorithm;
import dev.crossview.fit.Fit;
import dev.crossview.fit.FitOptions;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Target;
import dev.crossview.inference.coupling.RandomFits;
import dev.crossview.io.ViewReader;
import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import dev.crossview.view.View;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Prints the tables of docs/performance.md: {@code bin/benchmark Speed [solver] [human] [threads] [broker] [NODES]...}. With
 * {@code CROSSVIEW_RELEASE}, the checkout of another build, whole runs are timed beside that.
 */
public final class Speed {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Path scratch;
    private final String binary = Shared.path("data/human/hint-binary.tsv").toString();
    private final String cocomplex =
            Shared.path("data/human/humap-cocomplex.tsv").toString();

    private Speed(Path scratch) {
        this.scratch = scratch;
    }

    public static void main(String[] args) throws Exception {
        Speed speed = new Speed(Files.createTempDirectory("crossview-benchmark"));
        row(
                "Machine",
                "%d cores, Java %s, %s kernels",
                Runtime.getRuntime().availableProcessors(),
                Runtime.version(),
                Kernels.BEST.name());
        try {
            for (String part : args.length == 0
                    ? List.of("solver", "human", "threads", "broker", "100000", "1000000")
                    : List.of(args)) {
                switch (part) {
                    case "solver" -> solver();
                    case "human" -> speed.human();
                    case "threads" -> speed.threads();
                    case "broker" -> speed.broker();
                    default -> speed.simulated(Integer.parseInt(part));
                }
            }
        } finally {
            try (Stream<Path> files = Files.walk(speed.scratch)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }

    private static void solver() {
        List<Fit> fits = List.of(proteins("view1.csv"), proteins("view2.csv"));
        int nodes = fits.get(0).memberships().nodes().size();
        PaperAlgorithm paper = new PaperAlgorithm(fits.get(0), fits.get(1));
        double baseline = cpuEach(
                8,
                () -> IntStream.range(0, 8)
                        .forEach(m -> paper.statistic(ArraySampler.shuffle(
                                Seeds.stream(1, "baseline", m),
                                IntStream.range(0, nodes).toArray()))));
        PermutationTest test = RandomFits.p2lrt(fits);
        Target target = new Target(0, test.observe().statistic());
        Runnable pValue = () -> test.permute(target, 0, 9_999, Exceedances.NULL_SAMPLE, ThreadPool.SERIAL);
        double decided = cpuEach(9_999, pValue);
        double full = cpuEach(500, () -> test.permute(target, 0, 500, 500, ThreadPool.SERIAL));
        long allocated = allocatedBy(() -> test.permute(target, 0, 19_999, Exceedances.NULL_SAMPLE, ThreadPool.SERIAL))
                - allocatedBy(pValue);
        row("Baseline, a permutation", "%.0f ms", 1e3 * baseline);
        row("P-value, a permutation", "%.3f ms, %,.0f× the baseline", 1e3 * decided, baseline / decided);
        row("Full null, a permutation", "%.2f ms, %,.0f× the baseline", 1e3 * full, baseline / full);
        row("Allocated, each further permutation", "%.1f bytes", allocated / 1e4);
        double oneThread = seconds(() -> test.permute(target, 0, 49_999, Exceedances.NULL_SAMPLE, ThreadPool.SERIAL));
        double twoThreads = seconds(() -> test.permute(target, 0, 49_999, Exceedances.NULL_SAMPLE, ThreadPool.of(2)));
        row("Warm permutations on one thread", "%.2f× as long as on two", oneThread / twoThreads);
    }

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    private static long allocatedBy(Runnable work) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        work.run();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    private static Fit proteins(String file) {
        View view = ViewReader.memberships(Shared.path("oracle/solver/proteins/" + file))
                .view();
        return FitAlgorithm.AS_GIVEN
                .fitter()
                .fit(view, view.nodes(), FitOptions.defaults(), 1, ThreadPool.SERIAL)
                .fit();
    }

    /** The thread's CPU seconds for each item of a second run; the first warms the JIT. */
    private static double cpuEach(int items, Runnable work) {
        work.run();
        long start = THREADS.getCurrentThreadCpuTime();
        work.run();
        return (THREADS.getCurrentThreadCpuTime() - start) / 1e9 / items;
    }

    private void human() throws IOException, InterruptedException {
        compare("Human", 5, run(binary, cocomplex, "--direct"));
        compare(
                "Human, --max-k 40",
                1,
                List.of(
                        "run",
                        "--network",
                        binary,
                        "--max-k=40",
                        "--network",
                        cocomplex,
                        "--max-k=40",
                        "--direct",
                        "--json"));
        compare("Human, --full-null", 3, run(binary, cocomplex, "--direct", "--full-null"));
    }

    private static Usage compare(String work, int runs, List<String> command) throws IOException, InterruptedException {
        List<Usage> builds = Usage.ofBothBuilds(runs, command);
        Usage ours = builds.get(0);
        row(work, "%s; K %s", ours, result(ours).get("views").findValues("k"));
        for (Usage other : builds.subList(1, builds.size())) {
            row("The other build", "%s; this one takes %.2f of that", other, ours.seconds() / other.seconds());
        }
        return ours;
    }

    private void threads() throws IOException, InterruptedException {
        String shuffled = withShuffledIds();
        Usage inside = Usage.median(3, "", run(binary, shuffled, "--direct"));
        row("Human with shuffled ids", "%s; p = %s", inside, result(inside).at("/tests/0/pValue"));
        Usage oneThread = Usage.median(3, "", run(binary, shuffled, "--direct", "--threads", "1"));
        row("The same on one thread", "%s; %.2f× as long", oneThread, oneThread.seconds() / inside.seconds());
        Usage scalar = Usage.median(1, "-Dcrossview.scalar=true", run(binary, shuffled, "--direct"));
        row("The same on scalar kernels", "%s; %.2f× as long", scalar, scalar.seconds() / inside.seconds());
    }

    /** The second network with its ids shuffled among the shared nodes, so that its fit is as hard as before. */
    private String withShuffledIds() throws IOException {
        Network whole = (Network) ViewReader.network(Path.of(cocomplex)).view();
        List<String> shared = whole.nodes()
                .intersect(ViewReader.network(Path.of(binary)).view().nodes())
                .asList();
        List<String> renamed = new ArrayList<>(whole.nodes().asList());
        List<String> drawn = new ArrayList<>(shared);
        Collections.shuffle(drawn, new Random(1));
        IntStream.range(0, shared.size()).forEach(i -> renamed.set(whole.nodes().indexOf(shared.get(i)), drawn.get(i)));
        List<String> lines = new ArrayList<>(List.of("source\ttarget"));
        for (int node = 0; node < renamed.size(); node++) {
            for (int edge = whole.offsets()[node]; edge < whole.offsets()[node + 1]; edge++) {
                if (whole.neighbours()[edge] > node) {
                    lines.add(renamed.get(node) + "\t" + renamed.get(whole.neighbours()[edge]));
                }
            }
        }
        return Files.write(scratch.resolve("shuffled.tsv"), lines).toString();
    }

    private void broker() throws IOException, InterruptedException {
        compare("The README's example", 3, run("examples/advice.tsv", "examples/friendship.tsv"));
        Usage direct = Usage.median(3, "", run(binary, cocomplex, "--direct"));
        String port = freePort();
        Path data = scratch.resolve("serve");
        Process serve = Usage.launcher(List.of(
                        "serve", "--data-dir", data.toString(), "--kafka-port", port, "--http-port", freePort()))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            // Each run has a seed of its own, so that it reuses no fit.
            for (int seed = 5; seed >= 1; seed--) {
                Usage served = Usage.median(
                        1,
                        "",
                        run(
                                binary,
                                cocomplex,
                                "--seed",
                                "" + seed,
                                "--bootstrap-servers",
                                "127.0.0.1:" + port,
                                "--store",
                                data.resolve("store").toString()));
                row(
                        "Human through serve, run " + (6 - seed),
                        "%.1f s; %.2f× the direct run's %.1f s",
                        served.seconds(),
                        served.seconds() / direct.seconds(),
                        direct.seconds());
            }
        } finally {
            serve.destroy();
            serve.waitFor();
        }
    }

    private static String freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return Integer.toString(socket.getLocalPort());
        }
    }

    private static void simulate(int nodes, Path folder) throws IOException, InterruptedException {
        Usage.median(
                1,
                "",
                List.of(
                        "simulate",
                        "sbm",
                        "--n",
                        "" + nodes,
                        "--k",
                        "10",
                        "--r",
                        "4",
                        "--s",
                        "" + 20.0 / nodes,
                        "--delta",
                        "0.1",
                        "--out",
                        folder.toString()));
    }

    private void simulated(int nodes) throws IOException, InterruptedException {
        Path folder = scratch.resolve("sbm-" + nodes);
        simulate(nodes, folder);
        List<String> command =
                new ArrayList<>(run(folder + "/view1.tsv", folder + "/view2.tsv", "--direct", "--permutations=999"));
        Usage paper = compare(nodes + " nodes", 1, command);
        command.add("--method=adaptive");
        Usage adaptive = Usage.median(1, "", command);
        row("The adaptive test", "%s; %.2f× as long", adaptive, adaptive.seconds() / paper.seconds());
    }

    static List<String> run(String first, String second, String... flags) {
        return Stream.concat(Stream.of("run", "--network", first, "--network", second, "--json"), Stream.of(flags))
                .toList();
    }

    private static JsonNode result(Usage usage) throws IOException {
        return new ObjectMapper().readTree(usage.output());
    }

    static void row(String work, String pattern, Object... values) {
        System.out.println("| " + work + " | " + String.format(Locale.ROOT, pattern, values) + " |");
    }
}
