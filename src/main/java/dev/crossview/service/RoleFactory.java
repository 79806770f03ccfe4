package dev.crossview.service;

import dev.crossview.service.aggregate.Aggregator;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.RunningRole;
import dev.crossview.service.bus.Site;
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
    RunningRole coordinator(Site site) {
        return StatefulRole.start(Role.COORDINATOR, new Coordinator(site), site);
    }

    @Singleton
    @Named("fit")
    @Requires(property = PROPERTY + "fit")
    RunningRole fit(Site site, Store store) {
        return Worker.start(Role.FIT, new FitJob(store, site), site);
    }

    @Singleton
    @Named("permute")
    @Requires(property = PROPERTY + "permute")
    RunningRole permute(Site site, Store store) {
        return Worker.start(Role.PERMUTE, new PermuteJob(store, site), site);
    }

    @Singleton
    @Named("aggregate")
    @Requires(property = PROPERTY + "aggregate")
    RunningRole aggregate(Site site) {
        return StatefulRole.start(Role.AGGREGATE, new Aggregator(site), site);
    }
}
