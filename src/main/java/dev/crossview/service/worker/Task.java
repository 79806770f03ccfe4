package dev.crossview.service.worker;

import dev.crossview.service.bus.Incoming;
import dev.crossview.service.bus.Outgoing;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** A record that was fetched and is not yet answered. Only the polling thread uses it. */
final class Task {
    final Incoming origin;
    final TopicPartition partition;

    /** 0 for a task that belongs to no revision. */
    final long revision;

    /** Tasks take turns by lane. A dataset's changes have their own, so that they do not wait for its fits. */
    final String lane;

    /** How many tries have been started, by this process or by ones that died. */
    int tries;

    /** Known once its first try has looked at its inputs. */
    boolean large;

    boolean running;
    long notBeforeNanos;
    int setbacks;
    String lastError = "its worker ended without a word, as when it runs out of memory";

    Task(ConsumerRecord<String, byte[]> record, int tries, long nowNanos) {
        origin = Incoming.of(record);
        partition = new TopicPartition(record.topic(), record.partition());
        revision = Outgoing.revisionIn(record.headers());
        lane = origin.key() + (revision == 0 ? "/changes" : "");
        this.tries = tries;
        notBeforeNanos = nowNanos;
    }

    /** Waits twice as long after each setback, from 0.1 s up to 3.2 s. */
    void postpone(long nowNanos) {
        notBeforeNanos = nowNanos + TimeUnit.MILLISECONDS.toNanos(100L << Math.min(5, setbacks++));
    }
}
