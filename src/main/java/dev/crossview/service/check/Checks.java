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
import dev.crossview.view.Phrases;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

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
            findings.add(ServerChecks.of(store));
        }
        if (registry != null) {
            findings.add(ServerChecks.of(registry));
        }
        return findings;
    }

    static Finding failure(String subject, KafkaSettings kafka, KafkaException failure) {
        return new Finding(
                subject,
                KafkaFailures.isOutage(failure) ? Finding.Status.OUTAGE : Finding.Status.FAILED,
                String.valueOf(KafkaFailures.explain(kafka, failure).getMessage()));
    }
}
