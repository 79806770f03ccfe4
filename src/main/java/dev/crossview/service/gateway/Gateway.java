package dev.crossview.service.gateway;

import dev.crossview.service.bus.Bus;
import dev.crossview.service.http.HttpService;
import dev.crossview.service.http.HttpSettings;
import dev.crossview.service.monitor.Health;
import dev.crossview.service.monitor.Metrics;
import dev.crossview.store.Store;
import java.net.URI;
import java.util.Map;

/** The gateway role. The topics must exist when it starts. */
public final class Gateway implements AutoCloseable {
    /** The property that switches its controllers on. */
    static final String ENABLED = "crossview.gateway";

    /** What one replica accepts: the size of an upload, and how many at once. */
    public record Limits(long uploadBytes, int uploads) {}

    private final TopicFollower follower;
    private final ChangeSender changes;
    private final HttpService http;

    private Gateway(TopicFollower follower, ChangeSender changes, HttpService http) {
        this.follower = follower;
        this.changes = changes;
        this.http = http;
    }

    public static Gateway start(
            HttpSettings settings, Limits limits, Bus bus, Store store, Health health, Metrics metrics) {
        settings.requireProtection();
        TopicFollower follower = new TopicFollower(bus);
        ChangeSender changes = new ChangeSender(bus, follower);
        health.watch("gateway", follower::state);
        try {
            // Bodies counts the bytes itself. Micronaut's limit only ends a body that nobody is reading any more.
            long largestBody = Math.max(limits.uploadBytes(), Bus.MAX_BYTES) + (16 << 20);
            Map<String, Object> properties = Map.of(ENABLED, true, "micronaut.server.max-request-size", largestBody);
            Object[] beans = {changes, new Revisions(follower, bus, store), new Bodies(store, limits)};
            return new Gateway(follower, changes, HttpService.start(settings, health, metrics, properties, beans));
        } catch (RuntimeException e) {
            changes.close();
            follower.close();
            throw e;
        }
    }

    public URI uri() {
        return http.uri();
    }

    @Override
    public void close() {
        follower.close();
        http.close();
        changes.close();
    }
}
