package dev.crossview.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.TestResult;
import dev.crossview.io.ViewReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** The two example networks, and what the direct runner makes of them. */
public final class Examples {
    public static final Path ADVICE = Path.of("examples/advice.tsv").toAbsolutePath();
    public static final Path FRIENDSHIP = Path.of("examples/friendship.tsv").toAbsolutePath();

    private Examples() {}

    public static TestResult direct(Path first, Path second, int permutations) {
        return Crossview.of(
                        NamedView.of("first", ViewReader.network(first)),
                        NamedView.of("second", ViewReader.network(second)))
                .withOptions(Options.defaults().withPermutations(permutations))
                .run()
                .result()
                .tests()
                .get(0);
    }

    /** Holds a result in JSON to be, to the bit, the direct one. */
    public static void assertDirect(String json, Path first, Path second, int permutations) {
        try {
            JsonNode test = new ObjectMapper().readTree(json).at("/tests/0");
            TestResult direct = direct(first, second, permutations);
            assertThat(test.path("statistic").asDouble()).as(json).isEqualTo(direct.statistic());
            assertThat(test.path("pValue").asDouble()).isEqualTo(direct.pValue());
        } catch (IOException e) {
            throw new UncheckedIOException(json, e);
        }
    }

    public static void assertDirect(String json, int permutations) {
        assertDirect(json, ADVICE, FRIENDSHIP, permutations);
    }
}
