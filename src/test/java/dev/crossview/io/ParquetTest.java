package dev.crossview.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.SourcedView;
import dev.crossview.view.ViewKind;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** Against files that pyarrow wrote, by the script beside them. */
class ParquetTest {
    static final List<String> EDGES = List.of("none", "snappy", "gzip", "zstd", "v2", "delta");

    @AfterEach
    void restoreLimits() {
        Stream.of(Limit.values()).map(Limit::property).forEach(System::clearProperty);
    }

    @ParameterizedTest
    @FieldSource("EDGES")
    void readsWhatTheSameCsvGives(String form) {
        String options = "weighted=true directed=true min-weight=0.7";
        SourcedView csv = Texts.read(ViewKind.NETWORK, bytes("edges.csv"), options);
        SourcedView parquet = Texts.read(ViewKind.NETWORK, bytes("edges-" + form + ".parquet"), options);

        assertThat(Texts.spell(parquet.view()))
                .isEqualTo(Texts.spell(csv.view()))
                .contains("é", ":0.7 ");
        assertThat(parquet.cleaning()).isEqualTo(csv.cleaning());
        assertThat(parquet.warnings()).singleElement().asString().contains("8 edges", "row 1.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FEATURES    | types  |               | [single,half,price,flag,at.x,vector.1,vector.2] 18446744073709551615:0.7,0.5,12.25,1,1,1.5,2 7:-2,-3,-1,0,2,3,4.5
            MEMBERSHIPS | types  | columns=day   | 18446744073709551615:2020-01-02 7:2021-03-04
            MEMBERSHIPS | labels |               | a:x b:y c:x
            NETWORK     | matrix | weighted=true | a-b:2 c
            NETWORK     | lists  | directed=true | a>b a>c b>c b>d e>a
            """)
    void readsEveryKindOfView(ViewKind kind, String name, String options, String expected) {
        assertThat(Texts.spell(
                        Texts.read(kind, bytes(name + ".parquet"), options).view()))
                .isEqualTo(expected);
    }

    @Test
    void namesACodecThatItLacks() {
        assertThatThrownBy(() -> Texts.read(ViewKind.NETWORK, bytes("edges-brotli.parquet"), ""))
                .hasMessageContainingAll("BROTLI", "snappy");
    }

    @ParameterizedTest
    @CsvSource({
        "EDGES, 2999999, repeats",
        "UNPACKED_BYTES, 500, edges-zstd",
        "COLUMNS, 2, edges-none",
        "NESTING, 2, lists"
    })
    void keepsToTheLimits(Limit limit, String value, String name) {
        System.setProperty(limit.property(), value);

        assertThatThrownBy(() -> Texts.read(ViewKind.NETWORK, bytes(name + ".parquet"), ""))
                .hasMessageContaining("CROSSVIEW_MAX_" + limit);
    }

    @Test
    void damageEndsInAViewOrAnInputErrorWithLittleMemory() {
        var thread = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        int rounds = Integer.getInteger("fuzz.rounds", 8_000) / 8;
        List<byte[]> files = Stream.concat(EDGES.stream().map(form -> "edges-" + form), Stream.of("types", "lists"))
                .map(name -> bytes(name + ".parquet"))
                .toList();
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            SplittableRandom random = new SplittableRandom(round);
            byte[] file = files.get(round % files.size()).clone();
            int at = 5 + random.nextInt(file.length - 5);
            // A run of high bytes makes a huge count out of a small one.
            Arrays.fill(file, at, Math.min(file.length, at + random.nextInt(5)), (byte) 0xFF);
            file[Math.min(file.length - 1, at + random.nextInt(5))] = (byte) random.nextInt(256);
            long before = thread.getCurrentThreadAllocatedBytes();
            try {
                Texts.read(round % files.size() == EDGES.size() ? ViewKind.FEATURES : ViewKind.NETWORK, file, "");
            } catch (InputException e) {
                refused++;
            }
            assertThat(thread.getCurrentThreadAllocatedBytes() - before)
                    .as("round %d", round)
                    .isLessThan(64L << 20);
        }
        assertThat(refused).isBetween(rounds / 5, rounds - 1);
    }

    static byte[] bytes(String name) {
        try (InputStream in = ParquetTest.class.getResourceAsStream("parquet/" + name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
