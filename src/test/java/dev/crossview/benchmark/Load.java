package dev.crossview.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.Program;
import dev.crossview.Shared;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Progress;
import dev.crossview.event.Sources;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.AddEdges;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.ProgressEvent;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.event.avro.Status;
import dev.crossview.io.ViewReader;
import dev.crossview.service.Deployment;
import dev.crossview.service.client.ChangeBuilder;
import dev.crossview.service.client.Client;
import dev.crossview.service.client.Published;
import dev.crossview.service.client.TopicReader;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.store.Store;
import dev.crossview.view.NodeIds;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code bin/benchmark Load [burst] [http=DATASETS] [behind=DATASETS] [human] [adaptive]}: how quickly a fresh
 * {@code serve} answers. With {@code CROSSVIEW_RELEASE}, the checkout of another build, each part runs on that first.
 */
public final class Load {
    private static final Path BINARY = Shared.path("data/human/hint-binary.tsv");
    private static final Path COCOMPLEX = Shared.path("data/human/humap-cocomplex.tsv");
    private static final List<String> HUMAN = List.of("--network=" + BINARY, "--network=" + COCOMPLEX);
    private static final int LARGE_NODES = 150_000;

    private final Path launcher;

    private Load(Path launcher) {
        this.launcher = launcher;
    }

    public static void main(String[] args) throws Exception {
        String release = System.getenv("CROSSVIEW_RELEASE");
        for (String part :
                args.length > 0 ? List.of(args) : List.of("burst", "http=300", "behind=1", "human", "adaptive")) {
            if (release != null && !part.equals("adaptive")) {
                System.out.println(
                        part + ", other build: " + new Load(Path.of(release, "bin/crossview")).measure(part));
            }
            System.out.println(part + ", this build: " + new Load(Path.of("bin/crossview")).measure(part));
        }
        System.exit(0);
    }

    private String measure(String part) throws Exception {
        String[] words = part.split("=", 2);
        return switch (words[0]) {
            case "burst" -> burst(200, false);
            case "http" -> burst(Integer.parseInt(words[1]), true);
            case "behind" -> behind(Integer.parseInt(words[1]));
            case "human" -> human(List.of());
            case "adaptive" -> human(List.of("--method=adaptive"));
            default -> throw new IllegalArgumentException("There is no part " + part);
        };
    }

    private String burst(int datasets, boolean http) throws IOException {
        Burst burst = new Burst(datasets);
        try (Server server = new Server(launcher)) {
            double idle = server.cpuSeconds();
            Burst.Times times = http ? burst.throughHttp(server) : burst.throughKafka(server);
            return String.format(
                    Locale.ROOT,
                    "ready in %.1f s; first result %.2f s, last %.1f s; %.1f s of CPU; %d MB",
                    server.secondsToReady(),
                    times.first(),
                    times.last(),
                    server.cpuSeconds() - idle,
                    server.peakMegabytes());
        }
    }

    /** Each large dataset has a seed of its own, and so two fits of its own. */
    private String behind(int large) throws IOException {
        SimulatedData sample = Simulation.of(Design.SBM)
                .withN(LARGE_NODES)
                .withK(10)
                .withR(8)
                .withS(20.0 / LARGE_NODES)
                .draw(1);
        try (Server server = new Server(launcher);
                Store store = server.store();
                Client client = new Client(server.bus(), Deployment.PATIENCE, notice -> {});
                TopicReader progress =
                        new TopicReader(server.bus(), null, List.of(Topic.PROGRESS), Deployment.PATIENCE)) {
            double[] alone = IntStream.range(0, 5)
                    .mapToDouble(job -> seconds(client, Burst.small("alone" + job, job)))
                    .toArray();
            Object first = ChangeBuilder.setView(NamedView.of("a", sample.first()), store);
            Object second = ChangeBuilder.setView(NamedView.of("b", sample.second()), store);
            Set<String> fitting = new HashSet<>();
            for (int seed = 1; seed <= large; seed++) {
                fitting.add("large" + seed);
                client.send(ChangeBuilder.event(
                        "large" + seed, List.of(first, second, new SetOptions(Map.of("seed", "" + seed)))));
            }
            while (large > 0 && fitting.size() == large) {
                progress.poll(Duration.ofSeconds(1))
                        .forEach(step -> fitting.remove(((ProgressEvent) step).getDataset()));
            }
            double[] behind = IntStream.range(5, 10)
                    .mapToDouble(job -> seconds(client, Burst.small("behind" + job, job)))
                    .toArray();
            return "five small datasets alone " + spell(alone) + "; behind " + 2 * large + " large fits "
                    + spell(behind);
        }
    }

    private String human(List<String> options) throws IOException {
        long start = System.nanoTime();
        Program.run(
                Path.of("."),
                Map.of(),
                Stream.of(List.of(launcher.toString(), "run", "--direct"), HUMAN, options)
                        .flatMap(List::stream)
                        .toArray(String[]::new));
        double direct = (System.nanoTime() - start) / 1e9;
        NodeIds shared = ViewReader.network(BINARY)
                .view()
                .nodes()
                .intersect(ViewReader.network(COCOMPLEX).view().nodes());
        try (Server server = new Server(launcher)) {
            start = System.nanoTime();
            server.client(Stream.of(List.of("publish", "human", "--wait"), HUMAN, options)
                    .flatMap(List::stream)
                    .toList());
            double first = (System.nanoTime() - start) / 1e9;
            try (Client client = new Client(server.bus(), Deployment.PATIENCE, notice -> {})) {
                Random random = new Random(1);
                double[] changes = IntStream.range(0, 5)
                        .mapToDouble(round -> seconds(client, newEdges(shared, random)))
                        .toArray();
                return String.format(
                        Locale.ROOT,
                        "direct %.1f s; first analysis %.1f s, %.2f times that; 100 new edges %s",
                        direct,
                        first,
                        first / direct,
                        spell(changes));
            }
        }
    }

    private static DatasetEvent newEdges(NodeIds nodes, Random random) {
        List<List<String>> edges = Stream.generate(() -> random.ints(0, nodes.size())
                        .distinct()
                        .limit(2)
                        .mapToObj(nodes::get)
                        .toList())
                .limit(100)
                .toList();
        return new DatasetEvent("human", null, List.of(new AddEdges("hint-binary", Sources.edges(edges))));
    }

    private static double seconds(Client client, DatasetEvent event) {
        long start = System.nanoTime();
        Published published =
                client.publish(new DatasetEvent(event.getDataset(), null, event.getChanges()), Progress.SILENT);
        assertThat(published.result())
                .as(published::toString)
                .matches(result -> result.getStatus() == Status.COMPLETED);
        return (System.nanoTime() - start) / 1e9;
    }

    private static String spell(double[] seconds) {
        return Arrays.stream(seconds)
                .mapToObj(time -> String.format(Locale.ROOT, "%.2f", time))
                .collect(Collectors.joining(", ", "", " s"));
    }
}
