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
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The Kafka Streams application of one role. */
public final class StatefulRole implements RunningRole {
    private static final Logger LOG = LoggerFactory.getLogger(StatefulRole.class);

    /** One poll can overfill a queue by this many records. */
    private static final int MAX_RECORDS_A_POLL = 32;

    private final Role role;
    private final ServiceSettings settings;
    private final KafkaStreams streams;
    private final StreamsClients clients;
    private final @Nullable ReadMarks marks;
    private volatile boolean ran;

    private StatefulRole(Role role, Machine machine, RoleContext context, long maxQueuedBytes) {
        this.role = role;
        settings = context.settings();
        Bus bus = context.bus();
        clients = new StreamsClients(
                ConcurrentHashMap.newKeySet(), new SizeLimits(bus.topics().changelog(role)));
        marks = settings.durable()
                ? new ReadMarks(machine.traces(), bus, bus.topics().group(role))
                : null;
        streams = new KafkaStreams(topology(machine, context, maxQueuedBytes), new StreamsConfig(config(bus)), clients);
        streams.setUncaughtExceptionHandler(this::onFailure);
        streams.setStateListener((state, former) -> ran |= state == KafkaStreams.State.RUNNING);
    }

    public static StatefulRole start(Role role, Machine machine, RoleContext context) {
        int shards = context.partitionsOf(machine.traces().input());
        return start(role, machine, context, Runtime.getRuntime().maxMemory() / 8 / shards);
    }

    /** Each shard queues up to about {@code maxQueuedBytes}, and keeps twice that of what expires. */
    static StatefulRole start(Role role, Machine machine, RoleContext context, long maxQueuedBytes) {
        StatefulRole started = new StatefulRole(role, machine, context, maxQueuedBytes);
        context.health().watch(role.label(), started::state);
        started.streams.start();
        return started;
    }

    private Topology topology(Machine machine, RoleContext context, long maxQueuedBytes) {
        Bus bus = context.bus();
        StoreBuilder<KeyValueStore<String, byte[]>> state = Stores.keyValueStoreBuilder(
                Stores.inMemoryKeyValueStore(Topics.STATE), Serdes.String(), Serdes.ByteArray());
        CommitPace pace = new CommitPace();
        Serializer<Outgoing> bytes = (topic, out) -> out.value();
        return new Topology()
                .addSource(
                        (AutoOffsetReset) null,
                        "in",
                        MachineProcessor::stamp,
                        new StringDeserializer(),
                        new ByteArrayDeserializer(),
                        role.inputs().stream().map(bus.topics()::name).toArray(String[]::new))
                .addProcessor(
                        "machine",
                        () -> new MachineProcessor(machine, context, clients, pace, marks, maxQueuedBytes),
                        "in")
                .addStateStore(settings.durable() ? state.withCachingEnabled() : state.withLoggingDisabled(), "machine")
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
        config.put("consumer.auto.offset.reset", "earliest");

        config.putIfAbsent("commit.interval.ms", settings.durable() ? CommitPace.INTERVAL_MILLIS : 30_000);
        config.putIfAbsent("poll.ms", 15);
        // A commit sends what lingers, and nobody could read it sooner.
        config.putIfAbsent("linger.ms", settings.durable() ? 100 : 0);
        // A shard must not wait for an input that is paused.
        config.put("max.task.idle.ms", -1);
        config.putIfAbsent("main.consumer.max.poll.records", MAX_RECORDS_A_POLL);
        // A value that every step rewrites then goes to the changelog once a commit.
        config.putIfAbsent("statestore.cache.max.bytes", 2_000_000);
        // There is no global store, but without these Streams and its partition assignor each warn about one.
        config.putIfAbsent("processing.exception.handler.global.enabled", true);
        config.putIfAbsent("consumer.processing.exception.handler.global.enabled", true);
        settings.addConsumerDefaults(config, role);
        return config;
    }

    /** After an outage or a record too large, a new thread takes up from the last commit. Anything else needs an operator. */
    private StreamThreadExceptionResponse onFailure(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof RecordTooLargeException && clients.limits().isAvoidable()) {
                LOG.warn("The {} role starts again without a record that Kafka refused", role.label(), failure);
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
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
        if (marks != null) {
            marks.close();
        }
    }
}
