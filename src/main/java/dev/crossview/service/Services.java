package dev.crossview.service;

import dev.crossview.numeric.ThreadPool;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.RunningRole;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.kafka.TopicAdmin;
import dev.crossview.service.kafka.TopicSpec;
import dev.crossview.service.monitor.Health;
import dev.crossview.service.monitor.Metrics;
import dev.crossview.store.Store;
import io.micronaut.context.ApplicationContext;
import io.micronaut.context.exceptions.BeanInstantiationException;
import io.micronaut.inject.qualifiers.Qualifiers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Some of the roles, at work in this process. */
public final class Services implements AutoCloseable {
    private final ApplicationContext context;
    private final List<RunningRole> running = new ArrayList<>();

    private Services(ApplicationContext context) {
        this.context = context;
    }

    /** Starts the roles, which join their groups in the background. Checking a deployment first is the caller's job. */
    public static Services start(
            Set<Role> roles, Bus bus, Store store, ServiceSettings settings, Health health, Metrics metrics) {
        return prepare(roles).launch(roles, bus, store, settings, health, metrics);
    }

    /** The part of starting that needs no broker. */
    static Services prepare(Set<Role> roles) {
        Map<String, Object> properties = new HashMap<>();
        roles.forEach(role -> properties.put(RoleFactory.PROPERTY + role.label(), true));
        return new Services(ApplicationContext.builder()
                .deduceEnvironment(false)
                .enableDefaultPropertySources(false)
                .bootstrapEnvironment(false)
                .banner(false)
                .properties(properties)
                .start());
    }

    Services launch(Set<Role> roles, Bus bus, Store store, ServiceSettings settings, Health health, Metrics metrics) {
        try {
            context.registerSingleton(
                    new RoleContext(bus, partitions(bus, settings), settings, health, metrics), false);
            context.registerSingleton(store, false);
            roles.forEach(role -> running.add(context.getBean(RunningRole.class, Qualifiers.byName(role.label()))));
            return this;
        } catch (RuntimeException e) {
            close();
            throw e instanceof BeanInstantiationException && e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private static Map<String, Integer> partitions(Bus bus, ServiceSettings settings) {
        Topics topics = bus.topics();
        List<TopicSpec> specs = topics.specs(settings.partitions(), settings.shards()).stream()
                .filter(spec -> settings.durable() || topics.named(spec.name()).isPresent())
                .toList();
        return settings.createsTopics() ? TopicAdmin.create(bus.kafka(), specs) : TopicAdmin.check(bus.kafka(), specs);
    }

    /** Stops the roles side by side, so that the process is gone in the time that the slowest needs. */
    @Override
    public synchronized void close() {
        if (!running.isEmpty()) {
            List<RunningRole> closing = List.copyOf(running);
            running.clear();
            ThreadPool.of(closing.size())
                    .forEach(closing.size(), role -> closing.get(role).close());
        }
        context.close();
    }
}
