package dev.crossview.cli;

import dev.crossview.analysis.NamedView;
import dev.crossview.fit.FitOptions;
import dev.crossview.io.Inspection;
import dev.crossview.io.ReadOptions;
import dev.crossview.io.ViewReader;
import dev.crossview.view.InputException;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * One view as the command line gives it.
 *
 * @param file a path, or {@code -} for standard input
 */
record ViewArgument(ViewKind kind, String file, String name, ReadOptions readOptions, FitOptions fitOptions) {
    static final String STANDARD_INPUT = "-";

    NamedView load() {
        return new NamedView(name, inspect().source(), fitOptions);
    }

    Inspection inspect() {
        if (file.equals(STANDARD_INPUT)) {
            return ViewReader.inspect(kind, System.in, "standard input", readOptions);
        }
        try {
            return ViewReader.inspect(kind, Path.of(file), readOptions);
        } catch (InvalidPathException e) {
            throw new InputException("UNREADABLE_FILE", Phrases.quote(file) + " is not a valid path here.", e);
        }
    }
}
