package dev.crossview.service.check;

import dev.crossview.event.SchemaRegistry;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.kafka.KafkaFailures;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.kafka.PropertyNames;
import dev.crossview.service.kafka.TopicAdmin;
import dev.crossview.store.Store;
import dev.crossview.store.StoreException;
import dev.crossview.view.Phrases;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.core.exception.SdkServiceException;

/**
 * Every check of a deployment, for {@code serve} and {@code check} alike.
 *
 * @param roles whose rights are checked
 * @param store null if the roles use none
 * @param patience with a broker that does not answer
 */
public record Checks(
        Bus bus,
        ServiceSettings settings,
        Set<Role> roles,
        @Nullable Store store,
        @Nullable SchemaRegistry registry,
        Duration patience) {
    private static final Logger LOG = LoggerFactory.getLogger(Checks.class);

    /** Changes nothing in Kafka, and says what {@link #prepare} would change. */
    public List<Finding> inspect() {
        return run(true);
    }

    /** Creates and mends topics where the settings allow it, once nothing in Kafka speaks against it. */
    public List<Finding> prepare() {
        return run(false);
    }

    /** Logs any outage, and says whether there is one. Throws {@link IllegalStateException} if waiting cannot help. */
    public static boolean mustWait(List<Finding> findings) {
        List<String> failures = messages(findings, Finding.Status.FAILED);
        if (!failures.isEmpty()) {
            throw new IllegalStateException(String.join(" ", failures));
        }
        List<String> outages = messages(findings, Finding.Status.OUTAGE);
        outages.forEach(outage -> LOG.warn("{} Waiting.", outage));
        return !outages.isEmpty();
    }

    /** The embedded broker has one replica by design, so only a cluster is warned of that. */
    public static void logWarnings(List<Finding> findings, boolean cluster) {
        findings.stream()
                .filter(finding -> finding.status() == Finding.Status.WARNING)
                .filter(finding -> cluster || !finding.subject().equals(Replication.SUBJECT))
                .forEach(finding -> LOG.warn("{}", finding.message()));
    }

    private static List<String> messages(List<Finding> findings, Finding.Status status) {
        return findings.stream()
                .filter(finding -> finding.status() == status)
                .map(Finding::message)
                .toList();
    }

    private List<Finding> run(boolean dryRun) {
        List<Finding> findings = new ArrayList<>();
        KafkaSettings kafka = bus.kafka();
        try (TopicAdmin admin = new TopicAdmin(kafka, patience)) {
            String answers = "Kafka at " + kafka.bootstrapServers() + " answers, with "
                    + Phrases.count(admin.brokers(), "broker") + ".";
            findings.add(PropertyNames.unknownIn(kafka)
                    .map(unknown -> Finding.warning("broker", answers + " " + unknown))
                    .orElse(Finding.ok("broker", answers)));
            new TopicChecks(this, admin, dryRun).run(findings);
        } catch (KafkaException e) {
            findings.add(failure(findings.isEmpty() ? "broker" : "topics", kafka, e));
        }
        if (store != null) {
            findings.add(ofStore(store));
        }
        if (registry != null) {
            findings.add(ofRegistry(registry));
        }
        return findings;
    }

    static Finding failure(String subject, KafkaSettings kafka, KafkaException failure) {
        return new Finding(
                subject,
                KafkaFailures.isOutage(failure) ? Finding.Status.OUTAGE : Finding.Status.FAILED,
                String.valueOf(KafkaFailures.explain(kafka, failure).getMessage()));
    }

    private static Finding ofStore(Store store) {
        try {
            store.checkWritable();
            return Finding.ok("store", store + " can be written.");
        } catch (StoreException e) {
            String message = e.getMessage().replaceAll("\\.$", "") + ". ";
            return Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .flatMap(cause -> remedy(cause).stream())
                    .findFirst()
                    .map(remedy -> Finding.failed("store", message + remedy))
                    .orElse(Finding.outage("store", message + "Check that it is up, and has room."));
        }
    }

    /** Empty where waiting may help. */
    private static Optional<String> remedy(Throwable cause) {
        if (cause instanceof SdkServiceException answer
                && isRefusal(answer.statusCode())
                && !answer.isThrottlingException()) {
            return Optional.of(
                    answer.statusCode() == 404
                            ? "Create the bucket, or correct --store."
                            : "Check the credentials and the region, and that they may get, put, delete and list.");
        }
        if (cause instanceof SdkClientException
                && String.valueOf(cause.getMessage()).startsWith("Unable to load credentials")) {
            return Optional.of("Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or give the process a role.");
        }
        return cause instanceof AccessDeniedException
                ? Optional.of("Let this user write to the directory.")
                : Optional.empty();
    }

    static Finding ofRegistry(SchemaRegistry registry) {
        int status;
        try {
            status = registry.probe();
        } catch (UncheckedIOException e) {
            return Finding.outage("registry", e.getMessage() + ". Check that it is up, and --schema-registry.");
        }
        String answers = "The schema registry answers with HTTP " + status + ".";
        if (status == 200) {
            return Finding.ok("registry", "The schema registry answers.");
        }
        if (status == 403) {
            return Finding.warning(
                    "registry", answers + " The login may not list subjects; it must be able to read ours.");
        }
        if (status == 401) {
            return Finding.failed("registry", answers + " Check the user:password@ in --schema-registry.");
        }
        return isRefusal(status)
                ? Finding.failed("registry", answers + " --schema-registry must be the root of Confluent's API.")
                : Finding.outage("registry", answers + " Look at its log.");
    }

    private static boolean isRefusal(int status) {
        return status >= 300 && status < 500 && status != 408 && status != 429;
    }
}
