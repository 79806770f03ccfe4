package dev.crossview.analysis;

import dev.crossview.view.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

    /** One view, as far as it bears on a result. */
    @Internal
    public interface Input {
        String name();

        Map<String, String> options();

        String sha256();
    }

    /** That of a study by this build. */
    @Internal
    public static Provenance of(
            long seed, Map<String, String> options, List<? extends Input> views, @Nullable String strataSha256) {
        SortedMap<String, String> all = new TreeMap<>(options);
        views.forEach(view -> view.options().forEach((name, value) -> all.put(view.name() + "." + name, value)));
        List<String> hashes = Stream.concat(views.stream().map(Input::sha256), Stream.ofNullable(strataSha256))
                .map(hash -> "sha256:" + hash)
                .toList();
        return new Provenance(VERSION, seed, Collections.unmodifiableSortedMap(all), hashes);
    }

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
