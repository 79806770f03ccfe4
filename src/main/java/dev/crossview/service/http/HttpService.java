package dev.crossview.service.http;

import dev.crossview.service.monitor.Health;
import dev.crossview.service.monitor.Metrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.context.ApplicationContext;
import io.micronaut.http.server.exceptions.ServerStartupException;
import io.micronaut.runtime.server.EmbeddedServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;

/** Micronaut's HTTP server, with health and metrics, and with whichever controllers the properties switch on. */
public record HttpService(ApplicationContext context, URI uri) implements AutoCloseable {
    /** Serves health and metrics alone. */
    public static HttpService start(HttpSettings settings, Health health, Metrics metrics) {
        return start(settings, health, metrics, Map.of());
    }

    /** Serves the controllers that the properties switch on as well, handing them the given beans. */
    public static HttpService start(
            HttpSettings settings, Health health, Metrics metrics, Map<String, Object> properties, Object... beans) {
        requireFreePort(settings);
        PrometheusMeterRegistry prometheus = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        new JvmMemoryMetrics().bindTo(prometheus);
        new ProcessorMetrics().bindTo(prometheus);
        metrics.reportTo(prometheus);
        // Flags and CROSSVIEW_ variables are the only configuration: no stray file or variable can move the server.
        ApplicationContext context = ApplicationContext.builder()
                .deduceEnvironment(false)
                .enableDefaultPropertySources(false)
                .banner(false)
                .properties(configuration(settings, properties))
                .singletons(settings, health, prometheus)
                .singletons(beans)
                .start();
        try {
            int port = context.getBean(EmbeddedServer.class).start().getPort();
            String host = settings.address().getHostAddress();
            return new HttpService(
                    context, URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port));
        } catch (ServerStartupException e) {
            context.close();
            throw e;
        }
    }

    /** Micronaut would log the failure at length, and name no remedy. */
    private static void requireFreePort(HttpSettings settings) {
        try {
            new ServerSocket(settings.port(), 1, settings.address()).close();
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot serve HTTP on " + settings + ": " + e.getMessage() + ". Choose another --http-port.", e);
        }
    }

    private static Map<String, Object> configuration(HttpSettings settings, Map<String, Object> properties) {
        Map<String, Object> all = new HashMap<>(properties);
        all.put("crossview.http", true);
        all.put("micronaut.server.host", settings.address().getHostAddress());
        all.put("micronaut.server.port", settings.port());
        all.put("micronaut.netty.event-loops.default.num-threads", 2);
        all.put("micronaut.netty.event-loops.default.shutdown-quiet-period", "0s");
        all.put("micronaut.server.netty.parent.shutdown-quiet-period", "0s");
        all.put("jackson.serialization-inclusion", "ALWAYS");
        return all;
    }

    @Override
    public void close() {
        context.close();
    }
}
