package dev.crossview.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {
    /** The {@link Signatures} of the build at 254f21a, as far as its docs/java-api.md offered them. Never edit it. */
    private static final Path RELEASED = Path.of("src/test/resources/api/254f21a.txt");

    @Test
    void everySignatureThatWasOfferedIsStillThere() throws IOException, ClassNotFoundException {
        List<String> released = Files.readAllLines(RELEASED);
        List<String> missing = new ArrayList<>(released);
        for (String type :
                released.stream().map(line -> line.split(" ")[0]).distinct().toList()) {
            missing.removeAll(Signatures.of(Class.forName(type)));
        }

        assertThat(released).isNotEmpty();
        assertThat(missing).isEmpty();
    }
}
