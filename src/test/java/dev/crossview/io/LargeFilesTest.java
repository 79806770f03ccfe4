package dev.crossview.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.crossview.view.InputException;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.SourcedView;
import dev.crossview.view.ViewKind;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that go on past the rows from which their layout is judged. */
class LargeFilesTest {
    @ParameterizedTest
    @CsvSource({"true,true", "true,false", "false,true"})
    void findsTheNamesOfAMatrixThoughTheyAreNumbers(boolean top, boolean left) {
        int size = 300;
        IntFunction<String> name = node -> Integer.toString(node * 7919 % 10_007);
        NetworkBuilder ring = Network.builder();
        StringBuilder text = new StringBuilder(top ? (left ? "id," : "") + join(size, name, ",") + "\n" : "");
        for (int row = 0; row < size; row++) {
            int next = (row + 1) % size;
            ring.addEdge(name.apply(row), name.apply(next));
            text.append(left ? name.apply(row) + "," : "")
                    .append(join(size, column -> column == next ? "1" : "0", ","))
                    .append('\n');
        }

        assertThat(Texts.spell(Texts.read(ViewKind.NETWORK, text.toString(), "").view()))
                .isEqualTo(Texts.spell(ring.build()));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void findsTheLayersOfAMultiplex(boolean sorted) {
        String text = join(
                4_000, i -> (1 + (sorted ? i / 2_000 : i * 7 % 12)) + " " + (i / 5) + " " + (10_000 + i) + " 1", "\n");

        SourcedView source = Texts.read(ViewKind.NETWORK, text, "");

        assertThat(source.view().nodes().size()).isEqualTo(800 + 4_000);
        assertThat(Texts.codes(source)).containsExactly("SEVERAL_LAYERS");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ;1;  | ;1;2   | RAGGED_ROW
            ;1   | ;1,5   | BAD_NUMBER
            ;1.5 | ;high  | BAD_NUMBER
            ;1   | ;      | MISSING_VALUE
            """)
    void refusesALateRowThatBreaksThePattern(String early, String late, String code) {
        String text = join(2_000, i -> "n" + i + early, "\n") + "\nlast" + late;

        InputException error =
                catchThrowableOfType(InputException.class, () -> Texts.read(ViewKind.FEATURES, text, ""));

        assertThat(error).hasMessageContaining("line 2001");
        assertThat(error.code()).isEqualTo(code);
    }

    private static String join(int count, IntFunction<String> item, String separator) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
    }
}
