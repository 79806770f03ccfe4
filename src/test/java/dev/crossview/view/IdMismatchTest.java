package dev.crossview.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdMismatchTest {
    @ParameterizedTest
    @CsvSource({
        "Gene%d, GENE%d, letter case",
        "%d, %d.0, a trailing .0",
        "%04d, %d, leading zeros",
        "n%03d, n%d, leading zeros",
        "P%d, uniprotkb:P%d, a prefix",
        "9606.ENSP%d, ENSP%d, a prefix",
        "X%d, %d, a prefix",
        "user%d, id%d, a prefix",
        "ENSG%d.4, ENSG%d, a version suffix",
        "%da-b, %da.b, spaces or punctuation"
    })
    void namesTheLikelyCause(String first, String second, String cause) {
        String explanation = IdMismatch.explain("a", ids(first), "b", ids(second));

        assertThat(explanation)
                .contains(
                        "'a' has ids such as '" + ids(first).get(0) + "'",
                        "cause is " + cause + ",",
                        "40 nodes would match");
    }

    @Test
    void inventsNoCauseForUnrelatedIds() {
        assertThat(IdMismatch.explain("a", ids("%dx"), "b", ids("Q%dZ"))).contains("different id systems");
    }

    private static NodeIds ids(String pattern) {
        return NodeIds.of(
                IntStream.rangeClosed(1, 40).mapToObj(pattern::formatted).toList());
    }
}
