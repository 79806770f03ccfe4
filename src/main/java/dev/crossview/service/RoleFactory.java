package dev.crossview.service;

import dev.crossview.service.aggregate.Aggregator;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.RunningRole;
import dev.crossview.service.coordinator.Coordinator;
import dev.crossview.service.fit.FitJob;
import dev.crossview.service.permute.PermuteJob;
import dev.crossview.service.stateful.StatefulRole;
import dev.crossview.service.worker.Worker;
import dev.crossview.store.Store;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.annotation.Requires;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

/** The roles as Micronaut beans. Each exists only where its property is set, and starts when it is asked for. */
@Factory
final class RoleFactory {
    static final String PROPERTY = "crossview.roles.";

    @Singleton
    @Named("coordinator")
    @Requires(property = PROPERTY + "coordinator")
    RunningRole coordinator(RoleContext context) {
        return StatefulRole.start(Role.COORDINATOR, new Coordinator(context), context);
    }

    @Singleton
    @Named("fit")
    @Requires(property = PROPERTY + "fit")
    RunningRole fit(RoleContext context, Store store) {
        return Worker.start(Role.FIT, new FitJob(store, context), context);
    }

    @Singleton
    @Named("permute")
    @Requires(property = PROPERTY + "permute")
    RunningRole permute(RoleContext context, Store store) {
        return Worker.start(Role.PERMUTE, new PermuteJob(store, context), context);
    }

    @Singleton
    @Named("aggregate")
    @Requires(property = PROPERTY + "aggregate")
    RunningRole aggregate(RoleContext context) {
        return StatefulRole.start(Role.AGGREGATE, new Aggregator(context), context);
    }
}
