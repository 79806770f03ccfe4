package dev.crossview.cli;

import dev.crossview.io.Inspection;
import dev.crossview.view.InputException;
import dev.crossview.view.Naming;
import dev.crossview.view.Phrases;
import dev.crossview.view.Settings;
import dev.crossview.view.Tidy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Names views. A name ends up in file names, events and URLs, so it is kept to characters that are safe in all. */
final class ViewNames {
    private static final Pattern VALID = Pattern.compile("[" + Naming.LETTERS + "][" + Naming.SIGNS + "-]{0,99}");

    private ViewNames() {}

    /** Fills in the names not given: from the file's name, then what it reads from the file if that repeats, then a number. */
    static List<String> of(List<ViewArgument> views, Naming naming) {
        Set<String> taken = Naming.noneTaken();
        for (ViewArgument view : views) {
            if (view.named() && !taken.add(view.name())) {
                throw new InputException("BAD_OPTION", "Two views are named " + Phrases.quote(view.name()) + ".");
            }
        }
        List<String> stems = views.stream().map(view -> stem(view, naming)).toList();
        List<String> names = new ArrayList<>();
        for (ViewArgument view : views) {
            String stem = stem(view, naming);
            String base = Collections.frequency(stems, stem) > 1 ? naming.safe(stem + "-" + choice(view)) : stem;
            names.add(view.named() ? view.name() : Naming.claim(base, taken));
        }
        return names;
    }

    /** Names what was read. A layer has its own name, after its file's if that was given or several files have layers. */
    static List<String> of(List<ViewArgument> arguments, List<List<Inspection>> read, Naming naming) {
        List<String> files = of(arguments, naming);
        Set<String> taken = Naming.noneTaken();
        IntStream.range(0, files.size())
                .filter(index -> !arguments.get(index).readOptions().byLayer())
                .forEach(index -> taken.add(files.get(index)));
        boolean several = arguments.size() > taken.size() + 1;
        List<String> names = new ArrayList<>();
        for (int index = 0; index < arguments.size(); index++) {
            ViewArgument argument = arguments.get(index);
            String prefix = argument.named() || several ? files.get(index) + "-" : "";
            // A --name beyond ASCII was refused before, so its layers have no former names.
            Naming own = Naming.isAscii(prefix) ? naming : Naming.CURRENT;
            for (Inspection view : read.get(index)) {
                String layer = own == Naming.CURRENT ? view.layer() : view.formerLayer();
                names.add(layer.isEmpty() ? files.get(index) : Naming.claim(own.safe(prefix + layer), taken));
            }
        }
        return names;
    }

    static String requireValid(String given) {
        String name = Tidy.text(given);
        if (!VALID.matcher(name).matches()) {
            throw Settings.invalid(
                    "name", given, "up to 100 letters, digits, '.', '_' and '-', starting with a letter or digit");
        }
        return name;
    }

    private static String stem(ViewArgument view, Naming naming) {
        boolean stream = view.file().equals(ViewArgument.STANDARD_INPUT)
                || view.file().matches("/(dev|proc)/(.*/)?(fd/\\d+|stdin)");
        String file = stream ? "" : view.file().replaceFirst("/+$", "").replaceFirst("(?s).*[/\\\\]", "");
        return naming.safe(
                file.replaceFirst("(?i)\\.(gz|zip|zst)$", "").replaceFirst("\\.[A-Za-z]\\w{0,7}$", ""),
                Settings.spelling(view.kind()));
    }

    private static String choice(ViewArgument view) {
        Map<String, String> options = view.readOptions().asMap();
        String choice = Stream.of("where", "sheet", "min-weight", "columns")
                .flatMap(name -> Stream.ofNullable(options.get(name)))
                .findFirst()
                .orElse("");
        // Of "type=chemical" the value says enough.
        return choice.replaceAll("(?m)^[^=<>!\\n]*=", "");
    }
}
