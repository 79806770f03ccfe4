package dev.crossview.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.crossview.Program;
import dev.crossview.cli.Main;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.report.HtmlReport;
import dev.crossview.report.ScreenHtml;
import dev.crossview.service.client.FinalRecord;
import dev.crossview.service.client.StoredResults;
import dev.crossview.store.Store;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A dataset that a release analyses and this build inherits. Its first view is the advice network, which loses an edge. */
final class KeptDataset {
    private static final Path ADVICE = Path.of("examples/advice.tsv");
    private static final String FRIENDS = "--network=examples/friendship.tsv";
    private static final String QUICK = "--permutations=99";
    private static final String SCREEN = "--screen";
    private static final String WATCHED = "watched";
    private static final String IN_BLOCKS = "many-pairs";

    private final PastRelease release;
    private final Path inputs;
    private final List<String> connection;
    private final String name;
    private final List<String> flags;
    private String published = "";

    private KeptDataset(PastRelease release, Path inputs, List<String> connection, String name, List<String> flags) {
        this.release = release;
        this.inputs = inputs;
        this.connection = connection;
        this.name = name;
        this.flags = flags;
    }

    /** One for each kind of thing that the release stores. Their files go into {@code inputs}. */
    static List<KeptDataset> allOf(PastRelease release, Path inputs, List<String> connection) throws IOException {
        List<String> advice = edges(ADVICE);
        Files.write(inputs.resolve("removed.tsv"), advice.subList(0, 1));
        Files.write(inputs.resolve("advice.tsv"), advice.subList(1, advice.size()));
        Random random = new Random(1);
        Path weights = Files.write(
                inputs.resolve("weights.tsv"),
                edges(Path.of("examples/friendship.tsv")).stream()
                        .map(edge -> edge + "\t" + random.nextInt(1, 9))
                        .toList());
        List<String> nodes = advice.stream()
                .flatMap(edge -> Stream.of(edge.split("\t")))
                .distinct()
                .toList();
        List<String> labels = new ArrayList<>();
        for (int view = 0; view < 35; view++) {
            Stream<String> rows = nodes.stream().map(node -> node + ",c" + random.nextInt(3));
            Path file = inputs.resolve("labels" + view + ".csv");
            labels.add("--memberships="
                    + Files.write(
                            file, Stream.concat(Stream.of("id,label"), rows).toList()));
        }
        Map<String, List<String>> first = Map.of("office", List.of(FRIENDS, QUICK, "--full-null"));
        Map<String, List<String>> later = Map.of(
                "adaptive",
                List.of(FRIENDS, QUICK, "--method=adaptive"),
                "weighted",
                List.of("--network=" + weights, "--weighted", QUICK),
                "layers",
                List.of(FRIENDS, labels.get(0), labels.get(1), SCREEN),
                WATCHED,
                List.of(FRIENDS, QUICK),
                IN_BLOCKS,
                join(labels, List.of("--pairwise", "--method=g-test", "--permutations=210", "--full-null")));
        return (release.isModern() ? Stream.of(first, later) : Stream.of(first))
                .flatMap(datasets -> datasets.entrySet().stream())
                .map(dataset -> new KeptDataset(release, inputs, connection, dataset.getKey(), dataset.getValue()))
                .toList();
    }

    private static List<String> edges(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> line.matches("n\\d+\tn\\d+"))
                .toList();
    }

    String name() {
        return name;
    }

    void publish() {
        if (name.equals(WATCHED)) {
            // More permutations than any later look has, so only a watch that goes on can repeat this look's p-value.
            release.run(connection, "publish", name, "--network=" + ADVICE, FRIENDS, "--permutations=999", "--wait");
        }
        published = release.run(
                join(flags, connection),
                "publish",
                name,
                "--network=" + ADVICE,
                "--wait",
                "--json",
                "--event-id=" + name);
    }

    void assertOpensWhole(ResultEvent event, Store store) throws IOException {
        FinalRecord record = new FinalRecord(event);
        StringWriter json = new StringWriter();
        record.writeJson(store, json);

        assertKeeps(parse(json.toString()), parse(published), name);
        assertThat(record.text(store)).contains("advice");
        if (flags.contains(SCREEN)) {
            assertThat(ScreenHtml.render(record.screen(store))).contains("Crossview 0.1.0");
        } else {
            assertThat(StoredResults.isSummary(event)).isEqualTo(name.equals(IN_BLOCKS));
            assertThat(HtmlReport.render(StoredResults.result(event, store))).contains("Crossview 0.1.0");
            assertThat(Cases.memberships(event, store))
                    .hasSameSizeAs(StoredResults.result(event, store).views());
        }
    }

    /** Every field that the release gave is still there, with its value. A build may add others. */
    private static void assertKeeps(JsonNode now, JsonNode then, String path) {
        if (then.isObject()) {
            then.fieldNames()
                    .forEachRemaining(field -> assertKeeps(now.path(field), then.get(field), path + "/" + field));
        } else if (then.isArray()) {
            assertThat(now.isArray() ? now.size() : -1).as(path).isEqualTo(then.size());
            IntStream.range(0, then.size()).forEach(at -> assertKeeps(now.get(at), then.get(at), path + "/" + at));
        } else {
            assertThat(now).as(path).isEqualTo(then);
        }
    }

    void assertTakesAnUpdate() throws IOException {
        ObjectNode before = parse(published);
        ObjectNode updated = current(
                connection, "publish", name, "--remove-edges=advice=" + inputs.resolve("removed.tsv"), "--wait");
        ObjectNode direct = current(
                flags.stream().filter(flag -> !flag.equals(SCREEN)).toList(),
                flags.contains(SCREEN) ? "screen" : "run",
                "--direct",
                "--network=" + inputs.resolve("advice.tsv"));

        assertThat(updated.get("revision").asLong())
                .isEqualTo(before.get("revision").asLong() + 1);
        assertThat(essence(updated)).as(name).isEqualTo(essence(direct));
        if (release.isModern()) {
            List<JsonNode> reused = updated.findValues("fitReused");
            assertThat(reused.subList(1, reused.size())).as(name).isNotEmpty().allMatch(JsonNode::asBoolean);
        }
        if (name.equals(WATCHED)) {
            assertThat(updated.at("/tests/0/watchedPValue")).isEqualTo(before.at("/tests/0/watchedPValue"));
            assertThat(updated.at("/tests/0/watchedPValue").asDouble(1)).isLessThan(0.05);
        }
    }

    private static String essence(ObjectNode result) {
        return Cases.essence(result.deepCopy()
                .without(List.of("dataset", "revision", "stored"))
                .toString());
    }

    private static ObjectNode current(List<String> flags, String... arguments) throws IOException {
        List<String> command = Program.java("-cp", System.getProperty("java.class.path"), Main.class.getName());
        command.addAll(join(List.of(arguments), flags));
        command.add("--json");
        return parse(Program.run(Path.of("").toAbsolutePath(), Map.of(), command.toArray(String[]::new)));
    }

    private static ObjectNode parse(String json) throws IOException {
        return (ObjectNode) new ObjectMapper().readTree(json);
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
