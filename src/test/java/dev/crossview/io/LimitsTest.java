package dev.crossview.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.ViewKind;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
    @AfterEach
    void restoreLimits() {
        Stream.of(Limit.values()).map(Limit::property).forEach(System::clearProperty);
    }

    static Stream<Arguments> filesAndTheirSizes() {
        byte[] book = Xlsx.of(List.of(List.of(List.of("a", "b"))));
        int unpacked = Xlsx.parts(List.of(List.of(List.of("a", "b")))).values().stream()
                .mapToInt(String::length)
                .sum();
        return Stream.of(
                Arguments.of(Limit.FILE_BYTES, 8, ViewKind.NETWORK, bytes("a,b\nb,c\n")),
                Arguments.of(Limit.UNPACKED_BYTES, 400, ViewKind.NETWORK, Texts.gzip(bytes("a,b\n".repeat(100)))),
                Arguments.of(Limit.UNPACKED_BYTES, 400, ViewKind.NETWORK, Texts.zip(Map.of("a", "a,b\n".repeat(100)))),
                Arguments.of(Limit.UNPACKED_BYTES, unpacked, ViewKind.NETWORK, book),
                Arguments.of(Limit.LINE_LENGTH, 5, ViewKind.NETWORK, bytes("a,b\r\nb,ccc\r\n")),
                Arguments.of(Limit.NESTING, 3, ViewKind.NETWORK, bytes("graph [ node [ id 1 x [ y 1 ] ] ]")),
                Arguments.of(
                        Limit.NESTING,
                        4,
                        ViewKind.NETWORK,
                        bytes("<graphml><graph><data><x/></data></graph></graphml>")),
                Arguments.of(Limit.UNPACKED_BYTES, 400, ViewKind.NETWORK, Zstd.compress(bytes("a,b\n".repeat(100)))),
                Arguments.of(
                        Limit.NESTING,
                        3,
                        ViewKind.FEATURES,
                        bytes("{\"id\": \"a\", \"x\": [[1]]}\n{\"id\": \"b\", \"x\": [[2]]}")),
                Arguments.of(
                        Limit.NESTING,
                        4,
                        ViewKind.NETWORK,
                        bytes("{\"x\": [[[1]]], \"links\": [{\"source\": 1, \"target\": 2}]}")),
                Arguments.of(
                        Limit.NESTING,
                        4,
                        ViewKind.NETWORK,
                        bytes("<gexf><graph><nodes><node id='a'/></nodes></graph></gexf>")),
                Arguments.of(Limit.NODES, 3, ViewKind.NETWORK, bytes("a,b\nb,c\n")),
                Arguments.of(Limit.NODES, 7, ViewKind.NETWORK, bytes("*Vertices 7\n")),
                Arguments.of(Limit.NODES, 2, ViewKind.FEATURES, bytes("a,1\nb,2\n")),
                Arguments.of(Limit.EDGES, 2, ViewKind.NETWORK, bytes("a,b\nb,c\n")),
                Arguments.of(Limit.COLUMNS, 3, ViewKind.FEATURES, bytes("a,1,2\nb,2,3\n")),
                Arguments.of(Limit.COLUMNS, 2, ViewKind.NETWORK, book),
                Arguments.of(Limit.CELLS, 4, ViewKind.FEATURES, bytes("a,1,2\nb,2,3\n")),
                Arguments.of(Limit.COMMUNITIES, 2, ViewKind.MEMBERSHIPS, bytes("a,x\nb,y\n")),
                Arguments.of(Limit.COMMUNITIES, 2, ViewKind.MEMBERSHIPS, bytes("a,0.5,0.5\nb,1,0\n")));
    }

    @ParameterizedTest
    @MethodSource("filesAndTheirSizes")
    void readsUpToALimitAndRefusesOnePast(Limit limit, int size, ViewKind kind, byte[] file) {
        System.setProperty(limit.property(), Integer.toString(size));
        Texts.read(kind, file, "");

        System.setProperty(limit.property(), Integer.toString(size - 1));
        assertThatThrownBy(() -> Texts.read(kind, file, ""))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("file", "CROSSVIEW_MAX_" + limit);
    }

    @Test
    void refusesALimitThatIsNoNumber() {
        System.setProperty(Limit.NODES.property(), "many");

        assertThatThrownBy(Limit.NODES::value).hasMessageContainingAll("CROSSVIEW_MAX_NODES", "'many'");
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
