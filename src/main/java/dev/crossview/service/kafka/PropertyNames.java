package dev.crossview.service.kafka;

import dev.crossview.view.Phrases;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** Finds misspelt client properties, which Kafka's clients pass over in silence. */
public final class PropertyNames {
    private static final Pattern CLIENT_PREFIXES =
            Pattern.compile("^((admin|producer|consumer|streams|main|restore|global)\\.)+");

    private PropertyNames() {}

    /** Sentences about the names that no client knows. A plug-in may still read them, so they are no error. */
    public static Optional<String> unknownIn(KafkaSettings kafka) {
        if (kafka.properties().isEmpty()) {
            return Optional.empty();
        }
        Set<String> known = new TreeSet<>(AdminClientConfig.configNames());
        known.addAll(ProducerConfig.configNames());
        known.addAll(ConsumerConfig.configNames());
        known.addAll(StreamsConfig.configDef().names());
        return kafka.properties().keySet().stream()
                .map(name -> CLIENT_PREFIXES.matcher(name).replaceFirst(""))
                .filter(name -> !known.contains(name) && !name.startsWith("topic."))
                .sorted()
                .map(name -> describe(name, known))
                .reduce((first, second) -> first + " " + second);
    }

    /** A name unlike any is not repeated: it may be the second line of a secret whose first lacks its backslash. */
    private static String describe(String name, Set<String> known) {
        Set<String> pairs = letterPairs(name);
        return known.stream()
                .max(Comparator.comparingDouble(other -> overlap(pairs, letterPairs(other))))
                .filter(closest -> overlap(pairs, letterPairs(closest)) > 0.6)
                .map(closest -> "No Kafka client knows the property " + Phrases.printable(name) + ": did you mean "
                        + closest + "?")
                .orElse("One property is like none that a Kafka client knows.");
    }

    private static Set<String> letterPairs(String name) {
        return IntStream.range(1, name.length())
                .mapToObj(end -> name.substring(end - 1, end + 1))
                .collect(Collectors.toSet());
    }

    /** Dice's coefficient. */
    private static double overlap(Set<String> first, Set<String> second) {
        return 2.0 * first.stream().filter(second::contains).count() / (first.size() + second.size());
    }
}
