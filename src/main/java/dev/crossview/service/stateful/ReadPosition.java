package dev.crossview.service.stateful;

import dev.crossview.event.avro.ReadMark;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells one partition's new records from replayed ones. Kafka's committed offsets expire, and can be reset. */
final class ReadPosition {
    private static final Logger LOG = LoggerFactory.getLogger(ReadPosition.class);

    private final String partition;
    private final Supplier<String> currentTopicId;
    private ReadMark mark;
    private String topicId;
    private long previous = Long.MAX_VALUE;

    ReadPosition(String partition, ReadMark mark, Supplier<String> currentTopicId) {
        this.partition = partition;
        this.mark = mark;
        this.currentTopicId = currentTopicId;
        topicId = mark.getTopicId();
    }

    ReadMark mark() {
        return mark;
    }

    /**
     * Moves the mark past a record, unless it is a replay. An old offset holds a new record if the topic was made
     * again, which its id shows, or if it lost its last writes, which the record's time shows.
     */
    boolean advance(long offset, long time) {
        boolean startsOver = offset <= previous;
        if (startsOver) {
            topicId = currentTopicId.get();
        }
        previous = offset;
        boolean sameTopic = topicId.equals(mark.getTopicId());
        if (sameTopic && offset < mark.getNext() && time <= mark.getLatest()) {
            if (startsOver) {
                LOG.info("{} is read again from {}, and skipped up to {}", partition, offset, mark.getNext());
            }
            return false;
        }
        mark = new ReadMark(topicId, offset + 1, sameTopic ? Math.max(time, mark.getLatest()) : time);
        return true;
    }
}
