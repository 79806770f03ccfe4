package dev.crossview.service.stateful;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.service.bus.Incoming;
import dev.crossview.service.bus.Outgoing;
import java.io.File;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.assertj.core.api.Assertions;

/** A machine and its state, outside Kafka Streams and at the times that a test gives. */
public final class Shard {
    /** State whose schema is not among the versions could not be read after its next change. */
    private static final String PUBLISHED = Assertions.contentOf(new File("schemas/versions/fingerprints.json"));

    private final NavigableMap<String, byte[]> values = new TreeMap<>();
    private final SizeLimits limits = new SizeLimits("changelog");
    private long written;
    private final Machine machine;
    private final Consumer<Outgoing> output;
    private final Step.State state = new Step.State() {
        @Override
        public byte[] get(String key) {
            return values.get(key);
        }

        @Override
        public List<String> keys(String from, String to) {
            return List.copyOf(values.subMap(from, true, to, true).keySet());
        }

        @Override
        public void put(String key, byte[] value) {
            if (value != null && value.length > 0) {
                assertThat(PUBLISHED)
                        .as("the schema of " + key)
                        .contains(HexFormat.of().formatHex(value, 2, 10));
            }
            written += value == null ? 0 : value.length;
            values.compute(key, (same, former) -> value);
        }
    };

    public Shard(Machine machine, Consumer<Outgoing> output) {
        this.machine = machine;
        this.output = output;
    }

    public void accept(SpecificRecord event, Incoming origin, long now) {
        Step step = new Step(state, now, limits);
        machine.onEvent(event, origin, step);
        step.apply(output);
    }

    /** Fires the timers that are due. */
    public void wake(long now) {
        for (String timer : new Step(state, now, limits).timersUntil(now)) {
            values.remove(timer);
            Step step = new Step(state, now, limits);
            machine.onTimer(Step.nameOf(timer), step);
            step.apply(output);
        }
    }

    Step step(long now) {
        return new Step(state, now, limits);
    }

    /** The bytes that have gone to the changelog. */
    public long written() {
        return written;
    }

    /** As after Kafka has refused a record of that size. */
    public void refuse(String topic, int bytes) {
        limits.refused(topic, bytes);
    }

    public Map<String, byte[]> state() {
        return values;
    }
}
