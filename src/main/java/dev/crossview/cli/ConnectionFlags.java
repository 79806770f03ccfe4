package dev.crossview.cli;

import dev.crossview.event.SchemaRegistry;
import dev.crossview.event.Versions;
import dev.crossview.service.PipelineRun;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Durations;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.check.Checks;
import dev.crossview.service.client.Client;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.store.Store;
import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach a deployment. Each flag falls back on a {@code CROSSVIEW_} variable. */
final class ConnectionFlags {
    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOSTS",
            order = 70,
            defaultValue = "${env:CROSSVIEW_BOOTSTRAP_SERVERS}",
            description = "The deployment's Kafka brokers, as host:port with commas.")
    private @Nullable String bootstrapServers;

    @Option(
            names = "--store",
            paramLabel = "URI",
            order = 71,
            defaultValue = "${env:CROSSVIEW_STORE}",
            description = "Its store: a directory, or s3://bucket/prefix.")
    private @Nullable String store;

    @Option(
            names = "--topic-prefix",
            paramLabel = "TEXT",
            order = 72,
            defaultValue = "${env:CROSSVIEW_TOPIC_PREFIX:-" + Topics.DEFAULT_PREFIX + "}",
            description = "Starts the name of every topic and group. Default: " + Topics.DEFAULT_PREFIX)
    private String topicPrefix = Topics.DEFAULT_PREFIX;

    @Option(
            names = "--schema-registry",
            paramLabel = "URL",
            order = 73,
            defaultValue = "${env:CROSSVIEW_SCHEMA_REGISTRY}",
            description = "Write Confluent's framing, with the schemas in this registry.")
    private @Nullable String schemaRegistry;

    @Option(
            names = "--client-config",
            paramLabel = "FILE",
            order = 74,
            defaultValue = "${env:CROSSVIEW_CLIENT_CONFIG}",
            description = "Properties for every Kafka client, such as those of SASL and TLS.")
    private @Nullable Path clientConfig;

    @Option(
            names = {"-X", "--client-property"},
            paramLabel = "NAME=VALUE",
            order = 75,
            description = "One Kafka client property. Also read from CROSSVIEW_KAFKA_* variables.")
    private Map<String, String> clientProperties = new HashMap<>();

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            order = 76,
            defaultValue = "${env:CROSSVIEW_TIMEOUT:-30s}",
            description = "How long a client waits for a role or broker that has gone. Default: 30s.")
    private String timeout = "30s";

    /** Whether a deployment was named. */
    boolean remote() {
        return isGiven(bootstrapServers);
    }

    boolean hasStore() {
        return isGiven(store);
    }

    Bus bus() {
        return bus(required(bootstrapServers, "--bootstrap-servers", "CROSSVIEW_BOOTSTRAP_SERVERS"));
    }

    Bus bus(String servers) {
        return new Bus(
                KafkaSettings.load(servers, clientConfig, clientProperties, System.getenv()),
                new Topics(topicPrefix),
                Versions.codec(registry()));
    }

    private @Nullable SchemaRegistry registry() {
        if (schemaRegistry == null || schemaRegistry.isBlank()) {
            return null;
        }
        try {
            return new SchemaRegistry(URI.create(schemaRegistry));
        } catch (IllegalArgumentException e) {
            // The URL may hold a password, so neither it nor the cause is repeated.
            throw new InputException("BAD_OPTION", "--schema-registry must be an http or https URL.");
        }
    }

    Store store() {
        return Store.open(required(store, "--store", "CROSSVIEW_STORE"));
    }

    Duration patience() {
        Duration patience = Durations.parse("timeout", timeout);
        if (patience.toSeconds() < 1 || patience.toDays() > 365) {
            throw Settings.invalid("timeout", timeout, "from 1s to 365d");
        }
        return patience;
    }

    Checks checks(Bus bus, ServiceSettings settings, Set<Role> roles, @Nullable Store store) {
        return new Checks(bus, settings, roles, store, registry(), patience());
    }

    /** A client of a deployment that has just answered. */
    Client client(Consumer<String> notices) {
        Bus bus = bus();
        Duration patience = patience();
        Client.check(bus, patience);
        return new Client(bus, patience, notices);
    }

    /** Starts to connect to the deployment, or to bring up an embedded one if none was named. */
    PipelineRun open(int threads, Consumer<String> notices) {
        return remote() ? PipelineRun.on(bus(), store(), patience(), notices) : PipelineRun.embedded(threads);
    }

    private static boolean isGiven(@Nullable String value) {
        return value != null && !value.isBlank();
    }

    private static String required(@Nullable String value, String flag, String variable) {
        if (value == null || value.isBlank()) {
            throw new InputException("BAD_OPTION", "Give " + flag + ", or set " + variable + ".");
        }
        return value;
    }
}
