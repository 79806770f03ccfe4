package dev.crossview.cli;

import dev.crossview.analysis.NamedView;
import dev.crossview.io.Inspection;
import dev.crossview.io.LayerNames;
import dev.crossview.view.InputException;
import dev.crossview.view.Phrases;
import dev.crossview.view.Settings;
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

    /** Names what was read. A layer has its own name, after its file's if that was given or several files have layers. */
    static List<NamedView> named(List<ViewArgument> arguments, List<List<Inspection>> read) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<ViewArgument> whole = arguments.stream()
                .filter(argument -> !argument.readOptions().byLayer())
                .toList();
        whole.forEach(argument -> taken.add(argument.name()));
        List<NamedView> views = new ArrayList<>();
        for (int index = 0; index < arguments.size(); index++) {
            ViewArgument argument = arguments.get(index);
            String prefix = argument.named() || arguments.size() > whole.size() + 1 ? argument.name() + "-" : "";
            for (Inspection view : read.get(index)) {
                String name = argument.readOptions().byLayer()
                        ? LayerNames.claim(prefix + view.layer(), taken)
                        : argument.name();
                views.add(new NamedView(name, view.source(), argument.fitOptions()));
            }
        }
        return views;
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
        String file = stream ? "" : view.file().replaceFirst("/+$", "").replaceFirst("(?s).*[/\\\\]", "");
        String stem =
                LayerNames.safe(file.replaceFirst("(?i)\\.(gz|zip|zst)$", "").replaceFirst("\\.[A-Za-z]\\w{0,7}$", ""));
        return stem.isEmpty() ? Settings.spelling(view.kind()) : stem;
    }

    private static String qualified(ViewArgument view) {
        Map<String, String> options = view.readOptions().asMap();
        String choice = Stream.of("where", "sheet", "min-weight", "columns")
                .flatMap(name -> Stream.ofNullable(options.get(name)))
                .findFirst()
                .orElse("");
        // Of "type=chemical" the value says enough.
        return LayerNames.safe(stem(view) + "-" + choice.replaceAll("(?m)^[^=<>!\\n]*=", ""));
    }
}
