package dev.crossview.service.stateful;

import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Kafka's clients, with two things that Streams lacks: pausing one input of a shard, and telling which record was too
 * large.
 *
 * @param full the partitions that are not to be read for now
 */
record StreamsClients(Set<TopicPartition> full, SizeLimits limits) implements KafkaClientSupplier {
    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()) {
            /** The rest of a failed transaction gets the error of the first record that was refused. */
            private final AtomicBoolean failed = new AtomicBoolean();

            @Override
            public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> sent, @Nullable Callback callback) {
                String topic = sent.topic();
                int bytes = sent.value() == null ? 0 : sent.value().length;
                return super.send(sent, (metadata, error) -> {
                    if (error instanceof RecordTooLargeException && !failed.getAndSet(true)) {
                        limits.refused(topic, bytes);
                    }
                    if (callback != null) {
                        callback.onCompletion(metadata, error);
                    }
                });
            }
        };
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
            /** Paused for one poll only, so that Streams finds its own pauses as it left them. */
            private final Set<TopicPartition> held = new HashSet<>();

            @Override
            public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
                held.addAll(full);
                held.retainAll(assignment());
                held.removeAll(paused());
                super.pause(held);
                try {
                    return super.poll(timeout);
                } finally {
                    held.retainAll(assignment());
                    resume(held);
                    held.clear();
                }
            }

            @Override
            public void pause(Collection<TopicPartition> partitions) {
                held.removeAll(partitions);
                super.pause(partitions);
            }
        };
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }
}
