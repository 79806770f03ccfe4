package dev.crossview.golden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds fit keys and results to those that a build of 9cbef97 printed through {@link GoldenCase}. A result may gain
 * fields and warnings, and its messages may be reworded.
 */
class GoldenResultsTest {
    /** The file is from an x86 machine. Others have their own logarithms, and so other last bits. */
    private static final double TOLERANCE = System.getProperty("os.arch").matches("amd64|x86_64") ? 0 : 1e-4;

    static Stream<Arguments> studies() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/golden/results/9cbef97.tsv")).stream()
                .map(line -> Arguments.of((Object[]) line.split("\t")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("studies")
    void isWhatTheReleaseGave(String study, String keys, String json) throws IOException {
        GoldenCase golden = GoldenCase.parse(study);

        assertThat(String.join(" ", golden.fitKeys())).isEqualTo(keys);
        assertHolds(new ObjectMapper().readTree(golden.json()), new ObjectMapper().readTree(json), "");
    }

    private static void assertHolds(JsonNode actual, JsonNode released, String path) {
        if (path.equals("/warnings")) {
            assertThat(actual.findValuesAsText("code")).containsAll(released.findValuesAsText("code"));
        } else if (released.isObject()) {
            released.properties().stream()
                    .filter(field -> !(path + "/" + field.getKey()).equals("/provenance/version"))
                    .forEach(field ->
                            assertHolds(actual.path(field.getKey()), field.getValue(), path + "/" + field.getKey()));
        } else if (released.isArray()) {
            assertThat(actual).as(path).hasSameSizeAs(released);
            for (int item = 0; item < released.size(); item++) {
                assertHolds(actual.get(item), released.get(item), path + "/" + item);
            }
        } else if (released.isDouble() && actual.isDouble()) {
            assertThat(actual.doubleValue()).as(path).isCloseTo(released.doubleValue(), within(TOLERANCE));
        } else {
            assertThat(actual).as(path).isEqualTo(released);
        }
    }
}
