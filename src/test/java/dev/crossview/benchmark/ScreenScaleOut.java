package dev.crossview.benchmark;

import static org.awaitility.Awaitility.await;

import dev.crossview.analysis.Alignment;
import dev.crossview.analysis.FittedView;
import dev.crossview.analysis.NamedView;
import dev.crossview.event.avro.ScreenSummary;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.screen.FitOutcome;
import dev.crossview.screen.LayerCases;
import dev.crossview.screen.Pair;
import dev.crossview.screen.PairTests;
import dev.crossview.screen.Piece;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.service.Deployment;
import dev.crossview.service.TemporaryDirectory;
import dev.crossview.service.bus.Role;
import dev.crossview.service.client.ChangeBuilder;
import dev.crossview.service.permute.SleepingWorkers;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;

/**
 * {@code bin/benchmark ScreenScaleOut [WORKERS:LAYERS]...}: simulates a screen of layers of 2,000 nodes on many workers.
 * The broker, the aggregator, the workers' loops, the joins and the store are real, and all in this process. Fits and
 * permutations are sleeps of the length that is first measured on real layers.
 */
public final class ScreenScaleOut {
    /** Few workers get fewer layers, so that no run takes more than a minute or two. */
    private static final List<String> RUNS = List.of("1:35", "4:77", "16:154", "32:300", "64:300", "128:300");

    /** Of 300 layers, 2% of the pairs are then related. */
    private static final int FAMILY_SIZE = 7;

    private ScreenScaleOut() {}

    public static void main(String[] args) throws Exception {
        SleepingWorkers.Costs costs = measure();
        System.out.println(costs);
        for (String run : args.length > 0 ? List.of(args) : RUNS) {
            simulate(Integer.parseInt(run.split(":")[0]), Integer.parseInt(run.split(":")[1]), costs);
        }
        System.exit(0);
    }

    /** The second of two passes, once the JVM has compiled the first. */
    private static SleepingWorkers.Costs measure() {
        List<NamedView> views = LayerCases.views(Screens.large(7, 1));
        ScreenOptions options = ScreenOptions.defaults().asScreen();
        List<FitOutcome> outcomes = new ArrayList<>();
        List<FittedView> fits = new ArrayList<>();
        double fit = 0;
        for (NamedView view : views) {
            Alignment alone = Alignment.alone(view, options.minShared(), options.tests());
            fit += cpu(() -> fits.add(alone.fit(0, ThreadPool.SERIAL))) * (fits.size() > 3 ? 0.25 : 0);
            outcomes.add(new FitOutcome(alone.fitKey(0), alone.nodes().size(), false, null));
        }
        PairTests tests = new PairTests(options, null, outcomes, fits::get);
        IntFunction<List<Piece>> pieces = permutations -> IntStream.range(0, 60)
                .mapToObj(index -> new Piece(new Pair(0, 1 + index % 6), 0, permutations, permutations))
                .toList();
        double estimated = tests.run(pieces.apply(200), ThreadPool.SERIAL)
                .get(0)
                .evidence()
                .seconds();
        double brief = cpu(() -> tests.run(pieces.apply(1), ThreadPool.SERIAL)) / 60;
        double longer = cpu(() -> tests.run(pieces.apply(201), ThreadPool.SERIAL)) / 60;
        return new SleepingWorkers.Costs(fit, brief, (longer - brief) / 200, estimated);
    }

    private static double cpu(Runnable work) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        work.run();
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
    }

    private static void simulate(int workers, int layers, SleepingWorkers.Costs costs) throws Exception {
        try (TemporaryDirectory store = TemporaryDirectory.create();
                Deployment deployment =
                        new Deployment(store.path(), Map.of("partitions", Integer.toString(workers), "threads", "1"))) {
            SleepingWorkers sleeping = new SleepingWorkers(deployment.store(), costs, FAMILY_SIZE);
            deployment.start(Role.COORDINATOR, Role.AGGREGATE);
            for (Role role : List.of(Role.FIT, Role.PERMUTE)) {
                IntStream.range(0, workers).forEach(worker -> deployment.startWorker(role, sleeping::oneWorker));
                awaitOnePartitionEach(deployment, role, workers);
            }
            Random random = new Random(1);
            List<Object> changes = new ArrayList<>(List.of(new SetOptions(Map.of("screen", "true"))));
            IntStream.range(0, layers)
                    .mapToObj(layer -> LayerCases.labels("layer" + layer, 0, 1600, node -> random.nextInt(4)))
                    .forEach(view -> changes.add(ChangeBuilder.setView(view, deployment.store())));

            long start = System.nanoTime();
            ScreenSummary screen =
                    deployment.change("layers", changes.toArray()).result().getScreen();
            double seconds = (System.nanoTime() - start) / 1e9;

            System.out.printf(
                    Locale.ROOT,
                    "%d workers, %d layers, %,d permutations: %.0f s of work in %.1f s, of which %.1f s in joins; efficiency %.0f%%%n",
                    workers,
                    layers,
                    screen.getPermutations(),
                    sleeping.sleptSeconds(),
                    seconds,
                    sleeping.joinSeconds(),
                    100 * sleeping.sleptSeconds() / workers / seconds);
        }
    }

    private static void awaitOnePartitionEach(Deployment deployment, Role role, int workers) {
        String group = deployment.bus().topics().group(role);
        try (Admin admin = Admin.create(deployment.bus().kafka().admin())) {
            await().atMost(Deployment.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> admin.describeConsumerGroups(List.of(group)).all().get().get(group).members().stream()
                                    .filter(member -> member.assignment()
                                                    .topicPartitions()
                                                    .size()
                                            == 1)
                                    .count()
                            == workers);
        }
    }
}
