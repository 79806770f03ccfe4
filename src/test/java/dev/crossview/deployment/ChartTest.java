package dev.crossview.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import dev.crossview.analysis.Provenance;
import dev.crossview.deployment.Release.KafkaTopic;
import dev.crossview.deployment.Release.ScaledObject;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.kafka.TopicSpec;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ChartTest {
    private static final String STRIMZI = "deploy/values-strimzi-s3.yaml";
    private static final String CPU = "src/test/resources/helm/cpu-and-volume.yaml";
    private static final Topics TOPICS = new Topics(Topics.DEFAULT_PREFIX);

    static Stream<Release> releases() {
        return Stream.of(Release.template(), Release.template(STRIMZI), Release.template(CPU))
                .map(Release::of);
    }

    @Test
    void passesHelmsStrictLintAndNamesThisRelease() {
        LintResult lint = new Helm(Release.CHART).lint().strict().call();

        assertThat(lint.isFailed()).as(lint.getMessages().toString()).isFalse();
        assertThat(Release.of(Release.template()).pods())
                .allMatch(pod -> pod.getContainers().get(0).getImage().equals("crossview:" + Provenance.VERSION));
    }

    @Test
    void strictParsingCatchesAMisspeltField() {
        String misspelt = Release.template().call().replace("readOnlyRootFilesystem", "readonlyRootFilesystem");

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
        List<ScaledObject> scalers = Release.of(Release.template(STRIMZI)).all(ScaledObject.class);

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
        Release cpu = Release.of(Release.template(CPU));

        assertThat(cpu.all(Deployment.class).stream().map(it -> it.getSpec().getReplicas()))
                .containsExactly(null, null, 2);
        assertThat(cpu.all(HorizontalPodAutoscaler.class))
                .hasSize(2)
                .allMatch(it -> it.getSpec().getMinReplicas() == 1);
    }

    @Test
    void strimzisTopicsAreThoseThatTheServicesWouldCreate() {
        assertThat(Release.of(Release.template(STRIMZI)).all(KafkaTopic.class).stream()
                        .map(KafkaTopic::spec)
                        .map(spec -> new TopicSpec(spec.topicName(), spec.partitions(), spec.config())))
                .containsExactlyInAnyOrderElementsOf(TOPICS.specs(100, 4));
    }

    @Test
    void aChangeOfConfigRollsThePods() {
        assertThat(checksum(Release.of(Release.template().set("logFormat", "text"))))
                .isNotEqualTo(checksum(Release.of(Release.template())));
    }

    @Test
    void aPolicyWithoutPeersAdmitsNobody() {
        assertThat(Release.of(Release.template(CPU)).all(NetworkPolicy.class))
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
        assertThatThrownBy(() -> Release.template(CPU).set(name, value).call()).hasMessageContaining(message);
    }

    private static String checksum(Release release) {
        return release.roles().get("fit").getMetadata().getAnnotations().get("checksum/config");
    }
}
