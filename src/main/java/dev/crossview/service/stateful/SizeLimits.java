package dev.crossview.service.stateful;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.crossview.service.bus.TooLargeException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The sizes that Kafka has refused. It refuses a record only after the step has ended, by failing the transaction; when
 * the step is taken again it meets the refusal here, in time to fail one revision instead.
 */
final class SizeLimits {
    /** Under a lower limit not even a failure could be reported. */
    private static final int MIN_BYTES = 10_000;

    private final String changelog;

    /** Forgotten after a while, in case the limit has been raised. */
    private final Cache<String, Integer> refused =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofMinutes(5)).build();

    private volatile boolean avoidable = true;

    SizeLimits(String changelog) {
        this.changelog = changelog;
    }

    void refused(String topic, int bytes) {
        avoidable = bytes > MIN_BYTES;
        if (avoidable) {
            refused.asMap().merge(topic, bytes, Math::min);
        }
    }

    /** Whether the steps can keep clear of the last refusal. */
    boolean isAvoidable() {
        return avoidable;
    }

    void checkState(byte[] value) {
        check(changelog, value);
    }

    void check(String topic, byte @Nullable [] value) {
        Integer least = refused.getIfPresent(topic);
        if (value != null && least != null && value.length >= least) {
            throw TooLargeException.byKafka(topic, value.length);
        }
    }
}
