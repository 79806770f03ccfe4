package dev.crossview.service.gateway;

import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import io.micronaut.http.HttpRequest;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A request's query parameters, which are taken one by one, so that a misspelt one is left over and refused. */
final class Query {
    static final int LONGEST_WAIT_SECONDS = 240;

    private final Map<String, String> left = new HashMap<>();
    private final Optional<String> wait;

    private Query(Map<String, List<String>> parameters) {
        parameters.forEach((name, values) -> {
            if (values.size() > 1 && !name.equals("where")) {
                throw new InputException("BAD_OPTION", "The parameter '" + name + "' is given more than once.");
            }
            left.put(name, String.join("\n", values));
        });
        wait = take("wait");
    }

    static Query of(HttpRequest<?> request) {
        return new Query(request.getParameters().asMap());
    }

    Duration patience(int defaultSeconds) {
        long seconds = wait.map(text -> Settings.wholeNumber("wait", text)).orElse((long) defaultSeconds);
        return Duration.ofSeconds(Settings.inRange("wait", seconds, 0, LONGEST_WAIT_SECONDS));
    }

    int number(String name, int byDefault, int least, int most) {
        return take(name)
                .map(text -> Settings.inRange(name, Settings.wholeNumber(name, text), least, most))
                .orElse(byDefault);
    }

    Optional<String> take(String name) {
        return Optional.ofNullable(left.remove(name));
    }

    Map<String, String> take(Collection<String> names) {
        Map<String, String> taken = new HashMap<>();
        names.forEach(name -> take(name).ifPresent(value -> taken.put(name, value)));
        return taken;
    }

    Map<String, String> rest() {
        return take(List.copyOf(left.keySet()));
    }
}
