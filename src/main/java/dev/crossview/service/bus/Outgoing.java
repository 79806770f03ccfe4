package dev.crossview.service.bus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/**
 * An encoded record.
 *
 * @param partition null to go by the key
 */
public record Outgoing(
        String topic,
        @Nullable Integer partition,
        @Nullable String key,
        byte @Nullable [] value,
        Map<String, String> headerTexts) {
    private static final String REVISION_HEADER = "crossview-revision";

    public Outgoing(String topic, @Nullable Integer partition, @Nullable String key, byte @Nullable [] value) {
        this(topic, partition, key, value, Map.of());
    }

    public Outgoing onPartition(int number) {
        return new Outgoing(topic, number, key, value, headerTexts);
    }

    public Outgoing withValue(byte[] other) {
        return new Outgoing(topic, partition, key, other, headerTexts);
    }

    /** Marks a task, so that a worker can drop a stale one without decoding it. */
    public Outgoing forRevision(long number) {
        return new Outgoing(topic, partition, key, value, Map.of(REVISION_HEADER, Long.toString(number)));
    }

    public Headers headers() {
        Headers headers = new RecordHeaders();
        headerTexts.forEach((name, text) -> headers.add(name, text.getBytes(UTF_8)));
        return headers;
    }

    /** What {@link #forRevision} set, or 0. */
    public static long revisionIn(Headers headers) {
        String text = textsOf(headers).getOrDefault(REVISION_HEADER, "");
        return text.matches("\\d{1,18}") ? Long.parseLong(text) : 0;
    }

    static Map<String, String> textsOf(Headers headers) {
        Map<String, String> texts = new HashMap<>();
        headers.forEach(
                header -> texts.put(header.key(), header.value() == null ? "" : new String(header.value(), UTF_8)));
        return texts;
    }
}
