package dev.crossview.cli;

import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Durations;
import dev.crossview.service.cleanup.ReferencedHashes;
import dev.crossview.service.client.Client;
import dev.crossview.store.Store;
import dev.crossview.view.Phrases;
import java.time.Instant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Removes what no dataset, result or unfinished work refers to. */
@Command(
        name = "clean-store",
        description = "Remove stored objects that nothing refers to. The services may be running.")
final class CleanStoreCommand extends Subcommand {
    @Option(
            names = "--older-than",
            paramLabel = "DURATION",
            description = "Keep whatever was written or reused more recently. It must exceed the longest fit and the"
                    + " longest upload. Default: 24h.")
    private String olderThan = "24h";

    @Option(names = "--dry-run", description = "Only say how much would go.")
    private boolean dryRun;

    @Mixin
    private ConnectionFlags connection = new ConnectionFlags();

    @Override
    public Integer call() {
        Instant cutoff = Instant.now().minus(Durations.parse("older-than", olderThan));
        Bus bus = connection.bus();
        try (Store store = connection.store()) {
            Client.check(bus);
            Store.Swept swept = store.sweep(ReferencedHashes.of(bus), cutoff, dryRun);
            out().println((dryRun ? "Would remove " : "Removed ") + Phrases.count(swept.removed(), "object") + " ("
                    + Phrases.count(swept.removedBytes(), "byte") + "), and " + (dryRun ? "keep " : "kept ")
                    + swept.kept() + ".");
        }
        return 0;
    }
}
