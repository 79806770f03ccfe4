package dev.crossview.cli;

import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.gateway.Gateway;
import dev.crossview.service.http.HttpService;
import dev.crossview.service.http.HttpSettings;
import dev.crossview.service.monitor.Health;
import dev.crossview.service.monitor.LagMonitor;
import dev.crossview.service.monitor.Metrics;
import dev.crossview.store.Store;
import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The HTTP side of {@code serve}: the gateway, or health and metrics alone. */
final class HttpFlags {
    private static final int GATEWAY_PORT = 8080;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            order = 4,
            defaultValue = "${env:CROSSVIEW_HTTP_PORT}",
            description = "For the gateway, health and metrics; 0 for any. Default: 8080 with the gateway, else none.")
    private @Nullable Integer port;

    @Option(
            names = "--http-host",
            paramLabel = "ADDRESS",
            order = 5,
            defaultValue = "${env:CROSSVIEW_HTTP_HOST:-127.0.0.1}",
            description = "Where to listen. Beyond loopback the gateway needs a token. Default: ${DEFAULT-VALUE}.")
    private String host = "";

    @Option(
            names = "--http-token-file",
            paramLabel = "FILE",
            order = 6,
            defaultValue = "${env:CROSSVIEW_HTTP_TOKEN_FILE}",
            description = "Holds the token that requests must carry. Or set CROSSVIEW_HTTP_TOKEN.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--max-upload-mb",
            paramLabel = "N",
            order = 7,
            defaultValue = "${env:CROSSVIEW_MAX_UPLOAD_MB:-1024}",
            description = "The largest upload, in MiB. Default: ${DEFAULT-VALUE}.")
    private int uploadMegabytes;

    @Option(
            names = "--max-uploads",
            paramLabel = "N",
            order = 8,
            defaultValue = "${env:CROSSVIEW_MAX_UPLOADS:-4}",
            description = "How many uploads may run at once. Default: ${DEFAULT-VALUE}.")
    private int uploads;

    /** Refuses bad settings, before anything has been started. */
    void check(boolean gateway) {
        HttpSettings settings = settings();
        if (gateway) {
            settings.requireProtection();
            limits();
        }
    }

    /** Health and metrics alone, if any HTTP is to be served, for the probes of a process that cannot start yet. */
    Closeable startWaiting(boolean gateway, Health health) {
        return !gateway && port == null ? () -> {} : HttpService.start(settings(), health, new Metrics())::close;
    }

    Closeable start(Bus bus, Store store, Set<Role> roles, boolean gateway, Health health, Metrics metrics) {
        if (!gateway && port == null) {
            return () -> {};
        }
        Runnable stop;
        if (gateway) {
            Gateway started = Gateway.start(settings(), limits(), bus, store, health, metrics);
            LoggerFactory.getLogger(Gateway.class).info("The gateway is at {}", started.uri());
            stop = started::close;
        } else {
            HttpService started = HttpService.start(settings(), health, metrics);
            LoggerFactory.getLogger(HttpService.class).info("Health and metrics are at {}", started.uri());
            stop = started::close;
        }
        // Workers may be many or none, so it falls to the other roles to watch the lag.
        if (!gateway && !roles.contains(Role.COORDINATOR) && !roles.contains(Role.AGGREGATE)) {
            return stop::run;
        }
        LagMonitor lag = new LagMonitor(bus.kafka(), subscriptions(bus), metrics);
        return () -> {
            lag.close();
            stop.run();
        };
    }

    private static List<LagMonitor.Subscription> subscriptions(Bus bus) {
        return Arrays.stream(Role.values())
                .flatMap(role -> role.inputs().stream()
                        .map(topic -> new LagMonitor.Subscription(
                                bus.topics().group(role), bus.topics().name(topic))))
                .toList();
    }

    private HttpSettings settings() {
        int chosen = Settings.inRange("http-port", Objects.requireNonNullElse(port, GATEWAY_PORT), 0, 65_535);
        return HttpSettings.of(host, chosen, token());
    }

    private Gateway.Limits limits() {
        return new Gateway.Limits(
                (long) Settings.inRange("max-upload-mb", uploadMegabytes, 1, 5_000) << 20,
                Settings.inRange("max-uploads", uploads, 1, 1_000));
    }

    /** No flag takes the token itself, because other users can read a command line. */
    private @Nullable String token() {
        try {
            String token = tokenFile == null ? System.getenv("CROSSVIEW_HTTP_TOKEN") : Files.readString(tokenFile);
            return token == null ? null : token.strip();
        } catch (IOException e) {
            throw new InputException("BAD_OPTION", "The token in " + tokenFile + " cannot be read.", e);
        }
    }
}
