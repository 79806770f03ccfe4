package dev.crossview.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.crossview.Program;
import dev.crossview.numeric.Kernels;
import dev.crossview.service.http.Client;
import dev.crossview.service.kafka.BrokerException;
import dev.crossview.service.kafka.EmbeddedBroker;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.kafka.SaslBroker;
import dev.crossview.service.kafka.TopicAdmin;
import dev.crossview.service.kafka.TopicSpec;
import dev.crossview.store.S3Server;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.batch.v1.CronJob;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Starts each role from the image's entry point, with the arguments and environment that the chart renders, on a
 * broker that demands a login and on S3. Only the addresses differ from a cluster's.
 */
class RenderedRolesIT {
    private static final String TOKEN = "token-0123456789abcdef";
    private static final Map<String, Map<String, String>> SECRETS = Map.of(
            "crossview-token", Map.of("token", TOKEN),
            "kafka-user", Map.of("jaas", SaslBroker.login(SaslBroker.PASSWORD)),
            "s3", Map.of("AWS_ACCESS_KEY_ID", S3Server.ACCESS_KEY, "AWS_SECRET_ACCESS_KEY", S3Server.SECRET_KEY));

    private static final List<AutoCloseable> OPEN = new ArrayList<>();
    private static final Map<String, Program> PROCESSES = new TreeMap<>();
    private static final Map<String, Client> ROLES = new TreeMap<>();
    private static EmbeddedBroker broker;
    private static Image image;
    private static Release release;

    @BeforeAll
    static void install(@TempDir Path directory) throws IOException {
        Helm.assumeInstalled();
        S3Server s3 = own(new S3Server(Files.createDirectory(directory.resolve("s3"))));
        broker = own(SaslBroker.start());
        image = new Image(Files.createDirectory(directory.resolve("image")));
        release = Release.of(
                "--values=src/test/resources/helm/sasl-and-s3.yaml",
                "--set=kafka.bootstrapServers=" + broker.bootstrapServers(),
                "--set=store.s3.endpoint=" + s3.endpoint());
        TopicAdmin.create(
                login(SaslBroker.login(SaslBroker.PASSWORD)),
                release.all(Release.KafkaTopic.class).stream()
                        .map(Release.KafkaTopic::spec)
                        .map(spec -> new TopicSpec(spec.topicName(), spec.partitions(), spec.config()))
                        .toList());
        release.roles().forEach((role, pod) -> {
            int port = Program.freePort();
            Map<String, String> swaps =
                    Map.of("--http-host=0.0.0.0", "--http-host=127.0.0.1", "--http-port=8080", "--http-port=" + port);
            PROCESSES.put(
                    role, own(image.start(release, pod.getSpec().getContainers().get(0), SECRETS, swaps)));
            ROLES.put(role, new Client(URI.create("http://127.0.0.1:" + port), "Authorization", "Bearer " + TOKEN));
        });
        release.roles().forEach((role, pod) -> {
            Container container = pod.getSpec().getContainers().get(0);
            String ready = container.getReadinessProbe().getHttpGet().getPath();
            PROCESSES.get(role).until(() -> ROLES.get(role).get(ready).status() == 200);
            ROLES.get(role)
                    .get(container.getLivenessProbe().getHttpGet().getPath())
                    .expect(200);
        });
        try (Program helmTest = start(testPod("test"))) {
            assertThat(helmTest.exitStatus()).as(helmTest.errors()).isZero();
            Examples.assertDirect(helmTest.output(), 999);
        }
    }

    @AfterAll
    static void uninstall() throws Exception {
        while (!OPEN.isEmpty()) {
            OPEN.remove(OPEN.size() - 1).close();
        }
    }

    @Test
    void helmTestChecksTheDeployment() {
        try (Program check = start(testPod("check"))) {
            assertThat(check.exitStatus()).as(check.output() + check.errors()).isZero();
            assertThat(check.output().lines().filter(line -> !line.startsWith("ok ")))
                    .singleElement()
                    .asString()
                    .contains("fewer than 3 replicas");
            assertThat(check.output()).contains("has 2 shards", "s3://crossview/release/ can be written");
        }
    }

    @Test
    void theGatewayRunsAnAnalysisAndTheCleanUpJobKeepsIt() throws IOException {
        Client api = ROLES.get("gateway");
        for (Path file : List.of(Examples.ADVICE, Examples.FRIENDSHIP)) {
            api.send(
                            "PUT",
                            "/v1/datasets/d/views/" + file.getFileName() + "?kind=network&wait=120",
                            BodyPublishers.ofFile(file))
                    .expect(200);
        }
        Examples.assertDirect(
                api.get("/v1/datasets/d/revisions/2/result?wait=120").text(), 9999);

        var job = release.all(CronJob.class).get(0).getSpec().getJobTemplate().getSpec();
        try (Program cleanUp = start(job.getTemplate().getSpec().getContainers().get(0))) {
            assertThat(cleanUp.exitStatus()).as(cleanUp.errors()).isZero();
            assertThat(cleanUp.output()).startsWith("Removed 0 objects");
        }
    }

    @Test
    void everyMetricOfTheDashboardAndTheAlertsExists() throws IOException {
        String scraped = ROLES.values().stream()
                .map(role -> role.get("/metrics").expect(200).text())
                .collect(Collectors.joining());
        List<String> expressions = new ArrayList<>();
        for (String file : List.of("deploy/dashboard.json", "deploy/alerts.yaml")) {
            expressions.addAll(new YAMLMapper().readTree(Path.of(file).toFile()).findValuesAsText("expr"));
        }
        // Any word with an underscore is a metric, unless it is a function or a variable of Grafana's.
        List<String> metrics = Pattern.compile("(?<![\\w$])[a-z]+(_[a-z]+)++(?!\\()")
                .matcher(String.join(" ", expressions))
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();

        assertThat(metrics)
                .hasSizeGreaterThan(7)
                .allSatisfy(name -> assertThat(scraped).containsPattern("(?m)^" + name + "[{ ]"));
        assertThat(ROLES.get("permute").get("/metrics").text()).containsPattern("crossview_permutations_total [1-9]");
        assertThat(ROLES.get("fit").get("/metrics").text()).containsPattern("crossview_fits_total.*false.. [1-9]");
        assertThat(ROLES.get("aggregate").get("/metrics").text()).containsPattern("COMPLETED.. [1-9]");
    }

    @Test
    void theImageIsNotRootFollowsItsMemoryLimitAndUsesVectors() {
        String metrics = ROLES.get("permute").get("/metrics").text();
        double heap = metrics.lines()
                .filter(line -> line.startsWith("jvm_memory_max_bytes{area=\"heap\""))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();

        assertThat(image.user()).isEqualTo("10001:10001");
        assertThat(heap / (2L << 30)).isBetween(0.6, 0.71);
        assertThat(metrics).contains("kernels=\"" + Kernels.BEST.name() + "\"");
    }

    @Test
    void logsAreJsonWithTheDatasetAndWithoutSecrets() throws IOException {
        List<JsonNode> lines = new ArrayList<>();
        for (Program process : PROCESSES.values()) {
            String log = process.errors() + process.output();
            assertThat(log).doesNotContain(SaslBroker.PASSWORD, S3Server.SECRET_KEY, TOKEN);
            for (String line : process.errors()
                    .lines()
                    .filter(line -> !line.startsWith("WARNING: "))
                    .toList()) {
                lines.add(new ObjectMapper().readTree(line));
            }
        }
        assertThat(lines)
                .anyMatch(line -> line.has("dataset") && line.path("revision").asLong() == 1);
    }

    @Test
    void aWrongOrMalformedLoginIsNamedButNotRepeated() {
        Map.of(SaslBroker.login("hunter2"), "refused the login", "Module required password= a hunter2;", "syntax")
                .forEach((jaas, message) -> assertThatThrownBy(() -> TopicAdmin.check(login(jaas), List.of()))
                        .isInstanceOf(BrokerException.class)
                        .hasMessageContaining(message)
                        .satisfies(failure -> {
                            StringWriter trace = new StringWriter();
                            failure.printStackTrace(new PrintWriter(trace));
                            assertThat(trace.toString()).doesNotContain("hunter2");
                        }));
    }

    @Test
    void theOpenApiDocumentHasEveryRouteOfTheManual() throws IOException {
        JsonNode paths = new YAMLMapper()
                .readTree(ROLES.get("gateway").get("/openapi.yaml").expect(200).text())
                .get("paths");
        List<String> generated = new ArrayList<>();
        paths.properties()
                .forEach(path -> path.getValue()
                        .fieldNames()
                        .forEachRemaining(
                                method -> generated.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey())));

        assertThat(Pattern.compile("(?m)^\\| `([A-Z]+ /v1[^`?]*)")
                        .matcher(Files.readString(Path.of("docs/http.md")))
                        .results()
                        .map(route -> route.group(1)))
                .containsExactlyInAnyOrderElementsOf(generated);
        assertThat(paths.findValues("parameters").stream().flatMap(list -> list.findValuesAsText("type").stream()))
                .isNotEmpty()
                .doesNotContain("object");
    }

    private static Container testPod(String name) {
        return release.all(Pod.class).stream()
                .map(pod -> pod.getSpec().getContainers().get(0))
                .filter(container -> container.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Program start(Container container) {
        return image.start(release, container, SECRETS, Map.of());
    }

    private static KafkaSettings login(String jaas) {
        return new KafkaSettings(
                broker.bootstrapServers(),
                Map.of("security.protocol", "SASL_PLAINTEXT", "sasl.mechanism", "PLAIN", "sasl.jaas.config", jaas));
    }

    private static <T extends AutoCloseable> T own(T resource) {
        OPEN.add(resource);
        return resource;
    }
}
