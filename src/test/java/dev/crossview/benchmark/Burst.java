package dev.crossview.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.event.Topic;
import dev.crossview.event.Versions;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.Status;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.service.Cases;
import dev.crossview.service.Deployment;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.client.TopicReader;
import dev.crossview.service.http.Client;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Many small datasets at once: each two networks of 80 nodes, with K estimated and 999 permutations. */
final class Burst {
    private static final int HTTP_CLIENTS = 32;

    /** Seconds from the first event. */
    record Times(double first, double last) {}

    private final List<DatasetEvent> events;

    Burst(int datasets) {
        events = IntStream.range(0, datasets)
                .mapToObj(number -> small("d" + number, number))
                .toList();
    }

    static DatasetEvent small(String dataset, long seed) {
        SimulatedData sample =
                Simulation.of(Design.SBM).withN(80).withK(3).withR(4).withS(0.1).draw(seed);
        List<NamedView> views = List.of(NamedView.of("a", sample.first()), NamedView.of("b", sample.second()));
        return new Cases.Case(views, Options.defaults().withPermutations(999)).asText(dataset);
    }

    Times throughKafka(Server server) {
        Bus bus = server.bus();
        try (KafkaProducer<String, byte[]> producer =
                new KafkaProducer<>(bus.kafka().producer())) {
            List<ProducerRecord<String, byte[]>> records = events.stream()
                    .map(event -> new ProducerRecord<>(
                            bus.topics().name(Topic.DATASETS), event.getDataset(), bus.encode(Topic.DATASETS, event)))
                    .toList();
            return await(bus, () -> records.forEach(producer::send));
        }
    }

    /** Each client waits for the receipt of its change, and at the end all results are fetched. */
    Times throughHttp(Server server) {
        Client client = new Client(server.http());
        ExecutorService clients = Executors.newFixedThreadPool(HTTP_CLIENTS);
        try {
            Times times = await(
                    server.bus(),
                    () -> events.forEach(event -> clients.execute(() -> client.send(
                                    "POST",
                                    "/v1/datasets/" + event.getDataset() + "/changes?wait=240",
                                    new String(Versions.codec(null).encodeJson(event), StandardCharsets.UTF_8))
                            .expect(200))));
            ThreadPool.of(HTTP_CLIENTS)
                    .forEach(
                            events.size(),
                            number -> client.get("/v1/datasets/d" + number + "/revisions/latest/result")
                                    .expect(200));
            return times;
        } finally {
            clients.shutdownNow();
        }
    }

    private Times await(Bus bus, Runnable send) {
        try (TopicReader results = new TopicReader(bus, null, List.of(Topic.RESULTS), Deployment.PATIENCE)) {
            long start = System.nanoTime();
            send.run();
            double first = 0;
            double last = 0;
            for (int left = events.size(); left > 0; ) {
                for (SpecificRecord result : results.poll(Duration.ofSeconds(1))) {
                    assertThat(((ResultEvent) result).getStatus())
                            .as(result::toString)
                            .isEqualTo(Status.COMPLETED);
                    last = (System.nanoTime() - start) / 1e9;
                    first = left-- == events.size() ? last : first;
                }
                assertThat((System.nanoTime() - start) / 1e9 - last)
                        .as("seconds without a result")
                        .isLessThan(300);
            }
            return new Times(first, last);
        }
    }
}
