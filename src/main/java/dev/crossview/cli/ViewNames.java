package dev.crossview.cli;

import dev.crossview.view.InputException;
import dev.crossview.view.Phrases;
import dev.crossview.view.Settings;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names views. A name ends up in file names, events and URLs, so it is kept to characters that are safe in all. */
final class ViewNames {
    private static final Pattern VALID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");
    private static final int LONGEST_STEM = 90;

    private ViewNames() {}

    /** Fills in the empty names: from the file's name, then what it reads from the file if that repeats, then a number. */
    static List<String> of(List<ViewArgument> views) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (ViewArgument view : views) {
            if (!view.name().isEmpty() && !taken.add(view.name())) {
                throw new InputException("BAD_OPTION", "Two views are named " + Phrases.quote(view.name()) + ".");
            }
        }
        List<String> stems = views.stream().map(ViewNames::stem).toList();
        List<String> names = new ArrayList<>();
        for (ViewArgument view : views) {
            String name = view.name();
            if (name.isEmpty()) {
                String base = Collections.frequency(stems, stem(view)) > 1 ? qualified(view) : stem(view);
                name = base;
                for (int number = 2; !taken.add(name); number++) {
                    name = base + "-" + number;
                }
            }
            names.add(name);
        }
        return names;
    }

    static String requireValid(String name) {
        if (!VALID.matcher(name).matches()) {
            throw Settings.invalid(
                    "name", name, "up to 100 letters, digits, '.', '_' and '-', starting with a letter or digit");
        }
        return name;
    }

    private static String stem(ViewArgument view) {
        boolean stream = view.file().equals(ViewArgument.STANDARD_INPUT)
                || view.file().matches("/(dev|proc)/(.*/)?(fd/\\d+|stdin)");
        String file = stream ? "" : view.file().replaceFirst("(?s).*[/\\\\]", "");
        String stem = safe(file.replaceFirst("(?i)\\.(gz|zip)$", "").replaceFirst("\\.[A-Za-z]\\w{0,7}$", ""));
        return stem.isEmpty() ? Settings.spelling(view.kind()) : stem;
    }

    private static String qualified(ViewArgument view) {
        Map<String, String> options = view.readOptions().asMap();
        String choice = Stream.of("where", "sheet", "min-weight", "columns")
                .flatMap(name -> Stream.ofNullable(options.get(name)))
                .findFirst()
                .orElse("");
        // Of "type=chemical" the value says enough.
        return safe(stem(view) + "-" + choice.replaceAll("(?m)^[^=<>!\\n]*=", ""));
    }

    private static String safe(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9._]+", "-")
                .replaceFirst("^[._-]+", "");
        return plain.substring(0, Math.min(LONGEST_STEM, plain.length())).replaceFirst("[.-]+$", "");
    }
}
