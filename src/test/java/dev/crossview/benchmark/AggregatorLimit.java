package dev.crossview.benchmark;

import dev.crossview.analysis.Options;
import dev.crossview.event.PermutationRecords;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.PermutationRange;
import dev.crossview.event.avro.PermutationResult;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.inference.Batch;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Outcome;
import dev.crossview.service.Deployment;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.monitor.Health;
import dev.crossview.service.monitor.Metrics;
import dev.crossview.service.permute.PermuteJob;
import dev.crossview.view.Limit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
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
 * How many batch results a second the aggregator takes for one analysis, when every task is answered at once with
 * numbers that are made up but of the real size. The argument is the seconds for each window, 20 by default.
 */
public final class AggregatorLimit {
    private static final int PARTITIONS = 100;

    private AggregatorLimit() {}

    public static void main(String[] args) throws Exception {
        double seconds = args.length > 0 ? Double.parseDouble(args[0]) : 20;
        System.setProperty(Limit.PERMUTATIONS.property(), "1000000000");
        double batchSeconds = ServiceSettings.defaults().batchSeconds();
        for (int workers : List.of(100, 1000)) {
            int window = ServiceSettings.defaults().window(workers);
            double rate = measure(window, seconds);
            System.out.printf(
                    Locale.ROOT,
                    "window %,d (for %,d workers): %,.0f results a second, which keeps %,.0f workers busy at %.1f s a batch%n",
                    window,
                    workers,
                    rate,
                    rate * batchSeconds,
                    batchSeconds);
        }
        System.exit(0);
    }

    private static double measure(int window, double seconds) throws Exception {
        Map<String, String> settings =
                Map.of("partitions", Integer.toString(PARTITIONS), "window", Integer.toString(window));
        Path store = Files.createTempDirectory(Path.of("target"), "store-").toAbsolutePath();
        try (Deployment deployment = new Deployment(store, settings)) {
            deployment.start(Role.COORDINATOR, Role.FIT, Role.AGGREGATE);
            Options endless = Options.defaults().withPermutations(1_000_000_000);
            deployment.client().send(deployment.event("job", ScaleOut.views(), endless));
            Responder responder = deployment.own(new Responder(deployment));
            responder.answer(2 * window, seconds / 2);
            long start = System.nanoTime();
            long answered = responder.answer(window, seconds);
            return answered * 1e9 / (System.nanoTime() - start);
        }
    }

    /** Stands for any number of workers. The aggregator sends a task only for each result that it has taken. */
    private static final class Responder implements AutoCloseable {
        private final Bus bus;
        private final PermuteJob real;
        private final KafkaConsumer<String, byte[]> tasks;
        private final KafkaProducer<String, byte[]> results;
        private final double[] scores = new Random(1).doubles(100_000).toArray();

        Responder(Deployment deployment) {
            bus = deployment.bus();
            real = new PermuteJob(
                    deployment.store(),
                    new RoleContext(bus, Map.of(), ServiceSettings.defaults(), new Health(), new Metrics()));
            results = new KafkaProducer<>(bus.kafka().producer());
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
                return real.plan(task).compute().get();
            }
            double[] maxima = Arrays.copyOf(scores, range.getTo() - range.getFrom());
            Outcome outcome = new Outcome(0, new int[0], new double[0], new double[0], maxima);
            Batch batch = new Batch(range.getFrom(), range.getTo(), List.of(outcome));
            return new PermutationResult(
                    task.getDataset(), task.getRevision(), task.getRound(), PermutationRecords.fromBatch(batch, null));
        }

        @Override
        public void close() {
            tasks.close();
            results.close();
        }
    }
}
