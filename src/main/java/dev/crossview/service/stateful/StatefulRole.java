package dev.crossview.service.stateful;

import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.OutageException;
import dev.crossview.service.bus.Outgoing;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.RunningRole;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.monitor.Health;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The Kafka Streams application of one role. */
public final class StatefulRole implements RunningRole {
    private static final Logger LOG = LoggerFactory.getLogger(StatefulRole.class);

    private final Role role;
    private final ServiceSettings settings;
    private final KafkaStreams streams;
    private volatile boolean ran;

    private StatefulRole(Role role, Machine machine, RoleContext context) {
        this.role = role;
        settings = context.settings();
        streams = new KafkaStreams(topology(machine, context), new StreamsConfig(config(context.bus())));
        streams.setUncaughtExceptionHandler(this::onFailure);
        streams.setStateListener((state, former) -> ran |= state == KafkaStreams.State.RUNNING);
    }

    public static StatefulRole start(Role role, Machine machine, RoleContext context) {
        StatefulRole started = new StatefulRole(role, machine, context);
        context.health().watch(role.label(), started::state);
        started.streams.start();
        return started;
    }

    private Topology topology(Machine machine, RoleContext context) {
        Bus bus = context.bus();
        StoreBuilder<KeyValueStore<String, byte[]>> state = Stores.keyValueStoreBuilder(
                Stores.inMemoryKeyValueStore(Topics.STATE), Serdes.String(), Serdes.ByteArray());
        Serializer<Outgoing> bytes = (topic, out) -> out.value();
        return new Topology()
                .addSource(
                        "in",
                        new StringDeserializer(),
                        new ByteArrayDeserializer(),
                        role.inputs().stream().map(bus.topics()::name).toArray(String[]::new))
                .addProcessor("machine", () -> new MachineProcessor(machine, bus, context.metrics()), "in")
                .addStateStore(settings.durable() ? state : state.withLoggingDisabled(), "machine")
                .<String, Outgoing>addSink(
                        "out",
                        (key, out, record) -> out.topic(),
                        new StringSerializer(),
                        bytes,
                        (topic, key, out, partitions) ->
                                Optional.ofNullable(out.partition()).map(Set::of),
                        "machine");
    }

    private Map<String, Object> config(Bus bus) {
        Map<String, Object> config = bus.kafka().streams();
        config.put("application.id", bus.topics().group(role));
        config.put("processing.guarantee", settings.durable() ? "exactly_once_v2" : "at_least_once");
        config.put("default.timestamp.extractor", WallclockTimestampExtractor.class);
        config.put("consumer.auto.offset.reset", "earliest");
        // Output is visible only after a commit, and an analysis takes five of them in a row.
        config.putIfAbsent("commit.interval.ms", settings.durable() ? 15 : 30_000);
        config.putIfAbsent("poll.ms", 15);
        config.putIfAbsent("linger.ms", 0);
        config.putIfAbsent("max.task.idle.ms", -1);
        config.putIfAbsent("statestore.cache.max.bytes", 0);
        // There is no global store, but without these Streams and its partition assignor each warn about one.
        config.putIfAbsent("processing.exception.handler.global.enabled", true);
        config.putIfAbsent("consumer.processing.exception.handler.global.enabled", true);
        settings.addConsumerDefaults(config, role);
        return config;
    }

    /** After an outage a new thread takes up from the last commit. Anything else needs an operator. */
    private StreamThreadExceptionResponse onFailure(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutageException
                    || cause instanceof RetriableException
                    || cause instanceof CancellationException) {
                LOG.warn("The {} role starts again after an outage", role.label(), cause);
                LockSupport.parkNanos(Duration.ofSeconds(2).toNanos());
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
        }
        LOG.error("The {} role has stopped", role.label(), failure);
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    private Health.State state() {
        if (streams.state().isRunningOrRebalancing()) {
            return ran ? Health.State.UP : Health.State.STARTING;
        }
        return streams.state() == KafkaStreams.State.CREATED ? Health.State.STARTING : Health.State.DOWN;
    }

    @Override
    public void close() {
        // A named instance is expected back, and keeps its shards.
        streams.close(CloseOptions.timeout(settings.durable() ? Duration.ofSeconds(3) : Duration.ofMillis(1))
                .withGroupMembershipOperation(
                        settings.instanceId() == null
                                ? GroupMembershipOperation.LEAVE_GROUP
                                : GroupMembershipOperation.REMAIN_IN_GROUP));
    }
}
