package dev.crossview.service.check;

import dev.crossview.service.kafka.TopicAdmin;
import dev.crossview.service.kafka.TopicSpec;
import dev.crossview.service.monitor.Health;
import dev.crossview.store.Store;
import dev.crossview.store.StoreException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps asking whether Kafka takes writes and the store answers, for {@code /health} and the log. */
public final class OutageMonitor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OutageMonitor.class);
    private static final Duration PERIOD = Duration.ofSeconds(10);

    private final Checks checks;
    private final Health health;
    private final TopicAdmin admin;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final ScheduledFuture<?> asking;

    public OutageMonitor(Checks checks, Health health) {
        this(checks, health, PERIOD);
    }

    OutageMonitor(Checks checks, Health health, Duration period) {
        this.checks = checks;
        this.health = health;
        admin = new TopicAdmin(checks.bus().kafka(), checks.patience());
        asking = timer.scheduleWithFixedDelay(this::ask, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void ask() {
        report("kafka", kafka());
        Store store = checks.store();
        if (store != null) {
            try {
                store.check();
                report("store", Optional.empty());
            } catch (StoreException e) {
                report("store", Optional.of(e.getMessage()));
            }
        }
    }

    private Optional<String> kafka() {
        List<TopicSpec> topics = checks.bus().topics().specs(1, 1);
        Finding finding;
        try {
            Collection<TopicDescription> descriptions = admin.describe(topics).values();
            finding = Replication.of(descriptions, admin.settings(topics));
            if (!finding.blocks()) {
                // Without a quorum of controllers, a broker goes on naming leaders that are dead.
                admin.reachLeaders(descriptions);
            }
        } catch (KafkaException e) {
            finding = Checks.failure("broker", checks.bus().kafka(), e);
        }
        return Optional.of(finding).filter(Finding::blocks).map(Finding::message);
    }

    private void report(String server, Optional<String> outage) {
        if (!timer.isShutdown() && health.setOutage(server, outage.isPresent())) {
            outage.ifPresentOrElse(LOG::warn, () -> LOG.info("The outage of {} is over", server));
        }
    }

    @Override
    public void close() {
        asking.cancel(false);
        timer.shutdown();
        admin.close();
    }
}
