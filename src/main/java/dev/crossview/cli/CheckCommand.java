package dev.crossview.cli;

import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.check.Finding;
import dev.crossview.store.Store;
import java.util.EnumSet;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The checks with which {@code serve} starts, on their own. */
@Command(
        name = "check",
        description = "Check the broker, the topics, the store and the registry, as serve does when it starts.")
final class CheckCommand extends Subcommand {
    @Mixin
    private ServiceFlags service = new ServiceFlags();

    @Mixin
    private ConnectionFlags connection = new ConnectionFlags();

    @Override
    public Integer call() {
        Bus bus = connection.bus();
        ServiceSettings settings = service.settings(System.getenv());
        try (Store store = connection.store()) {
            List<Finding> findings = connection
                    .checks(bus, settings, EnumSet.allOf(Role.class), store)
                    .inspect();
            findings.forEach(out()::println);
            return findings.stream().anyMatch(Finding::blocks) ? 1 : 0;
        }
    }
}
