package dev.crossview.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.crossview.Program;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.DeadLetter;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.Verdict;
import dev.crossview.service.Cases;
import dev.crossview.service.CrossviewProcess;
import dev.crossview.service.Deployment;
import dev.crossview.service.client.DeadLetters;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code serve}, {@code run}, {@code publish}, {@code results} and {@code dead-letters}, as a user types them. */
@Timeout(300)
class ServiceCommandsTest {
    private static final String VIEWS =
            "--network examples/advice.tsv --network examples/friendship.tsv --permutations 300";

    private static Deployment deployment;

    @TempDir
    Path folder;

    private record Output(int status, String out, String err) {
        JsonNode json() throws IOException {
            assertThat(status).as(err).isZero();
            return new ObjectMapper().readTree(out);
        }
    }

    @BeforeAll
    static void start(@TempDir Path store) {
        deployment = Deployment.withAllRoles(store, Map.of("settle", "0"));
    }

    @AfterAll
    static void stop() throws Exception {
        deployment.close();
    }

    private static List<String> words(String line, List<String> more) {
        return Stream.concat(Stream.of(line.split(" ")), more.stream()).toList();
    }

    private static Output crossview(String line, List<String> more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out), new PrintWriter(err), words(line, more).toArray(String[]::new));
        return new Output(status, out.toString(), err.toString());
    }

    private static Output deployed(String line, String... more) {
        return crossview(
                line,
                Stream.concat(deployment.flags().stream(), Stream.of(more)).toList());
    }

    @Test
    void runOnADeploymentPrintsWhatDirectDoesAndDeletesItsDataset() {
        String command = "run --json --full-null " + VIEWS;
        assertThat(Cases.essence(deployed(command).out()))
                .contains("COMPLETED")
                .isEqualTo(Cases.essence(crossview(command, List.of("--direct")).out()));
        deployment.first(
                Topic.RECEIPTS,
                Receipt.class,
                it -> it.getDataset().startsWith("run-") && it.getStatus() == Verdict.DELETED);
    }

    @Test
    void aScreenIsTheSameOnADeploymentAndPublishedAsItIsDirectly() throws IOException {
        crossview(
                "simulate layers --n 80 --s 0.15 --layers 5 --families 1 --family-size 3 --delta 1 --r 20",
                List.of("--out=" + folder));
        List<String> views = List.of("--network=" + folder.resolve("layers.tsv"), "--layers", "--fdr=0.1");
        String[] flags = views.toArray(String[]::new);
        Path out = folder.resolve("out");

        String direct = Cases.essence(
                crossview("screen --direct --json --out " + out, views).out());

        assertThat(direct).contains("\"method\":\"ADAPTIVE\"", "\"related\":true");
        assertThat(Cases.essence(Files.readString(out.resolve("result.json")))).isEqualTo(direct);
        assertThat(Cases.essence(deployed("screen --json", flags).out())).isEqualTo(direct);
        assertThat(deployed("publish screen --screen --wait", flags).out())
                .contains("10 pairs tested", "Strongest pairs");
        assertThat(Cases.essence(deployed("results screen --json").out())).isEqualTo(direct);
        assertThat(deployed("results screen").out()).contains("screen of 5 views");
        assertThat(deployed("results screen --pairs").out()).isEqualTo(Files.readString(out.resolve("pairs.csv")));
        assertThat(deployed("results screen --pairs --json --offset 8 --limit 5")
                        .json()
                        .get("tests"))
                .hasSize(2);
        assertThat(deployed("results screen --pairs --revision 2").err()).contains("NO_SCREEN");
    }

    @Test
    void publishChangesADatasetAndResultsFollowsIt() throws IOException {
        try (CrossviewProcess follower =
                new CrossviewProcess(List.of(), words("results office --follow", deployment.flags()))) {
            JsonNode first = deployed("publish office --wait --json " + VIEWS).json();
            Path edge = Files.write(
                    folder.resolve("edge.tsv"),
                    Files.readAllLines(Path.of("examples/advice.tsv")).subList(0, 2));

            JsonNode second = deployed("publish office --wait --json", "--remove-edges=advice=" + edge)
                    .json();
            assertThat(second.at("/revision").asInt()).isEqualTo(2);
            assertThat(second.at("/views/0/edges").asInt())
                    .isEqualTo(first.at("/views/0/edges").asInt() - 1);
            assertThat(second.at("/views/1/fitReused").asBoolean()).isTrue();

            Output rejected = deployed("publish office --wait", "--add-edges=gossip=" + edge);
            assertThat(rejected.status()).isEqualTo(2);
            assertThat(rejected.err()).contains("no view 'gossip'", "NO_SUCH_VIEW");

            Output failed = deployed("publish office --wait --remove-view friendship");
            assertThat(failed.status()).isEqualTo(2);
            assertThat(deployed("publish office --wait --delete").out()).contains("Deleted office");

            String listed = deployed("results office").out();
            assertThat(listed.lines()).hasSize(3).last().asString().contains("revision 3", "FAILED", "TOO_FEW_VIEWS");
            assertThat(follower.until("revision 3").output()).endsWith(listed);
        }
    }

    @Test
    void publishReweighsEdgesFromAFileThatHasWeights() throws IOException {
        crossview("simulate counts --n 60 --s 0.3", List.of("--out=" + folder));
        Path file = folder.resolve("view1.tsv");
        String views =
                "--permutations 19 --json --network " + file + " --weighted --network " + folder.resolve("view2.tsv");
        deployed("publish weighed --wait " + views).json();
        List<String> rows = new ArrayList<>(Files.readAllLines(file));
        String pair = rows.get(1).substring(0, rows.get(1).lastIndexOf('\t'));
        Path change = Files.writeString(folder.resolve("change.tsv"), pair + "\n");
        String reweigh = "publish weighed --wait --json --read header=false --reweigh-edges view1=" + change;

        assertThat(deployed(reweigh).err()).contains("have no weights");

        rows.set(1, pair + "\t99");
        Files.write(file, rows);
        Files.writeString(change, rows.get(1));
        assertThat(Cases.essence(deployed(reweigh).json().get("tests").toString()))
                .isEqualTo(Cases.essence(crossview("run --direct " + views, List.of())
                        .json()
                        .get("tests")
                        .toString()));
    }

    @Test
    void deadLettersAreListedAndReplayedByteForByte() throws IOException {
        deployment.sendRaw(Topic.DATASETS, 0, "junk", "not an event".getBytes(UTF_8));
        String id = DeadLetters.idOf(deployment.first(Topic.DEAD_LETTERS, DeadLetter.class, letter -> true));
        assertThat(deployed("dead-letters").out()).contains(id, "FOREIGN_FRAMING");
        assertThat(deployed("dead-letters list --json").json().get("value").binaryValue())
                .asString(UTF_8)
                .isEqualTo("not an event");

        assertThat(deployed("dead-letters replay " + id).out()).contains("Replayed 1 dead letter");
        DeadLetter again = deployment.first(
                Topic.DEAD_LETTERS,
                DeadLetter.class,
                it -> !DeadLetters.idOf(it).equals(id));
        assertThat(DeadLetters.valueOf(again)).asString(UTF_8).isEqualTo("not an event");
        assertThat(deployed("dead-letters").out().lines())
                .hasSize(2)
                .first()
                .asString()
                .contains("(replayed)");
    }

    @ParameterizedTest
    @CsvSource({
        "publish d, nothing to publish",
        "publish ../d --seed 2, dataset's name",
        "publish d --delete --seed 2, --delete cannot",
        "publish d --add-edges file.tsv, --add-edges must be",
        "publish d --add-edges a=absent.tsv, no such file",
        "dead-letters replay, replay --all",
        "dead-letters replay a/0/0, no dead letter",
        "serve --kafka-port 0, --kafka-port is for the embedded broker",
        "results d --timeout soon, --timeout must be"
    })
    void badUsageNamesItsCause(String line, String cause) {
        Output output = deployed(line);
        assertThat(output.status()).isEqualTo(2);
        assertThat(output.err()).contains(cause);
    }

    @Test
    void aClientSaysThatItsBrokerIsAbsent() {
        Output output =
                crossview("results d --timeout 1s", List.of("--bootstrap-servers=127.0.0.1:" + Program.freePort()));
        assertThat(output.status()).isEqualTo(1);
        assertThat(output.err()).contains("does not answer");
    }

    @Test
    void twoEmbeddedRunsDoNotCollideAndLeaveNothingEvenIfInterrupted() {
        List<String> temporary = List.of("-Djava.io.tmpdir=" + folder);
        try (CrossviewProcess whole = new CrossviewProcess(temporary, words("run --json " + VIEWS, List.of()));
                CrossviewProcess endless =
                        new CrossviewProcess(temporary, words("run " + VIEWS + "00000", List.of()))) {
            endless.until("Permuting").terminate();
            assertThat(whole.exitStatus()).as(whole.output()).isZero();
            assertThat(whole.output())
                    .contains(
                            crossview("run --direct --json " + VIEWS, List.of()).out())
                    .doesNotContainIgnoringCase("kafka");
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void serveKeepsItsDataThroughACrash() throws IOException {
        int port = Program.freePort();
        List<String> serve = words(
                "serve --roles coordinator,fit,permute,aggregate --shards 1 --partitions 1",
                List.of("--data-dir=" + folder, "--kafka-port=" + port));
        List<String> flags = List.of("--bootstrap-servers=127.0.0.1:" + port, "--store=" + folder.resolve("store"));
        try (CrossviewProcess first = new CrossviewProcess(List.of(), serve)) {
            first.until("Ready");
            crossview("publish kept --wait --json " + VIEWS, flags).json();
        }
        try (CrossviewProcess second = new CrossviewProcess(List.of(), serve)) {
            second.until("Ready");
            JsonNode result = crossview("publish kept --wait --json --permutations 50", flags)
                    .json();
            assertThat(result.at("/revision").asInt()).isEqualTo(2);
            assertThat(result.at("/views/0/fitReused").asBoolean()).isTrue();
            assertThat(crossview("results kept", flags).out().lines()).hasSize(2);
        }
    }
}
