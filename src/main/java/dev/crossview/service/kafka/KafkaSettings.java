package dev.crossview.service.kafka;

import dev.crossview.view.InputException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeSet;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * How to reach Kafka. Each method gives a new map, to which a caller can add its own defaults.
 *
 * @param properties any client properties; a prefix such as {@code consumer.} narrows one to that kind of client
 */
public record KafkaSettings(String bootstrapServers, Map<String, String> properties) {
    private static final String VARIABLE_PREFIX = "CROSSVIEW_KAFKA_";
    private static final List<String> CLIENTS = List.of("admin.", "producer.", "consumer.", "streams.");

    public KafkaSettings {
        properties = Map.copyOf(properties);
    }

    public static KafkaSettings of(String bootstrapServers) {
        return new KafkaSettings(bootstrapServers, Map.of());
    }

    /** Flags beat variables such as {@code CROSSVIEW_KAFKA_SASL_MECHANISM}, which beat the file. */
    public static KafkaSettings load(
            String bootstrapServers, @Nullable Path file, Map<String, String> flags, Map<String, String> environment) {
        Map<String, String> properties = file == null ? new HashMap<>() : read(file);
        environment.forEach((name, value) -> {
            if (name.startsWith(VARIABLE_PREFIX)) {
                String property = name.substring(VARIABLE_PREFIX.length());
                properties.put(property.toLowerCase(Locale.ROOT).replace('_', '.'), value);
            }
        });
        properties.putAll(flags);
        return new KafkaSettings(bootstrapServers, properties);
    }

    private static Map<String, String> read(Path file) {
        Properties loaded = new Properties();
        try (Reader in = Files.newBufferedReader(file)) {
            loaded.load(in);
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException("BAD_OPTION", "The Kafka properties in " + file + " cannot be read: " + e, e);
        }
        Map<String, String> properties = new HashMap<>();
        loaded.stringPropertyNames().forEach(name -> properties.put(name, loaded.getProperty(name)));
        return properties;
    }

    public Map<String, Object> admin() {
        return forClient("admin.");
    }

    /** For text keys and byte values. */
    public Map<String, Object> producer() {
        Map<String, Object> config = forClient("producer.");
        config.put("acks", "all");
        config.putIfAbsent("enable.idempotence", "true");
        config.put("key.serializer", StringSerializer.class);
        config.put("value.serializer", ByteArraySerializer.class);
        return config;
    }

    /** For text keys and byte values. What the guarantees rest on cannot be overridden. */
    public Map<String, Object> consumer() {
        Map<String, Object> config = forClient("consumer.");
        config.put("isolation.level", "read_committed");
        config.put("auto.offset.reset", "earliest");
        config.put("enable.auto.commit", "false");
        config.put("allow.auto.create.topics", "false");
        config.put("key.deserializer", StringDeserializer.class);
        config.put("value.deserializer", ByteArrayDeserializer.class);
        return config;
    }

    /** Streams understands the other three prefixes itself. */
    public Map<String, Object> streams() {
        Map<String, Object> config = forClient("streams.");
        properties.forEach((name, value) -> {
            if (isNarrowed(name) && !name.startsWith("streams.")) {
                config.put(name, value);
            }
        });
        return config;
    }

    private Map<String, Object> forClient(String prefix) {
        Map<String, Object> config = new HashMap<>(properties);
        config.keySet().removeIf(KafkaSettings::isNarrowed);
        properties.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                config.put(name.substring(prefix.length()), value);
            }
        });
        config.put("bootstrap.servers", bootstrapServers);
        config.putIfAbsent("enable.metrics.push", "false");
        return config;
    }

    private static boolean isNarrowed(String name) {
        return CLIENTS.stream().anyMatch(name::startsWith);
    }

    /** Leaves out the values, since any of them may be a secret. */
    @Override
    public String toString() {
        return bootstrapServers + (properties.isEmpty() ? "" : " with " + new TreeSet<>(properties.keySet()));
    }
}
