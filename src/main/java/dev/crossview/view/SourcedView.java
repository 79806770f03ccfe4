package dev.crossview.view;

import java.util.List;

/**
 * A view, with what a result reports about where it came from.
 *
 * @param view the data
 * @param sha256 of the file as given, or of the content for a view that had no file; 64 hexadecimal digits
 * @param cleaning what was dropped or merged while reading
 * @param warnings what the reader had to say
 */
public record SourcedView(View view, String sha256, Cleaning cleaning, List<Warning> warnings) {
    public SourcedView {
        warnings = List.copyOf(warnings);
    }

    /** A view from memory, which is identified by the hash of its content. */
    public static SourcedView of(View view) {
        ContentHash hash = new ContentHash();
        view.addTo(hash);
        return new SourcedView(view, hash.hex(), Cleaning.NONE, List.of());
    }
}
