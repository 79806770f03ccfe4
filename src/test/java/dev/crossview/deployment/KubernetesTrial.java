package dev.crossview.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.crossview.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Helm succeeds even when admission refuses every pod, so these look at the pods. */
class KubernetesTrial {
    private static final String RELEASED = "254f21a";
    private static final String COMPONENT = "/metadata/labels/app.kubernetes.io~1component";
    private static final List<String> ROLES = List.of("aggregate", "coordinator", "fit", "gateway", "permute");

    @TempDir
    static Path folder;

    private static ApiServer cluster;

    @BeforeAll
    static void start() throws Exception {
        cluster = new ApiServer(folder);
        cluster.run("kubectl apply -f src/test/resources/helm/custom-resources.yaml");
    }

    @AfterAll
    static void stop() {
        if (cluster != null) {
            cluster.close();
        }
    }

    @Test
    void installsUpgradesAndTestsUnderTheRestrictedLevel() throws IOException {
        install("fresh", Helm.CHART, "");
        soon().untilAsserted(() -> assertThat(cluster.items("pods", "fresh"))
                .extracting(pod -> pod.at(COMPONENT).asText())
                .containsExactlyInAnyOrder(
                        "aggregate", "coordinator", "fit", "gateway", "gateway", "permute", "permute"));
        Set<String> before = checksums("fresh");

        upgrade("fresh", "--set=logFormat=text");
        awaitNewPods("fresh", before);

        // With no kubelet the first test pod never ends, but it has been admitted.
        assertThatThrownBy(() -> cluster.run("helm test crossview -n fresh --timeout=2s"))
                .isInstanceOf(AssertionError.class);
        assertThat(cluster.items("pods", "fresh"))
                .filteredOn(pod -> !ROLES.contains(pod.at(COMPONENT).asText()))
                .extracting(pod -> pod.at("/spec/containers/0/args").toString())
                .containsExactly("[\"check\"]");
    }

    @Test
    void theLevelRefusesPodsThatMayBeRoot() throws IOException {
        install("root", Helm.CHART, "--set=podSecurityContext.runAsNonRoot=false");

        soon().untilAsserted(() ->
                assertThat(cluster.items("events", "root").toString()).contains("violates PodSecurity"));
        assertThat(cluster.items("pods", "root")).isEmpty();
    }

    @Test
    void upgradesFromTheReleasedChartAndMovesItsPassword() throws IOException {
        Program.assumeInstalled(Files.exists(Path.of(".git")), "the project's history");
        Path archive = folder.resolve("released.tgz");
        Program.run(
                Path.of("."),
                Map.of(),
                "git",
                "archive",
                "--prefix=crossview/",
                "--output=" + archive,
                RELEASED + ":" + Helm.CHART);
        install("released", archive.toString(), "--set=settings.schema-registry=https://me:hunter2@registry");
        awaitNewPods("released", Set.of());
        Set<String> before = checksums("released");
        assertThat(cluster.items("configmaps", "released").toString()).contains("hunter2");

        upgrade("released", "--reuse-values");

        assertThat(awaitNewPods("released", before))
                .allMatch(pod -> pod.at("/spec/containers/0/envFrom/1/secretRef/name")
                        .asText()
                        .equals("crossview-settings"));
        assertThat(cluster.items("configmaps", "released").toString()).doesNotContain("hunter2");
        assertThat(cluster.run("kubectl get secret crossview-settings -o yaml -n released"))
                .contains("CROSSVIEW_SCHEMA_REGISTRY");
    }

    @Test
    void anUpgradeThatRaisesTheShardsMakesDatasetsVanish() throws IOException {
        String strimzi = "--values=deploy/values-strimzi-s3.yaml";
        install("shards", Helm.CHART, strimzi);
        awaitNewPods("shards", Set.of());

        assertThatThrownBy(() -> upgrade("shards", strimzi + " --set=topics.shards=8"))
                .hasMessageContaining("topics.shards is 4 and cannot change");

        assertThat(cluster.items("kafkatopics", "shards"))
                .allMatch(topic -> topic.get("apiVersion").asText().endsWith("/v1beta2"))
                .extracting(topic -> topic.at("/spec/partitions").asInt())
                .containsOnly(1, 4, 100);
        upgrade("shards", strimzi + " --set=topics.shards=8,topics.prefix=afresh.");
    }

    @Test
    void anUpgradeFromCpuToKedaFailsHalfway() throws IOException {
        install("scaled", Helm.CHART, "--set=autoscaling.type=cpu");
        String wayOut = "kubectl -n scaled delete hpa -l app.kubernetes.io/instance=crossview";

        assertThatThrownBy(() -> upgrade("scaled", "--set=autoscaling.type=keda"))
                .hasMessageContaining(wayOut);
        assertThat(cluster.items("scaledobjects", "scaled")).isEmpty();

        cluster.run(wayOut);
        upgrade("scaled", "--set=autoscaling.type=keda");
        assertThat(cluster.items("scaledobjects", "scaled")).hasSize(2);
    }

    private static void install(String namespace, String chart, String flags) {
        cluster.run("kubectl create namespace " + namespace);
        cluster.run("kubectl label namespace " + namespace + " pod-security.kubernetes.io/enforce=restricted");
        cluster.run("helm install crossview " + chart + " -n " + namespace + " " + flags);
    }

    private static void upgrade(String namespace, String flags) {
        cluster.run("helm upgrade crossview " + Helm.CHART + " -n " + namespace + " " + flags);
    }

    /** Waits until every role has a pod with a configuration that is not among the former ones. */
    private static List<JsonNode> awaitNewPods(String namespace, Set<String> former) {
        return soon().until(
                        () -> cluster.items("pods", namespace)
                                .valueStream()
                                .filter(pod -> !former.contains(checksum(pod)))
                                .toList(),
                        pods -> pods.stream()
                                .map(pod -> pod.at(COMPONENT).asText())
                                .toList()
                                .containsAll(ROLES));
    }

    private static Set<String> checksums(String namespace) throws IOException {
        return cluster.items("pods", namespace)
                .valueStream()
                .map(KubernetesTrial::checksum)
                .collect(Collectors.toSet());
    }

    private static String checksum(JsonNode pod) {
        return pod.at("/metadata/annotations/checksum~1config").asText();
    }

    private static ConditionFactory soon() {
        return await().atMost(Duration.ofMinutes(1)).pollInterval(Duration.ofMillis(500));
    }
}
