package dev.crossview.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
    @TempDir
    Path directory;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void showsWhatWasDetectedReadAndDropped() throws IOException {
        assertThat(inspect("--network", "from;to;weight;type\nann;bo;2,5;x\nbo;ann;1;y\nbo;bo;1;x\nbo;cy;0;x\n"))
                .isZero();

        assertThat(out.toString()).isEqualToNormalizingNewlines("""
                2 nodes, 1 edge

                Detected
                  format            edge list
                  encoding          UTF-8
                  separator         semicolon
                  header            line 1
                  endpoints         column 'from' and column 'to'
                  weight            column 'weight'
                  layer             column 'type'
                  decimal mark      comma

                First edges
                  ann  bo
                  bo   ann

                Dropped
                  1 self-loop
                  1 reversed edge
                  1 weight
                  1 row of weight 0
                """);
        assertThat(err.toString()).contains("--where type=x");
    }

    @Test
    void printsJson() throws IOException {
        assertThat(inspect("--features", "id,x,y,note\n007,1,2,a\nb,3,,c\n", "--drop-incomplete", "--json"))
                .isZero();

        JsonNode json = new ObjectMapper().readTree(out.toString());
        assertThat(json.get("nodes").intValue()).isEqualTo(1);
        assertThat(json.get("columns").intValue()).isEqualTo(2);
        assertThat(json.get("preview")).hasToString("[[\"007\",\"1\",\"2\"]]");
        assertThat(json.at("/cleaning/incompleteRows").intValue()).isEqualTo(1);
        assertThat(json.at("/warnings/0/code").textValue()).isEqualTo("TEXT_COLUMNS");
    }

    @Test
    void exitsWithTwoForBadInput() throws IOException {
        assertThat(inspect("--network", "a,b\nb,\n")).isEqualTo(2);

        assertThat(out.toString()).isEmpty();
        assertThat(err.toString()).contains("line 2", "EMPTY_ID").doesNotContain("\tat ");
    }

    @Test
    void refusesAnEndlessLineOnStandardInputUnderASmallHeap() throws Exception {
        Path packed = directory.resolve("line.gz");
        try (OutputStream gzip = new GZIPOutputStream(Files.newOutputStream(packed))) {
            byte[] megabyte = "x".repeat(1 << 20).getBytes(StandardCharsets.UTF_8);
            for (int i = 0; i < 200; i++) {
                gzip.write(megabyte);
            }
        }
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "inspect",
                        "--network",
                        "-")
                .redirectInput(Redirect.from(packed.toFile()))
                .redirectErrorStream(true)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("standard input, line 1", "CROSSVIEW_MAX_LINE_LENGTH");
        assertThat(process.waitFor()).isEqualTo(2);
    }

    private int inspect(String kind, String text, String... options) throws IOException {
        Path file = Files.writeString(directory.resolve("view.txt"), text);
        String[] arguments = Stream.concat(Stream.of("inspect", kind, file.toString()), Stream.of(options))
                .toArray(String[]::new);
        return Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    }
}
