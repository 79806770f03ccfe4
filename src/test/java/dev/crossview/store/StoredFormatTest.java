package dev.crossview.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.SourcedView;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StoredFormatTest {
    static Stream<Arguments> goldenFiles() {
        return Stream.of(
                Arguments.of("network-1.bin", StoredFormat.VIEW, Samples.sourced(Samples.network())),
                Arguments.of("features-1.bin", StoredFormat.VIEW, Samples.sourced(Samples.features())),
                Arguments.of("labels-1.bin", StoredFormat.VIEW, Samples.sourced(Samples.labels())),
                Arguments.of("fit-1.bin", StoredFormat.FIT, Samples.fit()),
                Arguments.of("network-2.bin", StoredFormat.VIEW, Samples.sourced(Samples.weightedNetwork())),
                Arguments.of("fit-2.bin", StoredFormat.FIT, Samples.weightedFit()),
                Arguments.of("fit-3.bin", StoredFormat.FIT, Samples.multiscaleFit()),
                Arguments.of("fit-4.bin", StoredFormat.FIT, Samples.crossFit()),
                Arguments.of("doubles-1.bin", StoredFormat.DOUBLES, Samples.rows()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("goldenFiles")
    <T> void readsAndWritesTheGoldenFiles(String name, StoredFormat<T> format, T value) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/golden/store/" + name)) {
            byte[] golden = in.readAllBytes();
            assertThat(bytes(format, value)).isEqualTo(golden);
            assertThat(read(format, golden))
                    .usingRecursiveComparison()
                    .withEqualsForType(Double::equals, Double.class)
                    .isEqualTo(value);
        }
    }

    @Test
    void everyVersionOfEveryFormatHasAGoldenFile() throws IOException {
        Set<String> found = new HashSet<>();
        for (Arguments golden : goldenFiles().toList()) {
            try (InputStream file = getClass().getResourceAsStream("/golden/store/" + golden.get()[0])) {
                byte[] bytes = file.readAllBytes();
                BinaryReader in = new BinaryReader(new ByteArrayInputStream(bytes), bytes.length);
                found.add(in.text() + " " + in.int32());
            }
        }

        assertThat(found)
                .containsExactlyInAnyOrderElementsOf(Stream.of(
                                StoredFormat.VIEW, StoredFormat.FIT, StoredFormat.DOUBLES)
                        .flatMap(format -> IntStream.rangeClosed(1, format.latest())
                                .mapToObj(version -> format.name() + " " + version))
                        .toList());
    }

    @Test
    void keepsValuesThatCrossBufferBoundaries() throws IOException {
        NetworkBuilder builder = Network.builder().addNode("é".repeat(100_000));
        Random random = new Random(1);
        for (int edge = 0; edge < 100_000; edge++) {
            builder.addEdge("n" + random.nextInt(20_000), "n" + random.nextInt(20_000));
        }
        SourcedView view = SourcedView.of(builder.build());

        SourcedView copy = read(StoredFormat.VIEW, bytes(StoredFormat.VIEW, view));

        assertThat(SourcedView.of(copy.view()).sha256()).isEqualTo(view.sha256());
    }

    static <T> byte[] bytes(StoredFormat<T> format, T value) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        format.write(value, out);
        return out.toByteArray();
    }

    private static <T> T read(StoredFormat<T> format, byte[] bytes) throws IOException {
        return format.read(new ByteArrayInputStream(bytes), bytes.length);
    }
}
