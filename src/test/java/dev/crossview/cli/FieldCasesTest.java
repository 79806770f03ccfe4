package dev.crossview.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.Shared;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Files as R, pandas, NetworkX, Gephi, QIIME and Spark write them, against the resource {@code field.txt}. */
class FieldCasesTest {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
    private static final Pattern CODE = Pattern.compile("\\[([A-Z_]{5,})]");

    /** What a fit says of these small views is not at issue here. */
    private static final Set<String> OF_FITS = Set.of("ONE_COMMUNITY", "K_CAPPED");

    @TestFactory
    Stream<DynamicTest> readsOrRefusesEachCase() throws IOException {
        Path folder = Shared.path("field");
        Map<String, String> arguments = Files.readAllLines(folder.resolve("cases.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .collect(Collectors.toMap(cells -> cells[0], cells -> cells[1]));
        List<List<String>> expected = expectations();

        assertThat(expected.stream().map(cells -> cells.get(0))).containsAll(arguments.keySet());
        return expected.stream()
                .map(cells -> DynamicTest.dynamicTest(cells.get(0), () -> {
                    String[] name = cells.get(0).split(" \\+ ", 2);
                    String line = arguments
                            .get(name[0])
                            .replaceFirst(
                                    "--(network|features|memberships) \\S+", "$0 " + (name.length > 1 ? name[1] : ""));
                    check(words(line, folder), cells);
                }));
    }

    private static void check(String[] arguments, List<String> expected) {
        StringWriter printed = new StringWriter();
        PrintWriter out = new PrintWriter(printed);
        int status = Main.run(out, out, arguments);
        out.flush();
        String text = printed.toString().replaceAll(" +", " ");

        assertThat(status).as(text).isEqualTo(Integer.parseInt(expected.get(1)));
        assertThat(CODE.matcher(text)
                        .results()
                        .map(code -> code.group(1))
                        .filter(code -> !OF_FITS.contains(code))
                        .collect(Collectors.joining(" ")))
                .as(text)
                .isEqualTo(expected.get(2));
        for (String phrase : expected.subList(3, expected.size())) {
            assertThat(text.contains(phrase.replaceFirst("^!", "")))
                    .as("%s in %s", phrase, text)
                    .isEqualTo(!phrase.startsWith("!"));
        }
    }

    private static List<List<String>> expectations() throws IOException {
        try (InputStream in = FieldCasesTest.class.getResourceAsStream("field.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> Arrays.stream(line.split("\\|", -1))
                            .map(String::strip)
                            .toList())
                    .toList();
        }
    }

    private static String[] words(String line, Path folder) {
        return WORD.matcher(line)
                .results()
                .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
                .map(word -> Files.exists(folder.resolve(word))
                        ? folder.resolve(word).toString()
                        : word)
                .toArray(String[]::new);
    }
}
