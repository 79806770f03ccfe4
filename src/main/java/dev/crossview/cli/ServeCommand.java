package dev.crossview.cli;

import dev.crossview.service.CompilerDirectives;
import dev.crossview.service.Resources;
import dev.crossview.service.Services;
import dev.crossview.service.WarmUp;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.check.Checks;
import dev.crossview.service.check.Finding;
import dev.crossview.service.check.OutageMonitor;
import dev.crossview.service.kafka.EmbeddedBroker;
import dev.crossview.service.monitor.Health;
import dev.crossview.service.monitor.Logging;
import dev.crossview.service.monitor.Metrics;
import dev.crossview.store.Store;
import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.event.Level;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs some or all of the roles until the process is told to end. */
@Command(name = "serve", description = "Run the services, on an embedded broker unless --bootstrap-servers is given.")
final class ServeCommand extends Subcommand {
    private static final String GATEWAY = "gateway";
    private static final String ALL_ROLES = "coordinator,fit,permute,aggregate," + GATEWAY;

    @Option(
            names = "--roles",
            paramLabel = "LIST",
            order = 1,
            defaultValue = "${env:CROSSVIEW_ROLES:-" + ALL_ROLES + "}",
            description = "Any of " + ALL_ROLES + ". Default: all.")
    private String roleList = ALL_ROLES;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            order = 2,
            defaultValue = "${env:CROSSVIEW_DATA_DIR:-crossview-data}",
            description = "Keeps the embedded broker's data, and by default the store. Default: crossview-data.")
    private Path dataDir = Path.of("");

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            order = 3,
            defaultValue = "${env:CROSSVIEW_EMBEDDED_PORT:-9092}",
            description = "Of the embedded broker, on loopback; 0 for any. Default: 9092.")
    private int kafkaPort;

    @Option(
            names = "--log-format",
            paramLabel = "text|json",
            order = 30,
            defaultValue = "${env:CROSSVIEW_LOG_FORMAT:-text}",
            description = "Default: text.")
    private Logging.Format logFormat = Logging.Format.TEXT;

    @Option(
            names = "--log-level",
            paramLabel = "LEVEL",
            order = 31,
            defaultValue = "${env:CROSSVIEW_LOG_LEVEL:-info}",
            description = "error, warn, info (default) or debug.")
    private Level logLevel = Level.INFO;

    @Mixin
    private HttpFlags http = new HttpFlags();

    @Mixin
    private ServiceFlags service = new ServiceFlags();

    @Mixin
    private ConnectionFlags connection = new ConnectionFlags();

    @Override
    public Integer call() throws InterruptedException, IOException {
        Logging.configure(logFormat, Boolean.getBoolean("crossview.verbose") ? Level.DEBUG : logLevel);
        Set<Role> roles = roles();
        ServiceSettings settings = settings();
        boolean gateway = roleNames().contains(GATEWAY);
        http.check(gateway);
        refuseEmbeddedPortIfRemote();
        Health health = new Health();
        Metrics metrics = new Metrics();
        try (Resources resources = new Resources()) {
            if (!connection.remote()) {
                CompilerDirectives.favourStatistics();
            }
            WarmUp warmUp = resources.open(() -> new WarmUp(roles));
            Store store = resources.open(() -> connection.hasStore()
                    ? connection.store()
                    : Store.open(dataDir.resolve("store").toString()));
            Bus bus = connection.remote() ? connection.bus() : embeddedBus(resources);
            boolean usesStore = gateway || roles.contains(Role.FIT) || roles.contains(Role.PERMUTE);
            Checks checks = connection.checks(bus, settings, roles, usesStore ? store : null);
            passChecks(checks, gateway);
            resources.open(() -> Services.start(roles, bus, store, settings, health, metrics));
            resources.open(() -> http.start(bus, store, roles, gateway, health, metrics));
            resources.open(() -> new OutageMonitor(checks, health));
            warmUp.close();
            announceOnceReady(health, bus, store);
            while (!health.states().containsValue(Health.State.DOWN)) {
                Thread.sleep(250);
            }
            if (resources.isClosed()) {
                return 0;
            }
            // Compose and systemd restart a process only if it ends.
            throw new IllegalStateException("A role has stopped, and the log says why: " + health.states());
        }
    }

    /** While it waits out an outage, the process is live and not ready. */
    private void passChecks(Checks checks, boolean gateway) throws InterruptedException, IOException {
        List<Finding> findings = checks.prepare();
        if (Checks.mustWait(findings)) {
            Health waiting = new Health();
            waiting.watch("checks", () -> Health.State.STARTING);
            Closeable probes = http.startWaiting(gateway, waiting);
            try (probes) {
                do {
                    Thread.sleep(1000);
                    findings = checks.prepare();
                } while (Checks.mustWait(findings));
            }
        }
        Checks.logWarnings(findings, connection.remote());
    }

    /** A shell that was set up for clients has the variable, and would wait for the broker that it meant to start. */
    private void refuseEmbeddedPortIfRemote() {
        if (connection.remote() && spec.commandLine().getParseResult().hasMatchedOption("--kafka-port")) {
            throw new InputException(
                    "BAD_OPTION",
                    "--kafka-port is for the embedded broker, which is not started when --bootstrap-servers or CROSSVIEW_BOOTSTRAP_SERVERS is set.");
        }
    }

    private List<String> roleNames() {
        return Arrays.stream(roleList.split(",", -1)).map(String::strip).toList();
    }

    private Set<Role> roles() {
        Set<Role> roles = EnumSet.noneOf(Role.class);
        for (String name : roleNames()) {
            if (!List.of(ALL_ROLES.split(",", -1)).contains(name)) {
                throw Settings.invalid("roles", name, "among " + ALL_ROLES);
            }
            if (!name.equals(GATEWAY)) {
                roles.add(Settings.choice("roles", name, Role.class));
            }
        }
        return roles;
    }

    /** Only one process can own an embedded broker, so it has a name for good, and resumes at once after a crash. */
    private ServiceSettings settings() {
        ServiceSettings settings = service.settings(System.getenv());
        return connection.remote() || settings.instanceId() != null
                ? settings
                : settings.with(Map.of("instance-id", "embedded"));
    }

    private Bus embeddedBus(Resources resources) {
        int port = Settings.inRange("kafka-port", kafkaPort, 0, 65_535);
        return connection.bus(resources
                .open(() -> EmbeddedBroker.start(dataDir.resolve("kafka"), port))
                .bootstrapServers());
    }

    private void announceOnceReady(Health health, Bus bus, Store store) throws InterruptedException {
        while (health.states().containsValue(Health.State.STARTING)) {
            Thread.sleep(50);
        }
        if (health.states().containsValue(Health.State.DOWN)) {
            throw new IllegalStateException("A role could not start: " + health.states());
        }
        out().println("Ready: " + String.join(", ", roleNames()) + ". Connect with --bootstrap-servers "
                + bus.kafka().bootstrapServers() + " --store " + store);
    }
}
