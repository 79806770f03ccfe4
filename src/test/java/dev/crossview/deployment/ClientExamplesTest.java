package dev.crossview.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.Program;
import dev.crossview.service.Deployment;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of clients, which share no code with Crossview. */
class ClientExamplesTest {
    private static final Path HERE = Path.of("").toAbsolutePath();

    @TempDir
    Path store;

    @Test
    void kcatAloneIsEnough() throws Exception {
        Program.assumeInstalled(Program.isOnPath("kcat"), "kcat");

        assertGivesTheDirectResult("json", "bash", "examples/clients/kcat.sh");
    }

    @Test
    void pythonNeedsOnlyTheSchemas() throws Exception {
        // Debian's packages serve the system's Python, which need not be the first on the path.
        Optional<String> python = Stream.of("python3", "/usr/bin/python3")
                .filter(this::hasPackages)
                .findFirst();
        Program.assumeInstalled(python.isPresent(), "Python with avro and confluent-kafka");

        assertGivesTheDirectResult("avro", python.orElseThrow(), "examples/clients/analyse.py");
    }

    private boolean hasPackages(String python) {
        List<String> command = List.of("env", python, "-c", "import avro, confluent_kafka");
        try (Program check = Program.start(HERE, Map.of(), command)) {
            return check.exitStatus() == 0;
        }
    }

    private void assertGivesTheDirectResult(String format, String interpreter, String script) throws Exception {
        try (Deployment deployment = Deployment.withAllRoles(store, Map.of("results-format", format, "shards", "3"))) {
            String result = Program.run(
                    HERE,
                    Map.of("CROSSVIEW_TOPIC_PREFIX", deployment.bus().topics().prefix()),
                    interpreter,
                    script,
                    deployment.bus().kafka().bootstrapServers(),
                    "office",
                    Examples.ADVICE.toString(),
                    Examples.FRIENDSHIP.toString());

            Examples.assertDirect(result, 999);
            if (format.equals("json")) {
                assertThat(result).contains("\"watchedPValue\":0.021");
            } else {
                assertThat(Program.run(
                                HERE,
                                Map.of(
                                        "CROSSVIEW_TOPIC_PREFIX",
                                        deployment.bus().topics().prefix()),
                                interpreter,
                                "-B",
                                "examples/clients/alert.py",
                                deployment.bus().kafka().bootstrapServers(),
                                "office"))
                        .startsWith("ALERT: first and second are associated at revision 1; watched p = 0.021");
            }
        }
    }
}
