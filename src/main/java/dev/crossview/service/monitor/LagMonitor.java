package dev.crossview.service.monitor;

import dev.crossview.service.kafka.KafkaSettings;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the broker how far each group is behind. Unlike a consumer's own figure, this exists when no worker does. */
public final class LagMonitor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LagMonitor.class);
    private static final Duration PERIOD = Duration.ofSeconds(5);

    /** A consumer group, and one topic that it reads. */
    public record Subscription(String group, String topic) {}

    private final Admin admin;
    private final Map<Subscription, Double> lags = new ConcurrentHashMap<>();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final ScheduledFuture<?> measuring;

    public LagMonitor(KafkaSettings kafka, List<Subscription> subscriptions, Metrics metrics) {
        admin = Admin.create(kafka.admin());
        for (Subscription subscription : subscriptions) {
            lags.put(subscription, Double.NaN);
            metrics.watchLag(subscription.group(), subscription.topic(), () -> lags.get(subscription));
        }
        measuring = timer.scheduleWithFixedDelay(this::measure, 0, PERIOD.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void measure() {
        for (Subscription subscription : lags.keySet()) {
            try {
                lags.put(subscription, (double) lagOf(subscription));
            } catch (ExecutionException e) {
                LOG.debug("The lag of {} is unknown", subscription, e);
                lags.put(subscription, Double.NaN);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return;
            }
        }
    }

    private long lagOf(Subscription subscription) throws ExecutionException, InterruptedException {
        Map<String, TopicDescription> topics = admin.describeTopics(List.of(subscription.topic()))
                .allTopicNames()
                .get();
        Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(subscription.group())
                .partitionsToOffsetAndMetadata()
                .get();
        Map<TopicPartition, Long> starts = offsets(topics, OffsetSpec.earliest());
        long lag = 0;
        for (Map.Entry<TopicPartition, Long> end :
                offsets(topics, OffsetSpec.latest()).entrySet()) {
            OffsetAndMetadata done = committed.get(end.getKey());
            lag += end.getValue() - Math.max(starts.getOrDefault(end.getKey(), 0L), done == null ? 0 : done.offset());
        }
        return lag;
    }

    private Map<TopicPartition, Long> offsets(Map<String, TopicDescription> topics, OffsetSpec which)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetSpec> request = new HashMap<>();
        topics.forEach((name, topic) ->
                topic.partitions().forEach(part -> request.put(new TopicPartition(name, part.partition()), which)));
        Map<TopicPartition, ListOffsetsResultInfo> answer =
                admin.listOffsets(request).all().get();
        Map<TopicPartition, Long> offsets = new HashMap<>();
        answer.forEach((partition, info) -> offsets.put(partition, info.offset()));
        return offsets;
    }

    @Override
    public void close() {
        measuring.cancel(true);
        timer.shutdown();
        admin.close(Duration.ZERO);
    }
}
