package dev.crossview.event;

import dev.crossview.view.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The schemas of earlier releases, from {@code schemas/versions}. Their events and state may still be in a deployment's
 * topics, and their processes may still be reading.
 */
@Internal
public final class Versions {
    /** The number under which this release's changed schemas are kept. Raise it before changing a released schema. */
    static final int CURRENT = 3;

    private static final Map<String, List<Schema>> EARLIER = new ConcurrentHashMap<>();

    private Versions() {}

    /** A codec that knows every version. */
    public static EventCodec codec(@Nullable SchemaRegistry registry) {
        return new EventCodec(Versions::earlier, registry);
    }

    /** Oldest first. A release that left a schema as it was has no file for it. */
    static List<Schema> earlier(String name) {
        return EARLIER.computeIfAbsent(name, Versions::load);
    }

    private static List<Schema> load(String name) {
        List<Schema> schemas = new ArrayList<>();
        for (int version = 1; version < CURRENT; version++) {
            try (InputStream in = Versions.class.getResourceAsStream("versions/" + name + "-" + version + ".avsc")) {
                if (in != null) {
                    schemas.add(new Schema.Parser().parse(in));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return List.copyOf(schemas);
    }
}
