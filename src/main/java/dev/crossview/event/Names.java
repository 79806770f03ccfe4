package dev.crossview.event;

import dev.crossview.view.InputException;
import dev.crossview.view.Phrases;
import java.util.regex.Pattern;

/** What datasets, views and events may be called. */
public final class Names {
    private static final Pattern DATASET = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");
    private static final Pattern TEXT = Pattern.compile("\\P{Cc}{1,200}");

    private Names() {}

    public static String dataset(String name) {
        if (!DATASET.matcher(name).matches()) {
            throw new InputException(
                    "BAD_NAME",
                    "A dataset's name has up to 100 letters, digits, dots, dashes and underscores, and starts with a"
                            + " letter or digit. " + Phrases.quote(name) + " does not.");
        }
        return name;
    }

    public static String view(String name) {
        return text(name, "A view's name");
    }

    public static String eventId(String id) {
        return text(id, "An event id");
    }

    private static String text(String name, String subject) {
        if (name.isBlank() || !TEXT.matcher(name).matches()) {
            throw new InputException("BAD_NAME", subject + " has 1 to 200 characters, and no control characters.");
        }
        return name;
    }
}
