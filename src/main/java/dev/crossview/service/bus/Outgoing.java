package dev.crossview.service.bus;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/**
 * An encoded record.
 *
 * @param partition null to go by the key
 * @param revision of a task, so that a worker can drop a stale one without decoding it; otherwise 0
 */
public record Outgoing(
        String topic, @Nullable Integer partition, @Nullable String key, byte @Nullable [] value, long revision) {
    private static final String REVISION_HEADER = "crossview-revision";

    public Outgoing onPartition(int number) {
        return new Outgoing(topic, number, key, value, revision);
    }

    public Outgoing forRevision(long number) {
        return new Outgoing(topic, partition, key, value, number);
    }

    public Headers headers() {
        Headers headers = new RecordHeaders();
        return revision == 0
                ? headers
                : headers.add(REVISION_HEADER, Long.toString(revision).getBytes(UTF_8));
    }

    /** What {@link #forRevision} set, or 0. */
    public static long revisionIn(Headers headers) {
        Header header = headers.lastHeader(REVISION_HEADER);
        String text = header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
        return text.matches("\\d{1,18}") ? Long.parseLong(text) : 0;
    }
}
