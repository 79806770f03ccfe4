package dev.crossview.benchmark;

import static org.awaitility.Awaitility.await;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Progress;
import dev.crossview.analysis.study.Alignment;
import dev.crossview.analysis.study.DirectRunner;
import dev.crossview.analysis.study.Inputs;
import dev.crossview.event.avro.ScreenSummary;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.screen.Finding;
import dev.crossview.screen.LayerCases;
import dev.crossview.screen.Pair;
import dev.crossview.screen.Piece;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.screen.ScreenPlan;
import dev.crossview.screen.Screening;
import dev.crossview.service.Deployment;
import dev.crossview.service.TemporaryDirectory;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.RunningRole;
import dev.crossview.service.client.ChangeBuilder;
import dev.crossview.service.permute.SleepingWorkers;
import dev.crossview.service.permute.SleepingWorkers.Stage;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.Parameter;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;

/**
 * {@code bin/benchmark ScreenScaleOut [WORKERS:LAYERS]...}: simulates a screen of layers of 2,000 nodes on many workers.
 * The broker, the aggregator, the workers' loops, the joins and the store are real, and all in this process. Fits and
 * permutations are sleeps of the length that is first measured on real layers.
 */
public final class ScreenScaleOut {
    /** Few workers get fewer layers, so that no run takes more than a minute or two. */
    private static final List<String> RUNS = List.of("1:21", "8:105", "32:300", "64:300", "64:600", "128:600");

    /** Of 300 layers, 2% of the pairs are then related. */
    private static final int FAMILY_SIZE = 7;

    private static final int PAIRS = FAMILY_SIZE - 1;
    private static final int PASSES = 6;

    private ScreenScaleOut() {}

    public static void main(String[] args) throws Exception {
        SleepingWorkers.Costs costs = measure();
        System.out.println(costs);
        for (String run : args.length > 0 ? List.of(args) : RUNS) {
            simulate(Integer.parseInt(run.split(":")[0]), Integer.parseInt(run.split(":")[1]), costs);
        }
        System.exit(0);
    }

    /** Each cost is the least of several passes, of which the first ones run before the JVM has compiled them. */
    private static SleepingWorkers.Costs measure() {
        SimulatedData data = Simulation.of(Design.LAYERS)
                .withN(2000)
                .withS(0.0075)
                .with(Parameter.LAYERS, Integer.toString(2 * FAMILY_SIZE))
                .with(Parameter.FAMILIES, "2")
                .with(Parameter.FAMILY_SIZE, Integer.toString(FAMILY_SIZE))
                .draw(1);
        List<NamedView> views = LayerCases.views(data);
        ScreenOptions options = ScreenOptions.defaults().asScreen();
        List<String> names = views.stream().map(NamedView::name).toList();
        Inputs inputs = new DirectRunner(ThreadPool.SERIAL, Progress.SILENT).fit(options.plan(names), views, null);
        Alignment first = new Alignment(options.plan(names), views, null);
        Screening tests = new Screening(new ScreenPlan(names, options), inputs);
        BiFunction<Boolean, Integer, List<Finding>> run = (related, permutations) -> tests.run(
                IntStream.range(1, views.size())
                        .filter(other -> related
                                == data.families()
                                        .get(other)
                                        .equals(data.families().get(0)))
                        .limit(PAIRS)
                        .mapToObj(other -> new Piece(new Pair(0, other), 0, permutations, permutations))
                        .toList(),
                ThreadPool.SERIAL,
                share -> {});
        double ofRelated = cpu(() -> run.apply(true, 1_000)) / PAIRS;
        double ofUnrelated = cpu(() -> run.apply(false, 200)) / PAIRS;
        double setUp = cpu(() -> run.apply(false, 1)) / PAIRS;
        return new SleepingWorkers.Costs(
                cpu(() -> first.fit(0, ThreadPool.SERIAL)),
                setUp,
                (ofRelated - setUp) / 999,
                (ofUnrelated - setUp) / 199,
                run.apply(true, 1).get(0).evidence().seconds());
    }

    private static double cpu(Runnable work) {
        long least = Long.MAX_VALUE;
        for (int pass = 0; pass < PASSES; pass++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            work.run();
            least = Math.min(least, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
        }
        return least / 1e9;
    }

    private static void simulate(int workers, int layers, SleepingWorkers.Costs costs) throws Exception {
        try (TemporaryDirectory store = TemporaryDirectory.create();
                Deployment deployment = new Deployment(
                        store.path(), Map.of("partitions", Integer.toString(workers), "threads", "1", "settle", "0"))) {
            SleepingWorkers sleeping = new SleepingWorkers(deployment.store(), FAMILY_SIZE);
            List<RunningRole> running = new ArrayList<>();
            deployment.start(Role.COORDINATOR, Role.AGGREGATE);
            for (Role role : List.of(Role.FIT, Role.PERMUTE)) {
                IntStream.range(0, workers)
                        .forEach(worker -> running.add(deployment.startWorker(role, sleeping::oneWorker)));
                awaitOnePartitionEach(deployment, role, workers);
            }
            Random random = new Random(1);
            List<Object> changes = new ArrayList<>(List.of(new SetOptions(Map.of("screen", "true", "fdr", "0.4"))));
            IntStream.range(0, layers)
                    .mapToObj(layer -> LayerCases.labels("layer" + layer, 0, 1600, node -> random.nextInt(4)))
                    .forEach(view -> changes.add(ChangeBuilder.setView(view, deployment.store())));
            // This compiles the services' code, and stores the fits, which two cores could not do for many workers.
            deployment.change("warm-up", changes.toArray());
            changes.set(0, new SetOptions(Map.of("screen", "true")));
            sleeping.start(costs);
            ScreenSummary screen =
                    deployment.change("layers", changes.toArray()).result().getScreen();
            print(workers, layers, screen.getPermutations(), sleeping.stages());
            // One after another, they would take longer to stop than the screen took.
            ThreadPool.of(running.size())
                    .forEach(running.size(), worker -> running.get(worker).close());
        }
    }

    private static void print(int workers, int layers, long permutations, List<Stage> stages) {
        double seconds = stages.stream().mapToDouble(Stage::seconds).sum();
        double work = stages.stream().mapToDouble(Stage::work).sum();
        System.out.printf(
                Locale.ROOT,
                "%d workers, %d layers, %,d permutations: %.0f s of work in %.1f s; efficiency %.0f%%%n  seconds, and work for each worker:",
                workers,
                layers,
                permutations,
                work,
                seconds,
                100 * work / workers / seconds);
        stages.forEach(stage -> System.out.printf(
                Locale.ROOT, " %s %.2f (%.2f)", stage.name(), stage.seconds(), stage.work() / workers));
        System.out.println();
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
