package dev.crossview.service.bus;

import static java.util.Objects.requireNonNull;

import dev.crossview.event.Topic;
import dev.crossview.service.monitor.Health;
import dev.crossview.service.monitor.Metrics;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;

/**
 * What all the roles of one process share.
 *
 * @param partitions of each topic by its full name, as the broker gave them at the start
 */
public record RoleContext(
        Bus bus, Map<String, Integer> partitions, ServiceSettings settings, Health health, Metrics metrics) {
    public int partitionsOf(Topic topic) {
        return requireNonNull(partitions.get(bus.topics().name(topic)));
    }

    /** An event on its dataset's partition, whatever its key. */
    public Outgoing about(String dataset, Topic topic, String key, SpecificRecord event) {
        return bus.outgoing(topic, key, event).onPartition(Topics.partitionOf(dataset, partitionsOf(topic)));
    }

    /** An event with its dataset as the key. */
    public Outgoing about(String dataset, Topic topic, SpecificRecord event) {
        return about(dataset, topic, dataset, event);
    }
}
