package dev.crossview.service.bus;

import dev.crossview.option.Option;
import dev.crossview.option.OptionSet;
import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How the roles of one process behave. None of it can change a result. Immutable; options are set by the names of
 * their flags, which {@code docs/operations.md} describes.
 *
 * @param durable whether the stateful roles use transactions and changelogs
 */
public record ServiceSettings(OptionSet values, boolean durable) {
    /** Tasks that are unanswered for this long are sent again, well before their topics could forget them. */
    public static final Duration RESEND_AFTER = Duration.ofDays(1);

    private enum TopicPolicy {
        CREATE,
        CHECK
    }

    private enum Format {
        AVRO,
        JSON
    }

    private static final Option<Integer> THREADS = Option.count(
                    "threads", "N", 1, 4096, "For each task. Default: every core.")
            .withDefault(Runtime.getRuntime().availableProcessors());

    /** Its flag may be repeated; as text, the folders have commas between them. */
    public static final Option<List<Path>> INPUT_ROOT = Option.of(
                    "input-root",
                    "DIR",
                    "A folder whose files events may name. Repeatable. Default: none.",
                    ServiceSettings::parseRoots,
                    roots -> roots.stream().map(Path::toString).collect(Collectors.joining(",")))
            .withDefault(List.of());

    private static final Option<Format> RESULTS_FORMAT = Option.choice(
                    "results-format", Format.class, "How the results topic is written. Default: avro.")
            .withDefault(Format.AVRO);
    private static final Option<TopicPolicy> TOPICS = Option.choice(
                    "topics", TopicPolicy.class, "Create missing topics (default), or only check them.")
            .withDefault(TopicPolicy.CREATE);
    private static final Option<Integer> PARTITIONS = Option.count(
                    "partitions",
                    "N",
                    1,
                    10_000,
                    "Of the workers' topics when they are created: the most workers of each kind. Default: 8.")
            .withDefault(8);
    private static final Option<Integer> SHARDS = Option.count(
                    "shards",
                    "N",
                    1,
                    10_000,
                    "Partitions of the topics that are divided by dataset, when they are created. Default: 4.")
            .withDefault(4);
    private static final Option<Integer> REPLICATION_FACTOR = Option.count(
            "replication-factor",
            "N",
            1,
            100,
            "Of topics when they are created. Default: one for each broker up to 3, or the broker's default if more.");
    private static final Option<String> INSTANCE_ID = Option.of(
            "instance-id",
            "NAME",
            "A name that this process keeps across restarts, so that it resumes without a wait.",
            ServiceSettings::parseInstanceId,
            String::valueOf);
    private static final Option<Integer> WINDOW = Option.count(
                    "window", "N", 0, 10_000, "Batches of one analysis in flight. Default: twice the partitions.")
            .withDefault(0);
    private static final Option<Double> BATCH_SECONDS = Option.of(
                    "batch-seconds",
                    "S",
                    "The estimated CPU time of a batch. Default: 1.",
                    ServiceSettings::parseBatchSeconds,
                    seconds -> BigDecimal.valueOf(seconds).toPlainString())
            .withDefault(1.0);
    private static final Option<Integer> MAX_TRIES = Option.count(
                    "max-tries",
                    "N",
                    1,
                    100,
                    "How often a task may fail, or end its worker, before it is given up. Default: 5.")
            .withDefault(5);
    private static final Option<Duration> SETTLE = time("settle", "500ms", "The pause that ends a burst of changes.");
    private static final Option<Duration> RESULT_AGE =
            time("result-age", "10s", "How long changes may put off a result.");
    private static final Option<Duration> ID_WINDOW = time("id-window", "24h", "How long event ids are remembered.");

    private static final OptionSet DEFAULTS = OptionSet.of(
            THREADS,
            INPUT_ROOT,
            RESULTS_FORMAT,
            TOPICS,
            PARTITIONS,
            SHARDS,
            REPLICATION_FACTOR,
            INSTANCE_ID,
            WINDOW,
            BATCH_SECONDS,
            MAX_TRIES,
            SETTLE,
            RESULT_AGE,
            ID_WINDOW);

    public static ServiceSettings defaults() {
        return new ServiceSettings(DEFAULTS, true);
    }

    public static List<Option<?>> declared() {
        return DEFAULTS.declared();
    }

    /** For roles whose broker ends with them, so that there is no crash to recover from. */
    public static ServiceSettings temporary() {
        return new ServiceSettings(DEFAULTS, false).with(Map.of("partitions", "1", "shards", "1", "window", "4"));
    }

    /** Throws {@link InputException} for an unknown name or a bad value. */
    public ServiceSettings with(Map<String, String> changes) {
        return new ServiceSettings(values.with(changes), durable);
    }

    public int threads() {
        return values.get(THREADS);
    }

    public int partitions() {
        return values.get(PARTITIONS);
    }

    public int shards() {
        return values.get(SHARDS);
    }

    /** Empty if it was left at its default. */
    public Optional<Integer> givenShards() {
        return values.isGiven(SHARDS) ? values.find(SHARDS) : Optional.empty();
    }

    public Optional<Integer> replicationFactor() {
        return values.find(REPLICATION_FACTOR);
    }

    public boolean createsTopics() {
        return values.get(TOPICS) == TopicPolicy.CREATE;
    }

    public @Nullable String instanceId() {
        return values.find(INSTANCE_ID).filter(id -> !id.isEmpty()).orElse(null);
    }

    /** How many batches of one analysis may be unanswered: by default, one at work and one waiting on each partition. */
    public int window(int taskPartitions) {
        int window = values.get(WINDOW);
        return window == 0 ? Math.min(10_000, 2 * taskPartitions) : window;
    }

    public double batchSeconds() {
        return values.get(BATCH_SECONDS);
    }

    public int maxTries() {
        return values.get(MAX_TRIES);
    }

    public Duration settle() {
        return values.get(SETTLE);
    }

    public Duration resultAge() {
        return values.get(RESULT_AGE);
    }

    public Duration idWindow() {
        return values.get(ID_WINDOW);
    }

    public List<Path> inputRoots() {
        return values.get(INPUT_ROOT);
    }

    public boolean resultsAsJson() {
        return values.get(RESULTS_FORMAT) == Format.JSON;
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

    private static Option<Duration> time(String name, String byDefault, String help) {
        return Option.of(
                        name,
                        "TIME",
                        help + " Default: " + byDefault + ".",
                        text -> Durations.parse(name, text),
                        Durations::spell)
                .withDefault(Durations.parse(name, byDefault));
    }

    private static List<Path> parseRoots(String text) {
        return Arrays.stream(text.split(",", -1))
                .filter(root -> !root.isEmpty())
                .map(Path::of)
                .toList();
    }

    private static String parseInstanceId(String text) {
        if (!text.matches("[A-Za-z0-9._-]{0,200}")) {
            throw Settings.invalid("instance-id", text, "letters, digits, dots, dashes and underscores");
        }
        return text;
    }

    private static double parseBatchSeconds(String text) {
        if (!text.matches("\\d{1,4}(\\.\\d+)?") || Double.parseDouble(text) == 0) {
            throw Settings.invalid("batch-seconds", text, "a positive number, such as 0.5");
        }
        return Double.parseDouble(text);
    }
}
