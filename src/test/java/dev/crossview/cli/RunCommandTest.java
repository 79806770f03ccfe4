package dev.crossview.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.crossview.Shared;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
    private static final String ADVICE = "examples/advice.tsv";
    private static final String FRIENDSHIP = "examples/friendship.tsv";

    @TempDir
    private Path folder;

    private record Run(int status, String out, String err) {
        JsonNode json() throws IOException {
            return new ObjectMapper().readTree(out);
        }
    }

    private static Run run(String... flags) {
        return command(
                Stream.concat(Stream.of("run", "--direct"), Stream.of(flags)).toArray(String[]::new));
    }

    private static Run command(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        return new Run(Main.run(new PrintWriter(out), new PrintWriter(err), args), out.toString(), err.toString());
    }

    @Test
    void theReadmeShowsWhatItsExamplePrints() throws IOException {
        Run run = command("compare", "--network", ADVICE, "--network", FRIENDSHIP);

        assertThat(run.status()).isZero();
        assertThat(Files.readString(Path.of("README.md")))
                .containsIgnoringWhitespaces(run.out().substring(0, run.out().indexOf("\n\n200 shared nodes")));
        assertThat(run.err()).contains("Permuting");
    }

    @Test
    void compareIsRunWithOtherDefaults() throws IOException {
        String views = "--network " + ADVICE + " --network " + FRIENDSHIP + " --network " + ADVICE
                + " --name again --permutations 99 --json";

        JsonNode compared = command(("compare " + views).split(" ")).json();
        JsonNode plain = command(("compare --agreement=false --method g-test " + views).split(" "))
                .json();

        assertThat(((ObjectNode) compared).put("dataset", "run"))
                .isEqualTo(run(("--method adaptive --agreement --pairwise " + views).split(" "))
                        .json());
        assertThat(compared.at("/agreements/1/value").asDouble()).isEqualTo(1, within(1e-9));
        assertThat(compared.at("/differences/0/upper").asDouble()).isNegative();
        assertThat(plain.get("agreements")).isEmpty();
        assertThat(plain.at("/tests/0/method").asText()).isEqualTo("G_TEST");
    }

    @Test
    void theHeadingNamesEveryViewHoweverLong() {
        String first = "a".repeat(50);
        String second = "b".repeat(50);

        Run run = run(
                "--network", ADVICE, "--name", first, "--network", FRIENDSHIP, "--name", second, "--permutations=9");

        assertThat(run.out()).contains("P²LRT of " + first + " × " + second + ":");
    }

    @Test
    void shuffledAndReversedLinesGiveTheSameJson() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(Path.of(ADVICE)).stream()
                .skip(1)
                .map(line -> line.replaceAll("(.*)\t(.*)", "$2,$1"))
                .toList());
        Collections.shuffle(lines, new Random(1));
        Path shuffled = Files.write(folder.resolve("advice.csv"), lines);

        JsonNode original = run("--network", ADVICE, "--network", FRIENDSHIP, "--json", "--threads", "1")
                .json();
        JsonNode changed = run("--network", shuffled.toString(), "--network", FRIENDSHIP, "--json", "--threads", "3")
                .json();

        assertThat(original.get("status").asText()).isEqualTo("COMPLETED");
        assertThat(((ObjectNode) changed.get("provenance")).remove("inputs"))
                .isNotEqualTo(((ObjectNode) original.get("provenance")).remove("inputs"));
        assertThat(changed).isEqualTo(original);
    }

    @Test
    void anUnreadableFileEndsInAFailedResult() throws IOException {
        Run run = run("--network", ADVICE, "--network", "absent.tsv", "--json");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.json().get("status").asText()).isEqualTo("FAILED");
        assertThat(run.json().at("/error/message").asText()).contains("absent.tsv");
        assertThat(run.err()).contains("absent.tsv").doesNotContain("\tat ");
    }

    @ParameterizedTest
    @CsvSource({
        "--permutations=0, --permutations must be from 1",
        "--k=201, K = 201",
        "--model=VVV, does not apply to --network",
        "--method=chi, 'one of p2lrt, g-test, bestest'",
        "--threads=0, --threads must be from 1",
        "--permutatons=9, --permutations",
        "--bootstrap-servers=localhost:1, not both"
    })
    void badUsageNamesItsCause(String flag, String cause) {
        Run run = run("--network", ADVICE, "--network", FRIENDSHIP, flag);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(cause);
    }

    @Test
    void twoLayersOfALawFirmGiveTheAuthorsStatistic() throws IOException {
        JsonNode result = lawFirm(2);

        assertThat(result.get("nodes").asInt()).isEqualTo(71);
        assertThat(result.at("/tests/0/statistic").asDouble()).isBetween(13.25, 13.35);
    }

    @Test
    void allThreeLayersAreTestedTogetherAndInPairs() throws IOException {
        JsonNode mutual = lawFirm(3).get("tests");
        JsonNode pairs = lawFirm(3, "--pairwise");

        assertThat(mutual.at("/0/c/shape")).hasSize(3);
        assertThat(mutual.at("/0/pValue").asDouble()).isEqualTo(0.005);
        assertThat(pairs.get("nodes").asInt())
                .as("one lawyer is not in the third layer")
                .isEqualTo(70);
        assertThat(pairs.findValuesAsText("adjustedPValue")).containsExactly("0.015", "0.015", "0.015");
    }

    private static JsonNode lawFirm(int layers, String... more) throws IOException {
        String file = Shared.path("data/lazega/Lazega-Law-Firm_multiplex.edges").toString();
        List<String> flags = new ArrayList<>(List.of("--json", "--permutations", "199"));
        flags.addAll(List.of(more));
        for (int layer = 1; layer <= layers; layer++) {
            flags.addAll(List.of("--network", file, "--where", "layer=" + layer));
        }
        return run(flags.toArray(String[]::new)).json();
    }
}
