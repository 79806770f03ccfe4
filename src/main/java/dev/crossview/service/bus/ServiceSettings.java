package dev.crossview.service.bus;

import static java.util.Objects.requireNonNull;

import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * How the roles of one process behave. None of it can change a result. Immutable; options are set by the names of
 * their flags, which {@code docs/operations.md} describes.
 */
public final class ServiceSettings {
    /** Tasks that are unanswered for this long are sent again, well before their topics could forget them. */
    public static final Duration RESEND_AFTER = Duration.ofDays(1);

    private static final Map<String, String> DEFAULTS = Map.ofEntries(
            Map.entry("threads", Integer.toString(Runtime.getRuntime().availableProcessors())),
            Map.entry("partitions", "8"),
            Map.entry("shards", "4"),
            Map.entry("topics", "create"),
            Map.entry("instance-id", ""),
            Map.entry("window", "0"),
            Map.entry("batch-seconds", "1"),
            Map.entry("max-tries", "5"),
            Map.entry("settle", "500ms"),
            Map.entry("result-age", "10s"),
            Map.entry("id-window", "24h"),
            Map.entry("input-root", ""),
            Map.entry("results-format", "avro"));

    private enum TopicPolicy {
        CREATE,
        CHECK
    }

    private enum Format {
        AVRO,
        JSON
    }

    private final Map<String, String> given;
    private final boolean durable;

    private ServiceSettings(Map<String, String> given, boolean durable) {
        this.given = Map.copyOf(given);
        this.durable = durable;
    }

    public static ServiceSettings defaults() {
        return new ServiceSettings(DEFAULTS, true);
    }

    /** The name of every setting. */
    public static Set<String> names() {
        return new TreeSet<>(DEFAULTS.keySet());
    }

    /** For roles whose broker ends with them, so that there is no crash to recover from. */
    public static ServiceSettings temporary() {
        return new ServiceSettings(DEFAULTS, false).with(Map.of("partitions", "1", "shards", "1", "window", "4"));
    }

    /** Throws {@link InputException} for an unknown name or a bad value. */
    public ServiceSettings with(Map<String, String> changes) {
        Map<String, String> all = new HashMap<>(given);
        changes.forEach((name, value) -> {
            if (all.put(name, value) == null) {
                throw Settings.unknown(name, names());
            }
        });
        ServiceSettings changed = new ServiceSettings(all, durable);
        // Reading a setting checks it.
        List.<Runnable>of(
                        changed::threads,
                        changed::partitions,
                        changed::shards,
                        changed::createsTopics,
                        changed::instanceId,
                        () -> changed.window(1),
                        changed::batchSeconds,
                        changed::maxTries,
                        changed::settle,
                        changed::resultAge,
                        changed::idWindow,
                        changed::inputRoots,
                        changed::resultsAsJson)
                .forEach(Runnable::run);
        return changed;
    }

    /** Whether the stateful roles use transactions and changelogs. */
    public boolean durable() {
        return durable;
    }

    public int threads() {
        return number("threads", 1, 4096);
    }

    public int partitions() {
        return number("partitions", 1, 10_000);
    }

    public int shards() {
        return number("shards", 1, 10_000);
    }

    public boolean createsTopics() {
        return Settings.choice("topics", text("topics"), TopicPolicy.class) == TopicPolicy.CREATE;
    }

    public @Nullable String instanceId() {
        String id = text("instance-id");
        if (!id.matches("[A-Za-z0-9._-]{0,200}")) {
            throw Settings.invalid("instance-id", id, "letters, digits, dots, dashes and underscores");
        }
        return id.isEmpty() ? null : id;
    }

    /** How many batches of one analysis may be unanswered: by default, one at work and one waiting on each partition. */
    public int window(int taskPartitions) {
        int window = number("window", 0, 10_000);
        return window == 0 ? Math.min(10_000, 2 * taskPartitions) : window;
    }

    public double batchSeconds() {
        String text = text("batch-seconds");
        if (!text.matches("\\d{1,4}(\\.\\d+)?") || Double.parseDouble(text) == 0) {
            throw Settings.invalid("batch-seconds", text, "a positive number, such as 0.5");
        }
        return Double.parseDouble(text);
    }

    public int maxTries() {
        return number("max-tries", 1, 100);
    }

    public Duration settle() {
        return Durations.parse("settle", text("settle"));
    }

    public Duration resultAge() {
        return Durations.parse("result-age", text("result-age"));
    }

    public Duration idWindow() {
        return Durations.parse("id-window", text("id-window"));
    }

    public List<Path> inputRoots() {
        return Arrays.stream(text("input-root").split(",", -1))
                .filter(root -> !root.isEmpty())
                .map(Path::of)
                .toList();
    }

    public boolean resultsAsJson() {
        return Settings.choice("results-format", text("results-format"), Format.class) == Format.JSON;
    }

    /** A dead member is missed within seconds, and a named one that comes back is not waited for at all. */
    public void addConsumerDefaults(Map<String, Object> config, Role role) {
        config.putIfAbsent("session.timeout.ms", 10_000);
        config.putIfAbsent(
                "heartbeat.interval.ms",
                Math.min(1000, Integer.parseInt(String.valueOf(config.get("session.timeout.ms"))) / 4));
        config.putIfAbsent("fetch.max.wait.ms", 200);
        if (instanceId() != null) {
            config.putIfAbsent("group.instance.id", instanceId() + "-" + role.label());
        }
    }

    private int number(String name, int least, int most) {
        return Settings.inRange(name, Settings.wholeNumber(name, text(name)), least, most);
    }

    private String text(String name) {
        return requireNonNull(given.get(name));
    }
}
