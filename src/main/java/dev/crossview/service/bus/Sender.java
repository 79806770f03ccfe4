package dev.crossview.service.bus;

import dev.crossview.event.Failures;
import dev.crossview.service.kafka.KafkaSettings;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;

/** Sends records outside any transaction, and returns once Kafka has them. Safe for many threads. */
public final class Sender implements AutoCloseable {
    private final KafkaProducer<String, byte[]> producer;

    /** A send that Kafka has not taken after about {@code patience} ends in an {@link OutageException}. */
    public Sender(KafkaSettings kafka, Duration patience) {
        int millis = (int) Math.min(Integer.MAX_VALUE / 4, Math.max(1000, patience.toMillis()));
        Map<String, Object> config = kafka.producer();
        config.putIfAbsent("linger.ms", 0);
        config.putIfAbsent("max.block.ms", millis);
        if (!config.containsKey("request.timeout.ms") && !config.containsKey("delivery.timeout.ms")) {
            config.put("request.timeout.ms", millis / 2);
            config.put("delivery.timeout.ms", millis);
        }
        producer = new KafkaProducer<>(config);
    }

    /** Throws {@link RefusedException} if Kafka would never take the record. */
    public void send(Outgoing out) {
        try {
            producer.send(new ProducerRecord<>(out.topic(), out.partition(), out.key(), out.value(), out.headers()))
                    .get();
        } catch (ExecutionException e) {
            throw failure(out, Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException | InterruptException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while sending");
        }
    }

    /** What is not known to be final is waited for, since that loses nothing. */
    public static RuntimeException failure(Outgoing out, Throwable cause) {
        if (cause instanceof RecordTooLargeException || cause instanceof RecordBatchTooLargeException) {
            return TooLargeException.byKafka(out.topic(), out.value() == null ? 0 : out.value().length);
        }
        if (cause instanceof AuthorizationException
                || cause instanceof InvalidRecordException
                || cause instanceof InvalidTimestampException
                || cause instanceof InvalidTopicException) {
            return new RefusedException(
                    Failures.KAFKA_REFUSED,
                    "Kafka refuses a record on " + out.topic() + ": " + cause.getMessage(),
                    cause);
        }
        return new OutageException(cause);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
