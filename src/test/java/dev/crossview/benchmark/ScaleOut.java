package dev.crossview.benchmark;

import dev.crossview.Program;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.fit.FitOptions;
import dev.crossview.service.Deployment;
import dev.crossview.service.bus.Role;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Times one job on one permutation worker and then on two, each a process pinned to its own core. The broker and the
 * other roles run in this process, unpinned. Needs Linux. The argument is the job's length in seconds, 60 by default.
 */
public final class ScaleOut {
    private record Timed(ResultEvent result, double seconds, double workersCpu, double othersCpu) {
        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%.1f s, with %.1f s of CPU in the workers and %.1f s in the broker and other roles",
                    seconds,
                    workersCpu,
                    othersCpu);
        }
    }

    /** A shared machine's speed drifts, so the two set-ups take turns. */
    private static final int ROUNDS = 3;

    private final Deployment deployment;
    private final List<NamedView> views = views();
    private int jobs;

    private ScaleOut(Deployment deployment) {
        this.deployment = deployment;
    }

    public static void main(String[] args) throws Exception {
        double seconds = args.length > 0 ? Double.parseDouble(args[0]) : 60;
        Path store = Files.createTempDirectory(Path.of("target"), "store-").toAbsolutePath();
        try (Deployment deployment = new Deployment(store, Map.of("partitions", "2"))) {
            new ScaleOut(deployment).compare(seconds);
        }
        System.exit(0);
    }

    /** Two networks of the size of the human protein networks. */
    static List<NamedView> views() {
        SimulatedData sample = Simulation.of(Design.SBM)
                .withN(6000)
                .withK(14)
                .withR(8)
                .withS(0.003)
                .withDelta(0.1)
                .draw(1);
        FitOptions options = FitOptions.defaults().withK(14);
        return List.of(
                NamedView.of("a", sample.first()).fittedWith(options),
                NamedView.of("b", sample.second()).fittedWith(options));
    }

    private void compare(double seconds) {
        deployment.start(Role.COORDINATOR, Role.FIT, Role.AGGREGATE);
        startWorker(0);
        int trial = 5_000;
        run(trial);
        Timed warm = run(trial);
        while (warm.seconds() < seconds / 4) {
            trial *= 2;
            warm = run(trial);
        }
        int permutations = (int) (trial * seconds / warm.seconds());

        double oneTotal = 0;
        double twoTotal = 0;
        System.out.printf(Locale.ROOT, "%,d permutations%n", permutations);
        for (int round = 0; round < ROUNDS; round++) {
            Timed one = run(permutations);
            Timed two = withSecondWorker(permutations);
            if (!one.result().getTests().equals(two.result().getTests())) {
                throw new AssertionError("one worker and two gave different results");
            }
            System.out.println("One worker: " + one + "\nTwo workers: " + two);
            oneTotal += one.seconds();
            twoTotal += two.seconds();
        }
        System.out.printf(Locale.ROOT, "%.2f times as fast%n", oneTotal / twoTotal);
    }

    /** Short jobs before and after keep its warm-up, and the group's rebalances, out of the timed ones. */
    private Timed withSecondWorker(int permutations) {
        Program second = startWorker(1);
        run(permutations / 3);
        Timed two = run(permutations);
        second.close();
        run(permutations / 20);
        return two;
    }

    private Program startWorker(int core) {
        List<String> command = new ArrayList<>(List.of(
                "taskset", "-c", Integer.toString(core), "bin/crossview", "serve", "--roles=permute", "--threads=1"));
        command.addAll(deployment.flags());
        Program worker = deployment.own(Program.start(Path.of("").toAbsolutePath(), Map.of(), command));
        return worker.until(() -> worker.output().contains("Ready"));
    }

    /** From the event to the result. After the first job the fits are found in the store. */
    private Timed run(int permutations) {
        double workers = workersCpu();
        double others = cpu(ProcessHandle.current());
        long start = System.nanoTime();
        ResultEvent result =
                deployment.analyse("job-" + jobs++, views, Options.defaults().withPermutations(permutations));
        if (result.getTests().isEmpty()) {
            throw new AssertionError(result);
        }
        return new Timed(
                result,
                (System.nanoTime() - start) / 1e9,
                workersCpu() - workers,
                cpu(ProcessHandle.current()) - others);
    }

    private static double workersCpu() {
        return ProcessHandle.current().children().mapToDouble(ScaleOut::cpu).sum();
    }

    private static double cpu(ProcessHandle process) {
        return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }
}
