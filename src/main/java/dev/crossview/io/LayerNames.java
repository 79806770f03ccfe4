package dev.crossview.io;

import dev.crossview.view.Internal;
import java.text.Normalizer;
import java.util.Set;

/** Turns what files and layers are called into names of views, which end up in file names, events and URLs. */
@Internal
public final class LayerNames {
    private static final int MAX_LENGTH = 90;

    private LayerNames() {}

    /** The text with only letters, digits, dots, dashes and underscores. It may be empty. */
    public static String safe(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9._]+", "-")
                .replaceFirst("^[._-]+", "");
        return plain.substring(0, Math.min(MAX_LENGTH, plain.length())).replaceFirst("[.-]+$", "");
    }

    /** A safe name that is not yet taken, and now is. */
    public static String claim(String wanted, Set<String> taken) {
        String base = safe(wanted).isEmpty() ? "layer" : safe(wanted);
        String name = base;
        for (int number = 2; !taken.add(name); number++) {
            name = base + "-" + number;
        }
        return name;
    }
}
