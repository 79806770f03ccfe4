package dev.crossview.io;

import dev.crossview.io.bytes.Input;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.view.InputException;
import dev.crossview.view.SourcedView;
import dev.crossview.view.ViewKind;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a view from a file, or a folder of part files, in any supported form. Bad content ends in an {@link InputException} that names the file,
 * the line and the cause. A file is read once, and its hash is taken from the very bytes that are parsed.
 */
public final class ViewReader {
    private ViewReader() {}

    /** Reads a network, and detects its form. */
    public static SourcedView network(Path file) {
        return read(ViewKind.NETWORK, file, ReadOptions.defaults());
    }

    /** Reads a table of numbers with a row for each node. */
    public static SourcedView features(Path file) {
        return read(ViewKind.FEATURES, file, ReadOptions.defaults());
    }

    /** Reads a label, or a probability of each community, for each node. */
    public static SourcedView memberships(Path file) {
        return read(ViewKind.MEMBERSHIPS, file, ReadOptions.defaults());
    }

    /** Reads a view of any kind, with options in place of detection. */
    public static SourcedView read(ViewKind kind, Path file, ReadOptions options) {
        return of(Input.of(file), options).view(kind);
    }

    /**
     * Reads a network for each layer of a file, in one pass. They are named by their layers, and in their order. The map
     * also finds a layer by the name in ASCII that version 0.1 gave it.
     */
    public static Map<String, SourcedView> layers(Path file, ReadOptions options) {
        Map<String, SourcedView> layers = new LinkedHashMap<>();
        Map<String, SourcedView> byAnyName = new HashMap<>();
        for (Inspection layer :
                of(Input.of(file), options.with(ReadFlags.LAYERS, true)).read(ViewKind.NETWORK, List.of())) {
            layers.put(layer.layer(), layer.source());
            byAnyName.put(layer.formerLayer(), layer.source());
        }
        byAnyName.putAll(layers);
        return Collections.unmodifiableMap(new AbstractMap<>() {
            @Override
            public Set<Entry<String, SourcedView>> entrySet() {
                return layers.entrySet();
            }

            @Override
            public @Nullable SourcedView get(Object name) {
                return byAnyName.get(name);
            }

            @Override
            public boolean containsKey(Object name) {
                return byAnyName.containsKey(name);
            }
        });
    }

    /**
     * Reads a stream to its end, and leaves it open.
     *
     * @param displayName what messages call the stream
     * @throws UncheckedIOException if the stream itself fails, which says nothing about its content
     */
    public static SourcedView read(ViewKind kind, InputStream in, String displayName, ReadOptions options) {
        return of(Input.of(in, displayName), options).view(kind);
    }

    /** Reads one label for each node, such as its batch or site, as a membership table. */
    public static SourcedView strata(Path file) {
        return strata(file, ReadOptions.defaults());
    }

    /** Reads strata, with options in place of detection. */
    public static SourcedView strata(Path file, ReadOptions options) {
        return of(Input.of(file), options).strata();
    }

    /** Reads strata from a stream, which messages call by the display name. */
    public static SourcedView strata(InputStream in, String displayName) {
        return strata(in, displayName, ReadOptions.defaults());
    }

    /** Reads strata from a stream, with options in place of detection. */
    public static SourcedView strata(InputStream in, String displayName, ReadOptions options) {
        return of(Input.of(in, displayName), options).strata();
    }

    private static FileViews of(Input input, ReadOptions options) {
        return new FileViews(input, options, Input::ofPath);
    }
}
