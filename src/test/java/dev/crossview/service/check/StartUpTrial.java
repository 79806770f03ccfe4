package dev.crossview.service.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.crossview.Program;
import dev.crossview.service.CrossviewProcess;
import dev.crossview.service.Deployment;
import dev.crossview.service.http.Client;
import dev.crossview.service.kafka.EmbeddedBroker;
import dev.crossview.service.kafka.TestBroker;
import dev.crossview.store.S3Server;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code serve} as a process, when what it needs is absent. */
class StartUpTrial {
    @Test
    void serveExitsWhenStartedBeforeKafka(@TempDir Path folder) {
        int kafka = Program.freePort();
        int http = Program.freePort();
        List<String> command = List.of(
                "serve",
                "--roles=permute",
                "--shards=1",
                "--partitions=1",
                "--timeout=1s",
                "--http-port=" + http,
                "--bootstrap-servers=127.0.0.1:" + kafka,
                "--store=" + folder.resolve("store"));
        try (CrossviewProcess serve = new CrossviewProcess(List.of(), command).until("does not answer")) {
            Client probes = new Client(URI.create("http://127.0.0.1:" + http));
            await().atMost(Deployment.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> probes.get("/health/liveness").status() == 200);
            probes.get("/health/readiness").expect(503);

            EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), kafka);
            try (broker) {
                serve.until("Ready");
                probes.get("/health/readiness").expect(200);
            }
            await().atMost(Deployment.PATIENCE)
                    .until(() -> probes.get("/health").status() == 503);
            probes.get("/health/liveness").expect(200);
        }
    }

    @ParameterizedTest
    @CsvSource({"absent, " + S3Server.SECRET_KEY + ", Create the bucket", "crossview, hunter2, Check the credentials"})
    void readyWithAnAbsentBucketOrAWrongSecret(String bucket, String secret, String remedy, @TempDir Path folder) {
        try (S3Server s3 = new S3Server(folder);
                CrossviewProcess serve = new CrossviewProcess(
                        List.of("-Daws.accessKeyId=" + S3Server.ACCESS_KEY, "-Daws.secretAccessKey=" + secret),
                        List.of(
                                "serve",
                                "--roles=fit",
                                "--shards=1",
                                "--partitions=1",
                                "--store=" + s3.uri(bucket),
                                "--topic-prefix=" + TestBroker.uniquePrefix(),
                                "--bootstrap-servers=" + TestBroker.shared().bootstrapServers()))) {
            assertThat(serve.exitStatus()).isOne();
            assertThat(serve.output()).contains(remedy).doesNotContain("Ready", secret);
        }
    }
}
