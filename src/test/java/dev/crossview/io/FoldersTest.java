package dev.crossview.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.SourcedView;
import dev.crossview.view.ViewKind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FoldersTest {
    @TempDir
    Path folder;

    @AfterEach
    void restoreLimits() {
        Stream.of(Limit.values()).map(Limit::property).forEach(System::clearProperty);
    }

    @Test
    void joinsPartsWhateverTheirCompressionAndOrderOfColumns() throws IOException {
        write("part-00000.csv", "");
        write("part-00001.csv.gz", Texts.gzip(bytes("src,dst,weight\na,b,2\n")));
        write("part-00002.csv.zst", Zstd.compress(bytes("weight,src,dst\n3,b,c")));
        write("part-00003.csv", "src,dst,weight\n");
        write("part-00004.csv", "c,d,4\n");
        write("_SUCCESS", "");
        write(".part-00001.csv.gz.crc", "\0");

        assertThat(read("weighted=true")).isEqualTo("a-b:2 b-c:3 c-d:4");
    }

    @Test
    void makesAColumnOfEachLevelOfPartitions() throws IOException {
        write("layer=at%20work/part-0.json", "{\"src\": \"a\", \"dst\": \"b\"}\n");
        write("layer=home/part-0.json", "{\"dst\": \"c\", \"src\": \"b\"}\n");

        Map<String, SourcedView> layers =
                ViewReader.layers(folder, ReadOptions.defaults().withDirected(true));

        assertThat(layers.keySet()).containsExactly("at-work", "home");
        assertThat(Texts.spell(layers.get("home").view())).isEqualTo("b>c");
    }

    @Test
    void readsPartsOfParquetAlsoFromAZip() throws IOException {
        write("part-00000.snappy.parquet", ParquetTest.bytes("edges-snappy.parquet"));
        write("part-00001.zstd.parquet", ParquetTest.bytes("edges-zstd.parquet"));
        byte[] zip = Texts.zip(
                Map.of("out/_SUCCESS", "", "out/part-0.csv", "src,dst\na,b\n", "out/part-1.csv", "src,dst\nb,c\n"));

        assertThat(read(""))
                .isEqualTo(Texts.spell(Texts.read(ViewKind.NETWORK, ParquetTest.bytes("edges.csv"), "")
                        .view()));
        assertThat(Texts.spell(Texts.read(ViewKind.NETWORK, zip, "").view())).isEqualTo("a-b b-c");
    }

    @Test
    void namesThePartAndLineOfAFault() throws IOException {
        write("part-0.csv", "src,dst\na,b\nb,c\n");
        write("part-1.csv", "src,dst\nc,\n");
        write("part-2.csv", "src,dst\nc,d\n");

        assertThatThrownBy(() -> read("")).hasMessageContaining("line 2 of part-1.csv");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            notes.csv         | a,b          | has 'notes.csv'
            _delta_log/0.json | {}           | outdated
            part-1.csv        | src,dst,type | has the columns
            """)
    void refusesWhatIsNotOneTable(String name, String text, String complaint) throws IOException {
        write("part-0.csv", "src,dst\na,b\n");
        write(name, text);

        assertThatThrownBy(() -> read("")).isInstanceOf(InputException.class).hasMessageContaining(complaint);
    }

    @ParameterizedTest
    @CsvSource({"FILE_BYTES, 50", "UNPACKED_BYTES, 500", "NESTING, 1"})
    void countsAllPartsAgainstTheLimits(Limit limit, String value) throws IOException {
        write("a=1/part-0.gz", Texts.gzip(bytes("a,b\n".repeat(100))));
        write("a=1/part-1.gz", Texts.gzip(bytes("a,b\n".repeat(100))));
        System.setProperty(limit.property(), value);

        assertThatThrownBy(() -> read("header=false")).hasMessageContaining("CROSSVIEW_MAX_" + limit);
    }

    @Test
    void refusesZstdThatIsCutShort() {
        byte[] packed = Zstd.compress(bytes("a,b\nb,c\nc,d\n"));

        assertThatThrownBy(() -> Texts.read(ViewKind.NETWORK, Arrays.copyOf(packed, packed.length - 4), ""))
                .hasMessageContaining("cut short");
    }

    private String read(String options) {
        return Texts.spell(ViewReader.read(ViewKind.NETWORK, folder, Texts.options(options))
                .view());
    }

    private void write(String name, String text) throws IOException {
        write(name, bytes(text));
    }

    private void write(String name, byte[] bytes) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.write(folder.resolve(name), bytes);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
