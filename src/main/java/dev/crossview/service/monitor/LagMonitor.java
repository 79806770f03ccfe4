package dev.crossview.service.monitor;

import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.kafka.OffsetReader;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the broker how far each group is behind. Unlike a consumer's own figure, this exists when no worker does. */
public final class LagMonitor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LagMonitor.class);
    private static final Duration PERIOD = Duration.ofSeconds(5);

    /** A consumer group, and one topic that it reads. */
    public record Subscription(String group, String topic) {}

    private final OffsetReader offsets;
    private final Map<Subscription, Double> lags = new ConcurrentHashMap<>();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final ScheduledFuture<?> measuring;

    public LagMonitor(KafkaSettings kafka, List<Subscription> subscriptions, Metrics metrics) {
        offsets = new OffsetReader(kafka);
        for (Subscription subscription : subscriptions) {
            metrics.watchLag(
                    subscription.group(), subscription.topic(), () -> lags.getOrDefault(subscription, Double.NaN));
        }
        measuring =
                timer.scheduleWithFixedDelay(() -> measure(subscriptions), 0, PERIOD.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void measure(List<Subscription> subscriptions) {
        try {
            for (Subscription subscription : subscriptions) {
                List<TopicPartition> partitions = offsets.partitionsOf(List.of(subscription.topic()));
                long done = sum(offsets.unfinished(subscription.group(), partitions));
                lags.put(subscription, (double) (sum(offsets.ends(partitions)) - done));
            }
        } catch (KafkaException e) {
            LOG.debug("The lag is unknown", e);
            lags.clear();
        }
    }

    private static long sum(Map<TopicPartition, Long> positions) {
        return positions.values().stream().mapToLong(Long::longValue).sum();
    }

    @Override
    public void close() {
        measuring.cancel(false);
        timer.shutdown();
        offsets.close();
    }
}
