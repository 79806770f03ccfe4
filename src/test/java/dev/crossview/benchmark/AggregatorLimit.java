package dev.crossview.benchmark;

import dev.crossview.analysis.Options;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.BatchRecord;
import dev.crossview.event.avro.OutcomeRecord;
import dev.crossview.event.avro.PermutationRange;
import dev.crossview.event.avro.PermutationResult;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.inference.Exceedances;
import dev.crossview.service.Deployment;
import dev.crossview.service.Services;
import dev.crossview.service.TemporaryDirectory;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.monitor.Health;
import dev.crossview.service.monitor.Metrics;
import dev.crossview.service.permute.PermuteJob;
import dev.crossview.view.Limit;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * {@code bin/benchmark AggregatorLimit [SECONDS] [WINDOW]}: how many batch results a second the aggregator's process takes
 * for one analysis, when every task is answered at once with numbers drawn from a real batch. With
 * {@code CROSSVIEW_RELEASE}, the checkout of another build, its aggregator is measured first.
 */
public final class AggregatorLimit {
    private static final int PARTITIONS = 100;

    private AggregatorLimit() {}

    public static void main(String[] args) throws Exception {
        double seconds = args.length > 0 ? Double.parseDouble(args[0]) : 15;
        int window = args.length > 1 ? Integer.parseInt(args[1]) : 2 * PARTITIONS;
        System.setProperty(Limit.PERMUTATIONS.property(), "1000000000");
        String release = System.getenv("CROSSVIEW_RELEASE");
        if (release != null) {
            System.out.println("other build: " + measure(Path.of(release, "bin/crossview"), window, seconds));
        }
        System.out.println("this build: " + measure(Path.of("bin/crossview"), window, seconds));
        System.exit(0);
    }

    /** After twice as long for the JVMs to warm up. */
    private static String measure(Path launcher, int window, double seconds) throws Exception {
        try (TemporaryDirectory store = TemporaryDirectory.create();
                Deployment deployment =
                        new Deployment(store.path(), Map.of("partitions", Integer.toString(PARTITIONS)))) {
            List<String> command =
                    new ArrayList<>(List.of(launcher.toString(), "serve", "--roles=aggregate", "--window=" + window));
            command.addAll(deployment.flags());
            Process aggregator =
                    new ProcessBuilder(command).redirectError(Redirect.DISCARD).start();
            deployment.<AutoCloseable>own(aggregator::destroyForcibly);
            Services before = deployment.start(Role.COORDINATOR, Role.FIT);
            Options endless = Options.defaults().withPermutations(1_000_000_000);
            deployment.client().send(deployment.event("job", ScaleOut.views(), endless));
            Responder responder = deployment.own(new Responder(deployment));
            responder.answer(1, 0);
            before.close();
            responder.answer(2 * window, 2 * seconds);
            Duration cpu = aggregator.info().totalCpuDuration().orElseThrow();
            long start = System.nanoTime();
            long answered = responder.answer(window, seconds);
            return String.format(
                    Locale.ROOT,
                    "%,.0f results a second, of %,d permutations and %.2f ms of the aggregator's CPU each",
                    answered * 1e9 / (System.nanoTime() - start),
                    responder.maxima.size(),
                    aggregator
                                    .info()
                                    .totalCpuDuration()
                                    .orElseThrow()
                                    .minus(cpu)
                                    .toNanos()
                            / 1e6
                            / answered);
        }
    }

    /** Stands for any number of workers. The aggregator sends a task only for each result that it has taken. */
    private static final class Responder implements AutoCloseable {
        private final Bus bus;
        private final PermuteJob real;
        private final KafkaConsumer<String, byte[]> tasks;
        private final KafkaProducer<String, byte[]> results;
        private List<Double> realMaxima = List.of();
        private List<Double> maxima = List.of();

        Responder(Deployment deployment) {
            bus = deployment.bus();
            real = new PermuteJob(
                    deployment.store(),
                    new RoleContext(bus, Map.of(), ServiceSettings.defaults(), new Health(), new Metrics()));
            Map<String, Object> config = bus.kafka().producer();
            config.put("batch.size", 900_000);
            results = new KafkaProducer<>(config);
            tasks = new KafkaConsumer<>(bus.kafka().consumer());
            tasks.assign(tasks.partitionsFor(bus.topics().name(Topic.PERMUTATION_TASKS)).stream()
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList());
        }

        /** Answers at least so many tasks, for at least so long, and says how many. */
        long answer(int least, double seconds) {
            long start = System.nanoTime();
            long answered = 0;
            while (answered < least || System.nanoTime() - start < seconds * 1e9) {
                if (System.nanoTime() - start > (seconds + 120) * 1e9) {
                    throw new AssertionError("the aggregator sent only " + answered + " tasks");
                }
                for (ConsumerRecord<String, byte[]> next : tasks.poll(Duration.ofMillis(50))) {
                    PermutationTask task = (PermutationTask) bus.decode(Topic.PERMUTATION_TASKS, next.value());
                    results.send(new ProducerRecord<>(
                            bus.topics().name(Topic.PERMUTATION_RESULTS),
                            task.getDataset(),
                            bus.encode(Topic.PERMUTATION_RESULTS, answerTo(task))));
                    answered++;
                }
            }
            return answered;
        }

        private SpecificRecord answerTo(PermutationTask task) {
            PermutationRange range = task.getRange();
            if (range == null || range.getFrom() < Exceedances.NULL_SAMPLE) {
                PermutationResult answer =
                        (PermutationResult) real.plan(task).compute().get().get(0);
                if (answer.getOutcome() instanceof BatchRecord batch) {
                    realMaxima = batch.getOutcomes().get(0).getCellMaxima();
                }
                return answer;
            }
            int size = range.getTo() - range.getFrom();
            if (maxima.size() != size && !realMaxima.isEmpty()) {
                maxima = new Random(1)
                        .ints(size, 0, realMaxima.size())
                        .mapToObj(realMaxima::get)
                        .toList();
            }
            OutcomeRecord outcome = new OutcomeRecord(0, List.of(), List.of(), List.of(), maxima);
            return new PermutationResult(
                    task.getDataset(),
                    task.getRevision(),
                    task.getRound(),
                    new BatchRecord(range.getFrom(), range.getTo(), List.of(outcome), null));
        }

        @Override
        public void close() {
            tasks.close();
            results.close();
        }
    }
}
