package dev.crossview.view;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds views by the names of {@link Naming#FORMER} once their files are out of reach, from their names and order.
 *
 * @param views in their order
 */
@Internal
public record FormerNames(Map<String, ViewKind> views) {
    public static <T> FormerNames of(Collection<T> views, Function<T, String> name, Function<T, ViewKind> kind) {
        Map<String, ViewKind> kinds = new LinkedHashMap<>();
        views.forEach(view -> kinds.put(name.apply(view), kind.apply(view)));
        return new FormerNames(kinds);
    }

    /** The name of the view that is meant, or the given one if there is none. */
    public String resolve(String given) {
        return views.containsKey(given)
                ? given
                : views.keySet().stream()
                        .filter(name -> Tidy.text(name).equals(Tidy.text(given)))
                        .findFirst()
                        .orElseGet(() -> including(given).getOrDefault(given, given));
    }

    /** The views by their former names, as layers or else as files, if the given name is among those. Else empty. */
    public Map<String, String> including(String given) {
        // What several names start with is the name of their file, and of no one layer.
        if (views.keySet().stream()
                        .filter(name -> name.startsWith(given + "-") && !Naming.isAscii(name))
                        .count()
                > 1) {
            return Map.of();
        }
        return Stream.of(true, false)
                .map(this::read)
                .filter(names -> names.containsKey(given))
                .findFirst()
                .orElse(Map.of());
    }

    private Map<String, String> read(boolean asLayers) {
        Set<String> taken = Naming.noneTaken();
        views.keySet().stream().filter(Naming::isAscii).forEach(taken::add);
        Map<String, String> names = new HashMap<>();
        views.forEach((name, kind) -> {
            if (!Naming.isAscii(name)) {
                String base = asLayers && kind == ViewKind.NETWORK
                        ? Naming.FORMER.safe(
                                Naming.withoutAccents(name).replaceFirst("-[^A-Za-z0-9]+$", "-layer"), "layer")
                        : Naming.FORMER.safe(name, Settings.spelling(kind));
                names.put(Naming.claim(base, taken), name);
            }
        });
        return names;
    }
}
