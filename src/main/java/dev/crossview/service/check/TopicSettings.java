package dev.crossview.service.check;

import dev.crossview.service.bus.Bus;
import dev.crossview.service.kafka.TopicAdmin;
import dev.crossview.service.kafka.TopicSpec;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RetriableException;

/** Compares the settings of existing topics with ours. Their retention is the operator's choice. */
record TopicSettings(List<TopicSpec> topics, Map<String, Config> configs) {
    private static final String SUBJECT = "settings";

    /** Room for a key, headers and the batch's framing. */
    private static final int MAX_OVERHEAD = 4096;

    /** A setting, whether an actual value does as well as ours, and what happens if not. */
    private record Rule(String setting, BiPredicate<String, String> suffices, String risk) {}

    private static final Rule POLICY = new Rule(
            TopicSpec.CLEANUP_POLICY,
            (actual, ours) -> actual.strip().equals(ours),
            "Kafka would remove records that are still needed");

    private static final List<Rule> RULES = List.of(
            new Rule(
                    TopicSpec.TIMESTAMP_TYPE,
                    String::equals,
                    "Retention can remove an event with a wrong timestamp before it is read"),
            new Rule(
                    TopicSpec.MAX_MESSAGE_BYTES,
                    (actual, ours) -> Long.parseLong(actual) >= Bus.MAX_BYTES + MAX_OVERHEAD,
                    "Kafka will refuse large events and results"),
            new Rule(
                    TopicSpec.SEGMENT_BYTES,
                    (actual, ours) -> Long.parseLong(actual) <= 2 * Long.parseLong(ours),
                    "A restart reads a whole large segment, which Kafka has yet to compact"));

    Optional<Finding> refusal() {
        return breaches(POLICY).entrySet().stream()
                .map(breach -> advice(POLICY, breach.getKey(), breach.getValue()))
                .reduce((first, second) -> first + " " + second)
                .map(message -> Finding.failed(SUBJECT, message));
    }

    /** Sets what our own topics left to the broker, as those of earlier releases did, and warns of the rest. */
    List<Finding> mend(TopicAdmin admin, boolean ours, boolean dryRun) {
        List<Finding> findings = new ArrayList<>();
        for (Rule rule : RULES) {
            breaches(rule).forEach((value, names) -> {
                List<String> left = new ArrayList<>(names);
                List<String> unset = names.stream()
                        .filter(name -> ours && !isSetOnTopic(name, rule))
                        .toList();
                if (!unset.isEmpty() && altered(admin, unset, rule, value, dryRun)) {
                    left.removeAll(unset);
                    findings.add(Finding.ok(
                            SUBJECT,
                            (dryRun ? "'serve' will set " : "Set ") + rule.setting() + "=" + value + " on "
                                    + Phrases.some(unset, 3) + "."));
                }
                if (!left.isEmpty()) {
                    findings.add(Finding.warning(SUBJECT, advice(rule, value, left)));
                }
            });
        }
        if (configs.size() < topics.size()) {
            findings.add(Finding.warning(
                    SUBJECT,
                    "The topics' settings were not checked. To have them checked, grant the login DescribeConfigs."));
        }
        return findings.isEmpty()
                ? List.of(Finding.ok(SUBJECT, "Policies, timestamps, message limits and segments are right."))
                : findings;
    }

    private static boolean altered(TopicAdmin admin, List<String> names, Rule rule, String value, boolean dryRun) {
        try {
            admin.alter(names, rule.setting(), value, dryRun);
            return true;
        } catch (RetriableException outage) {
            throw outage;
        } catch (ApiException refused) {
            return false;
        }
    }

    /** The topics that break a rule, by the value that they should have. */
    private Map<String, List<String>> breaches(Rule rule) {
        Map<String, List<String>> breaches = new TreeMap<>();
        for (TopicSpec topic : topics) {
            String ours = topic.config().get(rule.setting());
            if (ours != null
                    && entry(topic.name(), rule)
                            .map(ConfigEntry::value)
                            .filter(actual -> !rule.suffices().test(actual, ours))
                            .isPresent()) {
                breaches.computeIfAbsent(ours, value -> new ArrayList<>()).add(topic.name());
            }
        }
        return breaches;
    }

    private boolean isSetOnTopic(String topic, Rule rule) {
        return entry(topic, rule)
                .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                .isPresent();
    }

    private Optional<ConfigEntry> entry(String topic, Rule rule) {
        return Optional.ofNullable(configs.get(topic)).map(config -> config.get(rule.setting()));
    }

    private static String advice(Rule rule, String value, List<String> names) {
        return rule.risk() + ". Set " + rule.setting() + "=" + value + " on " + String.join(", ", names) + ".";
    }
}
