package dev.crossview.service.client;

import dev.crossview.event.AvroJson;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DeadLetter;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Incoming;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.Sender;
import dev.crossview.view.InputException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lists the dead letters, and sends them back where they came from. */
public record DeadLetters(Bus bus, Duration patience) {
    public static String idOf(DeadLetter letter) {
        return new Incoming(letter.getTopic(), letter.getPartition(), letter.getOffset(), null, null).position();
    }

    /** Oldest first, each once. */
    public List<DeadLetter> list() {
        Map<String, DeadLetter> letters = new LinkedHashMap<>();
        try (TopicReader reader = new TopicReader(bus, null, List.of(Topic.DEAD_LETTERS), patience)) {
            reader.rewind().catchUp(event -> letters.put(idOf((DeadLetter) event), (DeadLetter) event));
        }
        return List.copyOf(letters.values());
    }

    /** One line a letter. */
    public List<String> asText() {
        return list().stream().map(DeadLetters::line).toList();
    }

    /** One object a letter. */
    public List<String> asJson() {
        return list().stream().map(AvroJson::write).toList();
    }

    private static String line(DeadLetter letter) {
        return String.join(
                        "  ",
                        idOf(letter),
                        Instant.ofEpochMilli(letter.getFailedAt()).toString(),
                        letter.getReason() + (letter.getReplayed() ? " (replayed)" : ""),
                        letter.getMessage())
                .replaceAll("\\p{Cc}+", " ");
    }

    /** Replays those that have not been replayed, and returns their number. */
    public int replayAll() {
        return resend(list().stream().filter(letter -> !letter.getReplayed()).toList());
    }

    public int replay(List<String> ids) {
        List<DeadLetter> listed = list();
        return resend(ids.stream().distinct().map(id -> find(id, listed)).toList());
    }

    private static DeadLetter find(String id, List<DeadLetter> listed) {
        return listed.stream()
                .filter(letter -> idOf(letter).equals(id))
                .findFirst()
                .orElseThrow(() -> new InputException("BAD_OPTION", "There is no dead letter " + id + "."));
    }

    /** Sends each record again, byte for byte, and marks its letter. Nothing is sent unless all can be. */
    private int resend(List<DeadLetter> letters) {
        for (DeadLetter letter : letters) {
            if (letter.getTruncated() || bus.topics().named(letter.getTopic()).isEmpty()) {
                throw new InputException(
                        "BAD_OPTION",
                        idOf(letter) + " cannot be replayed: "
                                + (letter.getTruncated()
                                        ? "its value was too large to keep whole."
                                        : "it is not from this deployment's topics."));
            }
        }
        try (Sender sender = new Sender(bus.kafka(), patience)) {
            for (DeadLetter letter : letters) {
                sender.send(new Outgoing(letter.getTopic(), letter.getPartition(), letter.getKey(), valueOf(letter)));
                DeadLetter marked =
                        DeadLetter.newBuilder(letter).setReplayed(true).build();
                sender.send(bus.outgoing(Topic.DEAD_LETTERS, idOf(letter), marked));
            }
        }
        return letters.size();
    }

    public static byte @Nullable [] valueOf(DeadLetter letter) {
        if (letter.getValue() == null) {
            return null;
        }
        byte[] value = new byte[letter.getValue().remaining()];
        letter.getValue().duplicate().get(value);
        return value;
    }
}
