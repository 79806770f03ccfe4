package dev.crossview.event;

import dev.crossview.Program;
import dev.crossview.service.http.Client;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;

/** Apicurio Registry on loopback, in memory, through its Confluent-compatible API. */
final class Registry implements AutoCloseable {
    private final int port = Program.freePort();
    private final Program server;

    Registry(Path directory) {
        Path archive = Path.of("target/test-servers/apicurio.tar.gz").toAbsolutePath();
        Program.run(directory, Map.of(), "tar", "xzf", archive.toString());
        server = Program.start(
                        directory,
                        Map.of(),
                        Program.java(
                                "-Dquarkus.http.host=127.0.0.1",
                                "-Dquarkus.http.port=" + port,
                                "-jar",
                                "apicurio-registry-app-2.3.1.Final-runner.jar"))
                .until(() -> client().get("/subjects").status() == 200);
    }

    URI uri() {
        return URI.create("http://127.0.0.1:" + port + "/apis/ccompat/v6");
    }

    Client client() {
        return new Client(uri(), "Content-Type", "application/vnd.schemaregistry.v1+json");
    }

    @Override
    public void close() {
        server.close();
    }
}
