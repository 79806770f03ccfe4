package dev.crossview.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.crossview.view.Cleaning;
import dev.crossview.view.ContentHash;
import dev.crossview.view.InputException;
import dev.crossview.view.SourcedView;
import dev.crossview.view.ViewKind;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Encodings, archives, workbooks and streams. */
class BytesTest {
    private static final String TEXT = "source,target\nZoë,Renée\nRenée,€uro\n";
    private static final String EDGES = "Renée-Zoë Renée-€uro";

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true"
    })
    void readsUnicode(String encoding, boolean mark) {
        SourcedView source = network(((mark ? "\uFEFF" : "") + TEXT).getBytes(Charset.forName(encoding)), "");

        assertThat(Texts.spell(source.view())).isEqualTo(EDGES);
        assertThat(source.warnings()).isEmpty();
    }

    @Test
    void fallsBackToWindows1252HoweverLateTheFirstAccentComes() {
        SourcedView source =
                network(("# padding\n".repeat(30_000) + TEXT).getBytes(Charset.forName("windows-1252")), "separator=,");

        assertThat(Texts.spell(source.view())).isEqualTo(EDGES);
        assertThat(Texts.codes(source)).containsExactly("ENCODING_GUESSED");
    }

    @Test
    void findsTheSeparatorBelowAnyAmountOfComments() {
        assertThat(Texts.spell(Texts.read(ViewKind.NETWORK, "# padding\n".repeat(30_000) + "a b\nb c", "")
                        .view()))
                .isEqualTo("a-b b-c");
    }

    @Test
    void takesAnEncodingThatIsGiven() {
        byte[] bytes = "Łódź,Gdańsk".getBytes(Charset.forName("ISO-8859-2"));

        assertThat(Texts.spell(network(bytes, "encoding=latin2").view())).isEqualTo("Gdańsk-Łódź");
    }

    @Test
    void refusesMixedEncodings() {
        byte[] bytes = (TEXT + "a,b?\n").getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 2] = (byte) 0xE9;

        assertThatThrownBy(() -> network(bytes, "")).hasMessageContainingAll("line 4", "--encoding");
        bytes[2] = (byte) 0xE9;
        assertThatThrownBy(() -> network(bytes, "")).hasMessageContainingAll("line 1", "--encoding");
    }

    @Test
    void composesAccents() {
        assertThat(Texts.spell(Texts.read(ViewKind.NETWORK, Normalizer.normalize(TEXT, Normalizer.Form.NFD), "")
                        .view()))
                .isEqualTo(EDGES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void countsLinesUnderEveryEndingAndPastTheSample(String ending) {
        String text = ("a,b" + ending).repeat(50_000) + "c," + ending;

        assertThatThrownBy(() -> Texts.read(ViewKind.NETWORK, text, "")).hasMessageContaining("line 50001:");
    }

    @Test
    void countsWhatItDrops() {
        String text = "from,to,weight,type\na,b,1,x\na,b,2,x\nb,a,3,x\nb,a,1,x\nc,c,1,x\nb,c,0,x\nc,d,1,y\na,b,1,x\n";

        assertThat(Texts.read(ViewKind.NETWORK, text, "where=type=x").cleaning())
                .isEqualTo(new Cleaning(1, 3, 1, 2, 1, 1, 0));
    }

    @Test
    void readsEveryGzipMemberFromASlowPipeAndHashesWhatItWasGiven() {
        byte[] first = Texts.gzip("a,b\n".getBytes(StandardCharsets.UTF_8));
        byte[] second = Texts.gzip("b,c\n".getBytes(StandardCharsets.UTF_8));
        InputStream pipe = new SequenceInputStream(new ByteArrayInputStream(first), new ByteArrayInputStream(second));
        MessageDigest digest = ContentHash.sha256();
        digest.update(first);

        SourcedView source = ViewReader.read(ViewKind.NETWORK, pipe, "pipe", ReadOptions.defaults());

        assertThat(Texts.spell(source.view())).isEqualTo("a-b b-c");
        assertThat(source.sha256()).isEqualTo(HexFormat.of().formatHex(digest.digest(second)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s,b\n", "<graphml><graph><node id='%s'/></graph></graphml>", "graph [ node [ id %s ] ]"})
    void refusesGzipThatIsCutShort(String form) {
        byte[] whole = Texts.gzip((form.formatted("a") + "\n".repeat(300_000)).getBytes(StandardCharsets.UTF_8));

        assertThat(catchThrowableOfType(InputException.class, () -> network(Arrays.copyOf(whole, whole.length - 4), ""))
                        .code())
                .isEqualTo("CORRUPT_FILE");
    }

    @Test
    void doesNotBlameTheContentForAStreamThatFails() {
        InputStream failing =
                new FilterInputStream(
                        new ByteArrayInputStream("a,b\n".repeat(99_999).getBytes(StandardCharsets.UTF_8))) {
                    @Override
                    public int read(byte[] buffer, int offset, int length) throws IOException {
                        if (available() == 0) {
                            throw new EOFException("connection lost");
                        }
                        return super.read(buffer, offset, length);
                    }
                };

        assertThatThrownBy(() -> ViewReader.read(ViewKind.NETWORK, failing, "upload", ReadOptions.defaults()))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("connection lost");
    }

    @Test
    void readsAZipOfOneFileOnly() {
        assertThat(Texts.spell(network(Texts.zip(Map.of("x/net.csv", TEXT, "__MACOSX/._net.csv", "")), "")
                        .view()))
                .isEqualTo(EDGES);
        assertThatThrownBy(() -> network(Texts.zip(Map.of("a.csv", TEXT, "b.csv", TEXT)), ""))
                .hasMessageContaining("'a.csv', 'b.csv'");
    }

    @Test
    void refusesAZipWhoseChecksumIsWrong() {
        byte[] zip = Texts.zip(Map.of("a.csv", TEXT));
        zip[new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 16] ^= 1;

        assertThatThrownBy(() -> network(zip, "")).hasMessageContaining("damaged");
    }

    @Test
    void readsWorkbookCellsAsTheyAreShown() {
        SourcedView source = network(
                Xlsx.of(List.of(List.of(
                        List.of("", "source", "target"),
                        List.of("", 7.0, 4.5670945678E10),
                        List.of("", new Xlsx.Styled(7, 2), 1.5),
                        List.of("", "1e5", new Xlsx.Styled(44806, 1))))),
                "");

        assertThat(Texts.spell(source.view())).isEqualTo("007-1.5 1e5-2022-09-02 45670945678-7");
        assertThat(Texts.codes(source)).containsExactly("DATE_CELLS");
    }

    @Test
    void choosesASheet() {
        byte[] book = Xlsx.of(List.of(List.of(), List.of(List.of("a", "b")), List.of(List.of("c", "d"))));

        assertThat(Texts.spell(network(book, "").view())).isEqualTo("a-b");
        assertThat(Texts.codes(network(book, ""))).containsExactly("SEVERAL_SHEETS");
        assertThat(Texts.spell(network(book, "sheet=sheet3").view())).isEqualTo("c-d");
        assertThat(Texts.spell(network(book, "sheet=3").view())).isEqualTo("c-d");
        assertThatThrownBy(() -> network(book, "sheet=Data")).hasMessageContaining("'Sheet1', 'Sheet2', 'Sheet3'");
    }

    @Test
    void resolvesNoExternalEntity(@TempDir Path directory) throws IOException {
        Path other = Files.writeString(directory.resolve("other.txt"), "leaked");
        String doctype = "<!DOCTYPE x [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>";
        String graph = doctype + "<graphml><graph><node id='n0'><data key='name'>&e;</data></node></graph></graphml>";
        Map<String, String> book = Xlsx.parts(List.of(List.of(List.of("a", "HERE"))));
        book.compute("xl/worksheets/sheet1.xml", (name, xml) -> doctype + xml.replace("HERE", "&e;"));

        for (byte[] bytes : List.of(graph.getBytes(StandardCharsets.UTF_8), Texts.zip(book))) {
            assertThatThrownBy(() -> network(bytes, ""))
                    .isInstanceOf(InputException.class)
                    .hasMessageNotContaining("leaked");
        }
    }

    @Test
    void namesAFileThatCannotBeRead(@TempDir Path directory) {
        assertThatThrownBy(() -> ViewReader.network(directory.resolve("absent.tsv")))
                .hasMessageContainingAll("absent.tsv", "no such file");
        assertThatThrownBy(() -> ViewReader.network(directory)).hasMessageContaining("directory");
    }

    @Test
    void readsStrataAndIds() {
        assertThat(Texts.spell(
                        ViewReader.strata(stream("id,site\na,x\nb,y\n"), "file").view()))
                .isEqualTo("a:x b:y");
        assertThatThrownBy(() -> ViewReader.strata(stream("id,p,q\na,0.5,0.5\n"), "file"))
                .hasMessageContaining("one label");
        assertThat(Texts.ids(stream("id\nb\n007\n"), "file", ReadOptions.defaults()))
                .containsExactly("007", "b");
        assertThat(Texts.ids(stream("n1\n"), "file", ReadOptions.defaults())).containsExactly("n1");
        assertThat(Texts.ids(
                        stream("ann\n1\n2\n3.5\n"),
                        "file",
                        ReadOptions.defaults().with(Map.of("header", "false"))))
                .containsExactly("1", "2", "3.5", "ann");
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }

    private static SourcedView network(byte[] bytes, String options) {
        return Texts.read(ViewKind.NETWORK, bytes, options);
    }
}
