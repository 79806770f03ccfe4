package dev.crossview.analysis;

import dev.crossview.view.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;

/**
 * What it takes to compute a result again.
 *
 * @param version of Crossview
 * @param seed of every random choice
 * @param options by the names of their flags; those of one view are prefixed with its name and a dot
 * @param inputs {@code sha256:} and the hash of each view's source, then that of the strata if there are any
 */
public record Provenance(String version, long seed, Map<String, String> options, List<String> inputs) {
    /** The version of this build of Crossview. */
    @Internal
    public static final String VERSION = readVersion();

    private static String readVersion() {
        try (InputStream in = Provenance.class.getResourceAsStream("/crossview-build.properties")) {
            Properties build = new Properties();
            build.load(Objects.requireNonNull(in, "the build writes crossview-build.properties"));
            return build.getProperty("version", "unknown");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
