package dev.crossview.cli;

import dev.crossview.service.bus.ServiceSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Option;

/** The settings of the roles. {@link ServiceSettings} parses them, and each falls back on a variable. */
final class ServiceFlags {
    private final Map<String, String> given = new HashMap<>();

    @Option(names = "--threads", paramLabel = "N", order = 10, description = "For each task. Default: every core.")
    void setThreads(String value) {
        given.put("threads", value);
    }

    @Option(
            names = "--input-root",
            paramLabel = "DIR",
            order = 11,
            description = "A folder whose files events may name. Repeatable. Default: none.")
    void setInputRoots(List<String> values) {
        given.put("input-root", String.join(",", values));
    }

    @Option(
            names = "--results-format",
            paramLabel = "avro|json",
            order = 12,
            description = "How the results topic is written. Default: avro.")
    void setResultsFormat(String value) {
        given.put("results-format", value);
    }

    @Option(
            names = "--topics",
            paramLabel = "create|check",
            order = 13,
            description = "Create missing topics (default), or only check them.")
    void setTopics(String value) {
        given.put("topics", value);
    }

    @Option(
            names = "--partitions",
            paramLabel = "N",
            order = 14,
            description = "Of the workers' topics when they are created: the most workers of each kind. Default: 8.")
    void setPartitions(String value) {
        given.put("partitions", value);
    }

    @Option(
            names = "--shards",
            paramLabel = "N",
            order = 15,
            description = "Partitions of the topics that are divided by dataset, when they are created. Default: 4.")
    void setShards(String value) {
        given.put("shards", value);
    }

    @Option(
            names = "--instance-id",
            paramLabel = "NAME",
            order = 16,
            description = "A name that this process keeps across restarts, so that it resumes without a wait.")
    void setInstanceId(String value) {
        given.put("instance-id", value);
    }

    @Option(
            names = "--window",
            paramLabel = "N",
            order = 17,
            description = "Batches of one analysis in flight. Default: twice the partitions.")
    void setWindow(String value) {
        given.put("window", value);
    }

    @Option(
            names = "--batch-seconds",
            paramLabel = "S",
            order = 18,
            description = "The estimated CPU time of a batch. Default: 1.")
    void setBatchSeconds(String value) {
        given.put("batch-seconds", value);
    }

    @Option(
            names = "--max-tries",
            paramLabel = "N",
            order = 19,
            description = "How often a task may fail, or end its worker, before it is given up. Default: 5.")
    void setMaxTries(String value) {
        given.put("max-tries", value);
    }

    @Option(
            names = "--settle",
            paramLabel = "TIME",
            order = 20,
            description = "The pause that ends a burst of changes. Default: 500ms.")
    void setSettle(String value) {
        given.put("settle", value);
    }

    @Option(
            names = "--result-age",
            paramLabel = "TIME",
            order = 21,
            description = "How long changes may put off a result. Default: 10s.")
    void setResultAge(String value) {
        given.put("result-age", value);
    }

    @Option(
            names = "--id-window",
            paramLabel = "TIME",
            order = 22,
            description = "How long event ids are remembered. Default: 24h.")
    void setIdWindow(String value) {
        given.put("id-window", value);
    }

    /** {@code --max-tries} beats {@code CROSSVIEW_MAX_TRIES}, which beats the default. */
    ServiceSettings settings(Map<String, String> environment) {
        Map<String, String> all = new HashMap<>();
        for (String name : ServiceSettings.names()) {
            String value =
                    environment.get("CROSSVIEW_" + name.toUpperCase(Locale.ROOT).replace('-', '_'));
            if (value != null && !value.isBlank()) {
                all.put(name, value);
            }
        }
        all.putAll(given);
        return ServiceSettings.defaults().with(all);
    }
}
