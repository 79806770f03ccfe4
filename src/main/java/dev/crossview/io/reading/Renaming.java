package dev.crossview.io.reading;

import dev.crossview.view.Phrases;
import java.util.Map;

/** Turns a file's ids into the view's, as {@code --node-names} or {@code --shift-ids} asks. */
public final class Renaming {
    private final Reading reading;
    private final int shift;

    public Renaming(Reading reading) {
        this.reading = reading;
        this.shift = reading.option(ReadFlags.SHIFT_IDS).orElse(0);
    }

    public boolean changesIds() {
        return shift != 0 || !reading.context().nodeNames().isEmpty();
    }

    public String apply(String id) {
        Map<String, String> names = reading.context().nodeNames();
        String key = shift == 0 ? id : shifted(id);
        String name = names.isEmpty() ? key : names.get(key);
        if (name == null) {
            throw reading.error(
                    "UNKNOWN_NODE", "The file of --node-names has no name for the node " + Phrases.quote(key) + ".");
        }
        return name;
    }

    private String shifted(String id) {
        if (!id.matches("-?\\d{1,18}")) {
            throw reading.error(
                    "BAD_OPTION", "--shift-ids needs whole numbers, and one id is " + Phrases.quote(id) + ".");
        }
        return Long.toString(Long.parseLong(id) + shift);
    }
}
