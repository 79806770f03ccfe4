package dev.crossview.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReleasedApiTest {
    /** A file has the {@link Signatures} of the build at its commit, as far as docs/java-api.md offered them. Never edit one. */
    @ParameterizedTest
    @ValueSource(strings = {"254f21a", "9cbef97"})
    void everySignatureThatWasOfferedIsStillThere(String release) throws IOException, ClassNotFoundException {
        List<String> released = Files.readAllLines(Path.of("src/test/resources/api", release + ".txt"));
        List<String> missing = new ArrayList<>(released);
        for (String type :
                released.stream().map(line -> line.split(" ")[0]).distinct().toList()) {
            missing.removeAll(Signatures.of(Class.forName(type)));
        }

        assertThat(released).isNotEmpty();
        assertThat(missing).isEmpty();
    }
}
