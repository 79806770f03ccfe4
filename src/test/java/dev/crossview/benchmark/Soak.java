package dev.crossview.benchmark;

import static org.awaitility.Awaitility.await;

import dev.crossview.Program;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.ProgressEvent;
import dev.crossview.service.Cases;
import dev.crossview.service.CrossviewProcess;
import dev.crossview.service.Deployment;
import dev.crossview.service.History;
import dev.crossview.service.TemporaryDirectory;
import dev.crossview.service.bus.Role;
import dev.crossview.service.client.ChangeBuilder;
import dev.crossview.service.kafka.StoppableBroker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code bin/benchmark Soak [SEED] [DATASETS]}: datasets, a quarter of them screens, under random changes, while the
 * roles' processes and the broker are killed in turn, and the roles lose their offsets. Every record is checked against
 * a direct run. Ends with status 1 if any is lost, duplicated or wrong.
 */
public final class Soak {
    private static final int UPDATES = 4;
    private static final Duration CACHES_EXPIRE = Duration.ofSeconds(70);
    private static final Duration DRAIN = Duration.ofMinutes(5);

    private static final Duration STALL = Duration.ofSeconds(90);

    private final Deployment deployment;
    private final StoppableBroker broker;
    private final Random random;
    private final int datasets;
    private final Map<Role, CrossviewProcess> processes = new EnumMap<>(Role.class);
    private final SoakRecord sent;
    private int roleKills;
    private final Map<String, Integer> mishaps = new TreeMap<>();

    private Soak(Deployment deployment, StoppableBroker broker, long seed, int datasets) {
        this.deployment = deployment;
        this.broker = broker;
        this.datasets = datasets;
        random = new Random(seed);
        sent = new SoakRecord(deployment);
    }

    public static void main(String[] args) throws Exception {
        long seed = args.length > 0 ? Long.parseLong(args[0]) : 1;
        int datasets = args.length > 1 ? Integer.parseInt(args[1]) : 200;
        System.exit(with(seed, datasets, Soak::run) ? 0 : 1);
    }

    /** Only the wave with mishaps, of which there are so many. */
    static SoakRecord.Audit briefly(long seed, int datasets, int mishaps) throws Exception {
        return with(seed, datasets, soak -> {
            soak.firstWave(mishaps);
            return soak.sent.audit();
        });
    }

    private static <T> T with(long seed, int datasets, Function<Soak, T> work) throws Exception {
        try (TemporaryDirectory data = TemporaryDirectory.create();
                StoppableBroker broker = new StoppableBroker(data.path().resolve("kafka"));
                Deployment deployment = new Deployment(
                        broker.kafka(), data.path().resolve("store"), Map.of("partitions", "8", "shards", "4"))) {
            return work.apply(new Soak(deployment, broker, seed, datasets));
        }
    }

    private void firstWave(int count) {
        Stream.of(Role.values()).forEach(this::start);
        wave("killed", count);
        System.out.println("Mishaps: " + mishaps);
    }

    private boolean run() {
        firstWave(24);
        // Memory can only be compared within one life of a process, so the later waves go without kills.
        for (String name : List.of("second", "third")) {
            wave(name, 0);
            level("At rest after the " + name + " wave");
        }
        smallBehindLarge();
        SoakRecord.Audit audit = sent.audit();
        System.out.println(audit);
        return audit.isSound();
    }

    private void start(Role role) {
        processes.put(role, CrossviewProcess.serve(deployment, role, "--id-window=5s", "--instance-id=soak"));
    }

    /** Creates the datasets, changes each several times, waits for all the results, and deletes them. */
    private void wave(String name, int mishapCount) {
        List<History> histories = IntStream.range(0, datasets)
                .mapToObj(number ->
                        number % 4 == 3 ? History.ofScreen(random.nextLong()) : new History(random.nextLong()))
                .toList();
        List<Integer> turns = new ArrayList<>(IntStream.range(0, datasets * (1 + UPDATES))
                .mapToObj(turn -> turn % datasets)
                .toList());
        Collections.shuffle(turns, random);
        Set<Integer> started = new HashSet<>();
        int done = 0;
        for (int turn : turns) {
            History history = histories.get(turn);
            String dataset = name + turn;
            sent.send(
                    started.add(turn)
                            ? history.start(deployment, dataset)
                            : ChangeBuilder.event(dataset, history.next()),
                    history.expectation());
            if (++done * mishapCount % turns.size() < mishapCount) {
                mishap();
            }
            LockSupport.parkNanos(Duration.ofMillis(mishapCount > 0 ? 40 : 5).toNanos());
        }
        drain();
        started.forEach(turn ->
                deployment.client().send(ChangeBuilder.event(name + turn, List.of(new DeleteDataset(name + turn)))));
    }

    /** Waits for as long as results keep coming, and shows what the roles said if some never do. */
    private void drain() {
        long moved = System.nanoTime();
        List<String> lost = sent.lost();
        while (!lost.isEmpty() && System.nanoTime() - moved < STALL.toNanos()) {
            LockSupport.parkNanos(Duration.ofSeconds(2).toNanos());
            int before = lost.size();
            lost = sent.lost();
            moved = lost.size() < before ? System.nanoTime() : moved;
        }
        if (!lost.isEmpty()) {
            System.out.println("Lost: " + lost + "\nDead letters: " + deployment.deadLetters());
            processes.forEach(
                    (role, process) -> System.out.println("The " + role.label() + " role:\n" + process.output()));
        }
    }

    /** Of every four, one kills the broker and three kill a role, of which two lose their offsets too. */
    private void mishap() {
        int turn = mishaps.values().stream().mapToInt(Integer::intValue).sum() % 4;
        if (turn == 3) {
            processes.values().forEach(process -> process.until("Ready"));
            broker.killAndRestart();
            mishaps.merge("broker killed", 1, Integer::sum);
            return;
        }
        Role role = Role.values()[roleKills++ % Role.values().length];
        // Only a process that is at work is worth killing.
        processes.get(role).until("Ready").kill();
        if (turn < 2) {
            deployment.loseOffsets(role);
        }
        mishaps.merge(role.label() + (turn < 2 ? " killed and offsets lost" : " killed"), 1, Integer::sum);
        start(role);
    }

    private void level(String when) {
        await().atMost(DRAIN)
                .pollDelay(CACHES_EXPIRE)
                .pollInterval(Duration.ofSeconds(1))
                .until(() ->
                        deployment.stateKeys(Role.COORDINATOR).stream().allMatch(key -> key.startsWith("dataset/")));
        System.out.printf(
                Locale.ROOT,
                "%s: aggregator state %d keys; coordinator state %d revision counters; live heap in MB %s%n",
                when,
                deployment.stateKeys(Role.AGGREGATE).size(),
                deployment.stateKeys(Role.COORDINATOR).size(),
                processes.entrySet().stream()
                        .map(process -> process.getKey().label() + " " + liveMegabytes(process.getValue()))
                        .toList());
    }

    private static long liveMegabytes(CrossviewProcess process) {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        String histogram = Program.run(Path.of("."), Map.of(), jcmd, Long.toString(process.pid()), "GC.class_histogram")
                .strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) >> 20;
    }

    private void smallBehindLarge() {
        double alone = medianSmallJob("alone");
        deployment.client().send(Cases.networks(1, 2_000, 100_000_000).event(deployment, "large"));
        deployment.first(
                Topic.PROGRESS, ProgressEvent.class, it -> it.getDataset().equals("large") && it.getDone() > 2);
        double behind = medianSmallJob("behind");
        deployment.change("large", new DeleteDataset("large"));
        System.out.printf(
                Locale.ROOT,
                "A small job takes %.2f s alone, and %.2f s behind one of 100 million permutations%n",
                alone,
                behind);
    }

    private double medianSmallJob(String name) {
        double[] seconds = new double[5];
        for (int job = 0; job < seconds.length; job++) {
            Cases.Case small = Cases.networks(random.nextLong(), 200, 999);
            long start = System.nanoTime();
            deployment.analyse(name + job, small.views(), small.options());
            seconds[job] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[seconds.length / 2];
    }
}
