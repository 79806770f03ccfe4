package dev.crossview.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.crossview.Program;
import dev.crossview.analysis.Progress;
import dev.crossview.cli.Main;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Reanalyse;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.Status;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.client.Client;
import dev.crossview.service.kafka.BrokerException;
import dev.crossview.service.kafka.KafkaSettings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real file system that fills up: a small tmpfs in a mount namespace of the process's own. */
@Timeout(600)
class FullDiskTrial {
    /** Fills and frees the disk when the files of those names appear, and starts its command a second time. */
    private static final String SCRIPT = """
            mkdir disk && mount -t tmpfs -o size=64m none disk || exit
            await() { until [ -e $1 ]; do sleep 0.1; done; }
            (await fill; cat /dev/zero >disk/filler; touch filled; await free; rm disk/filler; touch freed) &
            "$@"; echo "Ended with $?"; await freed; "$@"
            """;

    private static final Cases.Case SMALL = Cases.networks(1, 100, 99);

    @TempDir
    Path directory;

    @Test
    void aFullStoreIsWaitedForWithoutUsingUpTries() throws Exception {
        try (Deployment deployment = new Deployment(directory.resolve("unused"), Map.of())) {
            List<String> flags = new ArrayList<>(deployment.flags().subList(0, 2));
            flags.addAll(List.of("--store=disk/store", "--roles=fit,permute", "--max-tries=1"));
            Program workers = deployment.own(onSmallDisk(flags));
            deployment.start(Role.COORDINATOR, Role.AGGREGATE);

            tell(workers, "fill", "filled");
            deployment.client().send(SMALL.asText("d"));
            workers.until(() -> workers.errors().split("waits: .*No space left", -1).length > 3);
            tell(workers, "free", "freed");

            assertThat(deployment.result("d", 1).getStatus()).isEqualTo(Status.COMPLETED);
            assertThat(deployment.deadLetters()).isEmpty();
        }
    }

    @Test
    void aFullDiskEndsTheEmbeddedBrokerWhichKeepsWhatItTook() throws Exception {
        int port = Program.freePort();
        Bus bus = Bus.of(KafkaSettings.of("127.0.0.1:" + port), Topics.DEFAULT_PREFIX);
        try (Program serve = onSmallDisk(List.of(
                        "--data-dir=disk/data",
                        "--store=store",
                        "--kafka-port=" + port,
                        "--shards=1",
                        "--partitions=1",
                        "--roles=coordinator,fit,permute,aggregate"));
                Client client = new Client(bus, Deployment.PATIENCE, notice -> {})) {
            client.publish(SMALL.asText("d"), Progress.SILENT);
            tell(serve, "fill", "filled");
            int taken = 0;
            try (Client impatient = new Client(bus, Duration.ofSeconds(5), notice -> {})) {
                for (; taken < 10_000; taken++) {
                    impatient.send(new DatasetEvent("d", "e" + taken, List.of(new Reanalyse())));
                }
            } catch (BrokerException full) {
                System.out.println(taken + " events were taken on the full disk");
            }
            serve.until(() -> serve.output().contains("Ended with"));
            assertThat(serve.output()).contains("Ended with 1");
            assertThat(serve.errors()).contains("No space left on device");

            tell(serve, "free", "freed");
            serve.until(() -> serve.output().split("Ready", -1).length > 2);
            ResultEvent last = client.publish(new DatasetEvent("d", "last", List.of(new Reanalyse())), Progress.SILENT)
                    .result();

            // The event that got no answer may have been written.
            assertThat(last.getRevision()).isBetween(taken + 2L, taken + 3L);
            assertThat(last.getStatus()).isEqualTo(Status.COMPLETED);
            List<Long> revisions = new ArrayList<>();
            client.results("d", false, result -> revisions.add(result.event().getRevision()));
            assertThat(revisions)
                    .containsExactlyInAnyOrderElementsOf(LongStream.rangeClosed(1, last.getRevision())
                            .boxed()
                            .toList());
        }
    }

    @Test
    void anObjectTooLargeForTheStoreRejectsOneEventAndOthersGoOn() throws Exception {
        try (Deployment deployment = new Deployment(directory.resolve("store"), Map.of())) {
            List<String> flags = new ArrayList<>(deployment.flags());
            flags.add("--roles=fit");
            deployment.own(serve(List.of("sh", "-c", "ulimit -f 64; exec \"$@\"", "sh"), flags));
            deployment.start(Role.COORDINATOR, Role.PERMUTE, Role.AGGREGATE);

            deployment.client().send(Cases.networks(1, 2_000, 99).asText("large"));
            deployment.client().send(SMALL.asText("small"));

            assertThat(deployment.result("small", 1).getStatus()).isEqualTo(Status.COMPLETED);
            assertThat(deployment.first(Topic.REJECTIONS, Receipt.class, any -> true))
                    .asString()
                    .contains("large", "STORE_REFUSED", "File too large");
        }
    }

    private Program onSmallDisk(List<String> flags) {
        try (Program probe = Program.start(directory, Map.of(), List.of("sh", "-c", "unshare -Urm true"))) {
            assumeTrue(probe.exitStatus() == 0, "this system gives a user no mount namespace");
        }
        return serve(List.of("unshare", "-Urm", "sh", "-c", SCRIPT, "sh"), flags);
    }

    private Program serve(List<String> wrapper, List<String> flags) {
        String classes = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(Program.java("-Xmx512m", "-XX:-UsePerfData", "-cp", classes, Main.class.getName(), "serve"));
        command.addAll(flags);
        Program started = Program.start(directory, Map.of(), command);
        return started.until(() -> started.output().contains("Ready"));
    }

    private void tell(Program script, String order, String done) throws IOException {
        Files.createFile(directory.resolve(order));
        script.until(() -> Files.exists(directory.resolve(done)));
    }
}
