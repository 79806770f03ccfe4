package dev.crossview.deployment;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.LabelSelector;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.PersistentVolumeClaim;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.SecretKeySelector;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServiceAccount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.batch.v1.CronJob;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The chart as real Helm renders it. A misspelt, repeated or mistyped field fails, which Helm's own lint misses. */
final class Release {
    private static final ObjectMapper STRICT = YAMLMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .annotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            })
            .build();

    private static final Map<String, Class<?>> TYPES = new TreeMap<>(Map.of(
            "keda.sh/v1alpha1 ScaledObject", ScaledObject.class,
            "kafka.strimzi.io/v1 KafkaTopic", KafkaTopic.class,
            "kafka.strimzi.io/v1beta2 KafkaTopic", KafkaTopic.class,
            "monitoring.coreos.com/v1 ServiceMonitor", ServiceMonitor.class));

    static {
        Stream.of(
                        ConfigMap.class,
                        CronJob.class,
                        Deployment.class,
                        HorizontalPodAutoscaler.class,
                        Ingress.class,
                        NetworkPolicy.class,
                        PersistentVolumeClaim.class,
                        Pod.class,
                        PodDisruptionBudget.class,
                        Secret.class,
                        Service.class,
                        ServiceAccount.class,
                        StatefulSet.class)
                .forEach(type -> TYPES.put(HasMetadata.getApiVersion(type) + " " + HasMetadata.getKind(type), type));
    }

    record Named(String name) {}

    record ScaledObject(String apiVersion, String kind, ObjectMeta metadata, Spec spec) {
        record Spec(
                Named scaleTargetRef,
                int pollingInterval,
                int cooldownPeriod,
                int minReplicaCount,
                int maxReplicaCount,
                List<Trigger> triggers) {}

        record Trigger(String type, Map<String, String> metadata, Named authenticationRef) {}
    }

    record KafkaTopic(String apiVersion, String kind, ObjectMeta metadata, Spec spec) {
        record Spec(String topicName, int partitions, int replicas, Map<String, String> config) {}
    }

    record ServiceMonitor(String apiVersion, String kind, ObjectMeta metadata, Spec spec) {
        record Spec(LabelSelector selector, List<Endpoint> endpoints) {}

        record Endpoint(String port, String interval, Authorization authorization) {}

        record Authorization(SecretKeySelector credentials) {}
    }

    private final List<Object> resources = new ArrayList<>();

    Release(String yaml) {
        try {
            for (JsonNode document :
                    STRICT.readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll()) {
                if (document.isObject()) {
                    String type = document.path("apiVersion").asText() + " "
                            + document.path("kind").asText();
                    resources.add(STRICT.treeToValue(document, TYPES.getOrDefault(type, Void.class)));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (resources.contains(null)) {
            throw new AssertionError("a resource is of an unknown kind");
        }
    }

    static Release of(String... helmFlags) {
        return new Release(Helm.template(helmFlags));
    }

    <T> List<T> all(Class<T> type) {
        return resources.stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** The pod of each role, by the role's name. */
    Map<String, PodTemplateSpec> roles() {
        Map<String, PodTemplateSpec> roles = new TreeMap<>();
        Stream.concat(
                        all(Deployment.class).stream().map(it -> it.getSpec().getTemplate()),
                        all(StatefulSet.class).stream().map(it -> it.getSpec().getTemplate()))
                .forEach(pod -> roles.put(pod.getMetadata().getLabels().get("app.kubernetes.io/component"), pod));
        return roles;
    }

    /** Those of the roles, of the jobs and of the test. */
    List<PodSpec> pods() {
        List<PodSpec> pods = new ArrayList<>();
        roles().values().forEach(pod -> pods.add(pod.getSpec()));
        all(Pod.class).forEach(pod -> pods.add(pod.getSpec()));
        all(CronJob.class)
                .forEach(job -> pods.add(
                        job.getSpec().getJobTemplate().getSpec().getTemplate().getSpec()));
        return pods;
    }
}
