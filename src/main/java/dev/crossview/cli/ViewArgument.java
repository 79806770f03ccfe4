package dev.crossview.cli;

import dev.crossview.fit.FitOptions;
import dev.crossview.io.FileViews;
import dev.crossview.io.Inspection;
import dev.crossview.io.ReadOptions;
import dev.crossview.io.bytes.Input;
import dev.crossview.view.NodeIds;
import dev.crossview.view.ViewKind;
import java.io.File;
import java.util.List;

/**
 * One view as the command line gives it, or with {@code --layers} one for each layer of its file.
 *
 * @param file a path, or {@code -} for standard input
 * @param named whether the user chose the name, which then starts the name of each layer
 */
record ViewArgument(
        ViewKind kind, String file, String name, boolean named, ReadOptions readOptions, FitOptions fitOptions) {
    static final String STANDARD_INPUT = "-";

    /** The peers are the ids of the other views, as far as they are known. */
    List<Inspection> inspect(List<NodeIds> peers) {
        Input input = file.equals(STANDARD_INPUT) ? Input.of(System.in, "standard input") : Input.ofPath(file);
        return new FileViews(input, readOptions, Input::ofPath).read(kind, peers);
    }

    /** Whether the file can be read a second time, as a pipe cannot. */
    boolean rereadable() {
        return !file.equals(STANDARD_INPUT) && !file.matches("/(dev|proc)/.*") && new File(file).isFile();
    }
}
