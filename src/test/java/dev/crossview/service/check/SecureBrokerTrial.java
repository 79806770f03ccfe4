package dev.crossview.service.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.crossview.deployment.Examples;
import dev.crossview.event.Topic;
import dev.crossview.service.CrossviewProcess;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.Sender;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.check.Finding.Status;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.kafka.SecureBroker;
import dev.crossview.service.kafka.TopicAdmin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** TLS, SCRAM and ACLs, with the properties and the rights that the manual gives and no others. */
class SecureBrokerTrial {
    @TempDir
    static Path folder;

    private static SecureBroker broker;
    private static String manual;

    @BeforeAll
    static void start() throws IOException {
        manual = Files.readString(Path.of("docs/kafka.md"));
        broker = new SecureBroker(folder);
        broker.addUser("crossview", rights());
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    static List<String> rights() {
        return Pattern.compile("(?m)^\\| (Topic|Group|TransactionalId) \\| (.*) \\|$")
                .matcher(manual)
                .results()
                .flatMap(row -> Stream.of(row.group(2).split(", ")).map(operation -> row.group(1) + " " + operation))
                .toList();
    }

    @Test
    void theDocumentedPropertiesAndRightsSuffice() throws IOException {
        List<String> flags = List.of(
                "--bootstrap-servers=127.0.0.1:" + broker.port(),
                "--client-config=" + properties("crossview", "", ""),
                "--store=" + folder.resolve("store"));
        try (CrossviewProcess serve = crossview(flags, "serve", "--http-port=0", "--shards=1", "--partitions=1")
                        .until("Ready");
                CrossviewProcess run = crossview(
                        flags,
                        "run",
                        "--network=" + Examples.ADVICE,
                        "--network=" + Examples.FRIENDSHIP,
                        "--permutations=99",
                        "--json")) {
            assertThat(run.exitStatus()).as(run.output()).isZero();
            Examples.assertDirect(run.output().substring(run.output().indexOf('{')), 99);
            try (CrossviewProcess clean = crossview(flags, "clean-store")) {
                assertThat(clean.exitStatus()).as(clean.output()).isZero();
            }
            serve.terminate();
            assertThat(serve.output())
                    .contains("grant the login DescribeConfigs")
                    .doesNotContain("uthoriz", "ERROR", "error:", SecureBroker.PASSWORD);
        }
    }

    @Test
    void aBrokersLowLimitRefusesLargeResults() throws IOException {
        broker.addUser("large", rights());
        Checks checks = checks("127.0.0.1", "large", "", "");
        assertThat(checks.prepare()).noneMatch(Finding::blocks);

        try (Sender sender = new Sender(checks.bus().kafka(), Duration.ofSeconds(15))) {
            assertThatCode(() -> sender.send(
                            new Outgoing(checks.bus().topics().name(Topic.RESULTS), 0, "k", new byte[Bus.MAX_BYTES])))
                    .doesNotThrowAnyException();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Topic Read, lacks Read on the topics",
        "Topic Write, lacks Write on the topics",
        "Topic Create, 'Read, Write and Create on topics'",
        "Group Read, lacks Read on the group",
        "TransactionalId Write, lacks Write on the transactional ids"
    })
    void aMissingRightIsNotNamed(String right, String message) throws IOException {
        String user = right.replace(' ', '-');
        List<String> rights = new ArrayList<>(rights());
        assertThat(rights.remove(right)).isTrue();
        broker.addUser(user, rights);

        assertThat(failure(checks("127.0.0.1", user, "", ""))).contains(message);
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, ssl.truststore, #, certificate that is not trusted",
        "localhost, '', '', certificate for another host",
        "127.0.0.1, ssl.truststore, ssl.trustore, did you mean ssl.truststore.location?",
        "127.0.0.1, ca.crt, absent.crt, absent.crt",
        "127.0.0.1, horse, mule, refused the login"
    })
    void everyTlsMistakeSaysOnlyHandshakeFailed(String host, String right, String wrong, String message)
            throws IOException {
        assertThat(failure(checks(host, "crossview", right, wrong)))
                .contains(message)
                .doesNotContain("battery");
    }

    private static String failure(Checks checks) {
        List<Finding> findings = checks.prepare();
        Finding last = findings.get(findings.size() - 1);
        assertThat(last.status()).as(findings.toString()).isEqualTo(Status.FAILED);
        return last.message();
    }

    private static Checks checks(String host, String user, String right, String wrong) throws IOException {
        KafkaSettings kafka =
                KafkaSettings.load(host + ":" + broker.port(), properties(user, right, wrong), Map.of(), Map.of());
        ServiceSettings settings = ServiceSettings.defaults().with(Map.of("partitions", "1", "shards", "1"));
        return new Checks(
                Bus.of(kafka, user + "."), settings, EnumSet.allOf(Role.class), null, null, TopicAdmin.PATIENCE);
    }

    /** The manual's example, for this broker and user, with one mistake. */
    private static Path properties(String user, String right, String wrong) throws IOException {
        String example = manual.split("```properties")[1]
                .split("```")[0]
                .replace("/etc/crossview/ca.crt", broker.certificate().toString())
                .replace("\"crossview\"", '"' + user + '"')
                .replace("SECRET", SecureBroker.PASSWORD);
        return Files.writeString(Files.createTempFile(folder, "client", ".properties"), example.replace(right, wrong));
    }

    private static CrossviewProcess crossview(List<String> flags, String... command) {
        return new CrossviewProcess(
                List.of(), Stream.concat(Stream.of(command), flags.stream()).toList());
    }
}
