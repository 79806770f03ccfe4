package dev.crossview.service.monitor;

import dev.crossview.analysis.Provenance;
import dev.crossview.numeric.Kernels;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** What the roles count. Nothing is kept until a registry is attached. */
public final class Metrics {
    private static final Duration[] BUCKETS = LongStream.of(
                    100, 250, 500, 1_000, 2_500, 5_000, 10_000, 30_000, 60_000, 300_000, 900_000, 3_600_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final CompositeMeterRegistry registry = new CompositeMeterRegistry();
    private final Timer latency = timer("crossview.analysis.latency", "From a change to its completed result");
    private final Timer fitTime = timer("crossview.fit.duration", "Time spent on each fit that was computed");
    private final Counter permutations = counter("crossview.permutations", "Permutations computed");
    private final Counter rejections = counter("crossview.rejections", "Changes that were rejected");
    private final Counter deadLetters = counter("crossview.dead.letters", "Records sent to the dead letters");

    /** Every series starts at zero, since Prometheus cannot see the increase that creates one. */
    public Metrics() {
        List.of("COMPLETED", "FAILED", "SUPERSEDED").forEach(this::analyses);
        List.of(true, false).forEach(this::fits);
    }

    public void reportTo(MeterRegistry target) {
        registry.add(target);
        Gauge.builder("crossview.build", () -> 1)
                .description("The release, and whether its kernels use vector instructions")
                .tags("version", Provenance.VERSION, "kernels", Kernels.BEST.name())
                .register(target);
    }

    public void analysisEnded(String status, Duration sinceEvent) {
        analyses(status).increment();
        if (status.equals("COMPLETED")) {
            latency.record(sinceEvent);
        }
    }

    public void fitEnded(Duration took, boolean reused) {
        fits(reused).increment();
        if (!reused) {
            fitTime.record(took);
        }
    }

    public void permuted(int count) {
        permutations.increment(count);
    }

    public void deadLettered(String topic, String reason) {
        deadLetters.increment();
        counter("crossview.dead.letter.reasons", "Dead letters by their cause", "topic", topic, "reason", reason)
                .increment();
    }

    public void changeRejected() {
        rejections.increment();
    }

    void watchLag(String group, String topic, Supplier<Number> lag) {
        Gauge.builder("crossview.consumer.lag", lag)
                .description("Records that a group has not committed; NaN while Kafka does not answer")
                .tags("group", group, "topic", topic)
                .register(registry);
    }

    private Counter analyses(String status) {
        return counter("crossview.analyses", "Revisions that got their final record", "status", status);
    }

    private Counter fits(boolean reused) {
        return counter("crossview.fits", "Fits computed or found in the store", "reused", Boolean.toString(reused));
    }

    private Counter counter(String name, String description, String... tags) {
        return Counter.builder(name).description(description).tags(tags).register(registry);
    }

    private Timer timer(String name, String description) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(BUCKETS)
                .register(registry);
    }
}
