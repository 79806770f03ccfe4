package dev.crossview.event;

import java.util.List;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The schemas that earlier releases wrote. Their events and state may still be in a deployment's topics. */
public final class Versions {
    /** When a schema changes, its former version is added here. */
    private static final List<Schema> OLDER = List.of();

    private Versions() {}

    /** A codec that reads every version. */
    public static EventCodec codec(@Nullable SchemaRegistry registry) {
        return new EventCodec(OLDER, registry);
    }
}
