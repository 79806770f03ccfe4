package dev.crossview.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.analysis.Provenance;
import dev.crossview.deployment.Release.KafkaTopic;
import dev.crossview.deployment.Release.ScaledObject;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.kafka.TopicSpec;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ChartTest {
    private static final String STRIMZI = "--values=deploy/values-strimzi-s3.yaml";
    private static final String CPU = "--values=src/test/resources/helm/cpu-and-volume.yaml";
    private static final Topics TOPICS = new Topics(Topics.DEFAULT_PREFIX);

    @BeforeAll
    static void needHelm() {
        Helm.assumeInstalled();
    }

    static Stream<Release> releases() {
        return Stream.of(Release.of(), Release.of(STRIMZI), Release.of(CPU));
    }

    @Test
    void passesHelmsStrictLintAndNamesThisRelease() {
        assertThat(Helm.run("lint", "--strict", Helm.CHART)).contains("0 chart(s) failed");
        assertThat(Release.of().pods())
                .allMatch(pod -> pod.getContainers().get(0).getImage().equals("crossview:" + Provenance.VERSION));
    }

    @Test
    void strictParsingCatchesAMisspeltField() {
        String misspelt = Helm.template().replace("readOnlyRootFilesystem", "readonlyRootFilesystem");

        assertThatThrownBy(() -> new Release(misspelt)).hasMessageContaining("readonlyRootFilesystem");
    }

    @ParameterizedTest
    @MethodSource("releases")
    void everyPodIsRestricted(Release release) {
        assertThat(release.roles()).containsOnlyKeys("coordinator", "fit", "permute", "aggregate", "gateway");
        for (PodSpec pod : release.pods()) {
            Container container = pod.getContainers().get(0);
            assertThat(pod.getSecurityContext().getRunAsNonRoot()).isTrue();
            assertThat(pod.getAutomountServiceAccountToken()).isFalse();
            assertThat(container.getSecurityContext().getReadOnlyRootFilesystem())
                    .isTrue();
            assertThat(container.getSecurityContext().getCapabilities().getDrop())
                    .containsExactly("ALL");
            assertThat(container.getResources().getLimits()).containsKey("memory");
            assertThat(container.getVolumeMounts().stream().map(VolumeMount::getName))
                    .isEqualTo(pod.getVolumes().stream().map(Volume::getName).toList());
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void everyServiceAndBudgetSelectsOneRole(Release release) {
        List<Map<String, String>> selectors = Stream.concat(
                        release.all(Service.class).stream()
                                .map(it -> it.getSpec().getSelector()),
                        release.all(PodDisruptionBudget.class).stream()
                                .map(it -> it.getSpec().getSelector().getMatchLabels()))
                .toList();

        assertThat(selectors)
                .hasSize(10)
                .allSatisfy(selector -> assertThat(release.roles().values())
                        .filteredOn(
                                pod -> pod.getMetadata().getLabels().entrySet().containsAll(selector.entrySet()))
                        .hasSize(1));
    }

    @Test
    void kedaWatchesTheGroupsAndTopicsThatTheWorkersUse() {
        List<ScaledObject> scalers = Release.of(STRIMZI).all(ScaledObject.class);

        assertThat(scalers).hasSize(2).allSatisfy(scaler -> {
            String target = scaler.spec().scaleTargetRef().name();
            Role role =
                    Role.valueOf(target.substring(target.lastIndexOf('-') + 1).toUpperCase(Locale.ROOT));
            assertThat(scaler.spec().minReplicaCount()).isZero();
            assertThat(scaler.spec().triggers().get(0).metadata())
                    .containsEntry("consumerGroup", TOPICS.group(role))
                    .containsEntry("topic", TOPICS.name(role.inputs().get(0)))
                    .containsEntry("offsetResetPolicy", "earliest")
                    .containsEntry("tls", "enable");
        });
    }

    @Test
    void anAutoscalerOwnsTheWorkersReplicas() {
        Release cpu = Release.of(CPU);

        assertThat(cpu.all(Deployment.class).stream().map(it -> it.getSpec().getReplicas()))
                .containsExactly(null, null, 2);
        assertThat(cpu.all(HorizontalPodAutoscaler.class))
                .hasSize(2)
                .allMatch(it -> it.getSpec().getMinReplicas() == 1);
    }

    @Test
    void strimzisTopicsAreThoseThatTheServicesWouldCreate() {
        assertThat(Release.of(STRIMZI).all(KafkaTopic.class).stream()
                        .map(KafkaTopic::spec)
                        .map(spec -> new TopicSpec(spec.topicName(), spec.partitions(), spec.config())))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(TOPICS.specs(100, 4).stream(), Stream.of(TOPICS.shardCount()))
                                .map(topic -> topic.replicated(3))
                                .toList());
    }

    @Test
    void anOlderStrimziKnowsNoV1() {
        assertThat(Release.of(STRIMZI, "--api-versions=kafka.strimzi.io/v1beta2")
                        .all(KafkaTopic.class))
                .extracting(KafkaTopic::apiVersion)
                .containsOnly("kafka.strimzi.io/v1beta2");
        assertThat(Release.of(STRIMZI).all(KafkaTopic.class))
                .extracting(KafkaTopic::apiVersion)
                .containsOnly("kafka.strimzi.io/v1");
    }

    @Test
    void aPasswordLandsInTheConfigMap() {
        String flags =
                "--set=settings.schema-registry=https://me:hunter2@registry,settings.settle=1s,kafka.properties.ssl\\.key\\.password=hunter3,secretSettings.timeout.name=mine,secretSettings.timeout.key=k";
        Release release = Release.of(flags);

        assertThat(Helm.template(flags)).doesNotContain("hunter");
        assertThat(release.all(ConfigMap.class).get(0).getData()).containsEntry("CROSSVIEW_SETTLE", "1s");
        Secret secret = release.all(Secret.class).get(0);
        assertThat(secret.getData()).containsOnlyKeys("CROSSVIEW_SCHEMA_REGISTRY", "CROSSVIEW_KAFKA_SSL_KEY_PASSWORD");
        assertThat(Base64.getDecoder().decode(secret.getData().get("CROSSVIEW_SCHEMA_REGISTRY")))
                .asString()
                .isEqualTo("https://me:hunter2@registry");
        assertThat(release.pods()).extracting(pod -> pod.getContainers().get(0)).allSatisfy(container -> {
            assertThat(container.getEnvFrom().get(1).getSecretRef().getName())
                    .isEqualTo(secret.getMetadata().getName());
            assertThat(container.getEnv())
                    .anyMatch(it -> it.getName().equals("CROSSVIEW_TIMEOUT")
                            && it.getValueFrom().getSecretKeyRef().getName().equals("mine"));
        });
        assertThat(checksum(Release.of(flags.replace("hunter2", "another")))).isNotEqualTo(checksum(release));
    }

    @Test
    void kedaCannotResolveABareBrokerName() {
        Release release = Release.of(
                "--namespace=team",
                "--set=autoscaling.type=keda,kafka.bootstrapServers=kafka:9092\\,b.example.org:9093");

        assertThat(release.all(ScaledObject.class)
                        .get(0)
                        .spec()
                        .triggers()
                        .get(0)
                        .metadata())
                .containsEntry("bootstrapServers", "kafka.team.svc:9092,b.example.org:9093");
    }

    @Test
    void theIngressRefusesUploadsOverOneMegabyte() {
        assertThat(Release.of(CPU).all(Ingress.class).get(0).getMetadata().getAnnotations())
                .containsEntry("nginx.ingress.kubernetes.io/proxy-body-size", "0")
                .containsEntry("team", "a");
    }

    @Test
    void aChangeOfConfigRollsThePods() {
        assertThat(checksum(Release.of("--set=logFormat=text"))).isNotEqualTo(checksum(Release.of()));
    }

    @Test
    void aPolicyWithoutPeersAdmitsNobody() {
        assertThat(Release.of(CPU).all(NetworkPolicy.class))
                .singleElement()
                .satisfies(policy -> assertThat(policy.getSpec().getIngress()).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({
        "roles.fit.replica, 2, replica",
        "autoscaling.type, magic, autoscaling",
        "store.type, s3, store.s3.bucket",
        "roles.permute.maxReplicas, 5, above topics.partitions"
    })
    void refusesValuesThatCannotWork(String name, String value, String message) {
        assertThatThrownBy(() -> Helm.template(CPU, "--set=" + name + "=" + value))
                .hasMessageContaining(message);
    }

    private static String checksum(Release release) {
        return release.roles().get("fit").getMetadata().getAnnotations().get("checksum/config");
    }
}
