package dev.crossview.service.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.crossview.Program;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.deployment.Examples;
import dev.crossview.event.Topic;
import dev.crossview.screen.LayerCases;
import dev.crossview.service.Deployment;
import dev.crossview.service.http.Client;
import dev.crossview.service.http.Client.Answer;
import dev.crossview.service.http.HttpSettings;
import dev.crossview.service.monitor.Health;
import dev.crossview.service.monitor.Metrics;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GatewayTest {
    private static final String TOKEN = "0123456789abcdef";
    private static final int LIMIT = 200_000;

    @TempDir
    static Path directory;

    private static Deployment deployment;
    private static Gateway gateway;
    private static Client api;

    @BeforeAll
    static void start() {
        deployment = Deployment.withAllRoles(
                directory.resolve("store"), Map.of("shards", "2", "settle", "0s", "result-age", "1h"));
        gateway = deployment.own(replica());
        api = client(gateway);
    }

    @AfterAll
    static void stop() throws Exception {
        deployment.close();
    }

    private static Gateway replica() {
        return Gateway.start(
                HttpSettings.of("127.0.0.1", 0, TOKEN),
                new Gateway.Limits(LIMIT, 1),
                deployment.bus(),
                deployment.store(),
                new Health(),
                new Metrics());
    }

    /** With the content type that curl gives a file unless it is told otherwise. */
    private static Client client(Gateway to) {
        return new Client(
                to.uri(), "Authorization", "Bearer " + TOKEN, "Content-Type", "application/x-www-form-urlencoded");
    }

    private static long create(String dataset, String secondView) throws IOException {
        String base = "/v1/datasets/" + dataset;
        api.send("PUT", base + "/views/advice?kind=network", BodyPublishers.ofFile(Examples.ADVICE))
                .expect(200);
        api.send("PATCH", base + "/options", "{\"permutations\": 99}").expect(200);
        return revision(api.send(
                "PUT", base + "/views/" + secondView + "?kind=network", BodyPublishers.ofFile(Examples.FRIENDSHIP)));
    }

    private static long revision(Answer change) {
        return change.expect(200).json().get("revision").asLong();
    }

    private static Answer result(String dataset, Object revision) {
        return api.get("/v1/datasets/" + dataset + "/revisions/" + revision + "/result?wait=120")
                .expect(200);
    }

    @Test
    void aScreensPairsComeInPagesAndAsCsv() {
        List<NamedView> views = List.of(
                LayerCases.labels("a", 0, 60, node -> node % 3),
                LayerCases.labels("=b", 0, 100, node -> node % 3),
                LayerCases.labels("far", 50, 200, node -> node % 2));
        deployment.analyse("layers", views, Options.defaults().withPermutations(19));
        String base = "/v1/datasets/layers/revisions/";
        api.get(base + "1/pairs").expectProblem(409, "NO_SCREEN");

        revision(api.send("PATCH", "/v1/datasets/layers/options", "{\"screen\": true, \"permutations\": 9999}"));

        JsonNode whole = result("layers", 2).json();
        assertThat(whole.get("tests")).hasSize(2);
        assertThat(api.get(base + "2").json().at("/screen/related").asInt()).isEqualTo(1);
        JsonNode first = api.get(base + "2/pairs?limit=1").expect(200).json();
        JsonNode rest = api.get(base + "2/pairs?offset=" + first.get("next")).json();
        assertThat(first.get("tests")).containsExactly(whole.at("/tests/0"));
        assertThat(rest.get("tests")).containsExactly(whole.at("/tests/1"));
        assertThat(rest.get("skipped")).isEqualTo(whole.get("skipped"));
        assertThat(rest.get("next").isNull()).isTrue();
        Answer csv = api.get(base + "latest/pairs.csv").expect(200);
        assertThat(csv.headers().firstValue("Content-Type")).contains("text/csv; charset=utf-8");
        assertThat(csv.text().lines()).hasSize(4).element(1).asString().startsWith("a,\"'=b\",60,true,");
        assertThat(api.get(base + "2/report").expect(200).text()).contains("<script");
        api.get(base + "2/pairs?limit=0").expectProblem(400, "BAD_OPTION");
        api.get(base + "2/pairs?page=2").expectProblem(400, "BAD_OPTION");
    }

    @Test
    void uploadsGiveTheDirectResultOnAReplicaThatStartsAfterwards() throws IOException {
        deployment.sendRaw(Topic.RESULTS, 0, "garbage", new byte[] {1});
        long revision = create("direct", "friends");
        String result = result("direct", revision).text();
        Examples.assertDirect(result, 99);

        try (Gateway later = replica()) {
            Client other = client(later);
            assertThat(other.get("/v1/datasets/direct/revisions/latest/result").text())
                    .isEqualTo(result);
            assertThat(other.get("/v1/datasets").json().findValuesAsText("dataset"))
                    .contains("direct");
            assertThat(other.get("/v1/datasets/direct/revisions/latest/report")
                            .expect(200)
                            .text())
                    .contains("<h1", "friends");

            long next = revision(api.send("DELETE", "/v1/datasets/direct/views/friends", ""));
            JsonNode latest = other.get("/v1/datasets/direct").json();
            assertThat(latest.at("/latest/revision").asLong()).isEqualTo(next);
            assertThat(latest.get("views").findValuesAsText("name")).containsExactly("advice");
            assertThat(result("direct", next).json().get("status").asText()).isEqualTo("FAILED");
            other.get("/v1/datasets/direct/revisions/latest/report").expectProblem(409, "NO_REPORT");

            api.send("DELETE", "/v1/datasets/direct", "").expect(200);
            other.get("/v1/datasets/direct").expectProblem(404, "NO_SUCH_DATASET");
        }
    }

    @Test
    void editsGiveTheResultOfTheEditedFileAndAKeyAppliesOnce() throws IOException {
        create("edited", "friends");
        String[] first = Files.readAllLines(Examples.ADVICE).get(1).split("\t");
        String[] second = Files.readAllLines(Examples.ADVICE).get(200).split("\t");
        String edges = first[0] + "\t" + second[1] + "\n" + first[1] + "\t" + second[0] + "\n";
        Path edited = Files.writeString(directory.resolve("edited.tsv"), Files.readString(Examples.ADVICE) + edges);
        Client keyed = new Client(gateway.uri(), "Authorization", "Bearer " + TOKEN, "Idempotency-Key", "a/b c");
        String add = "/v1/datasets/edited/views/advice/add-edges?header=false";

        long added = revision(keyed.send("POST", add, edges));
        Examples.assertDirect(result("edited", added).text(), edited, Examples.FRIENDSHIP, 99);

        long removed = revision(api.send("POST", add.replace("add-", "remove-"), edges));
        assertThat(removed).isEqualTo(added + 1);
        assertThat(revision(keyed.send("POST", add, edges))).isEqualTo(added);
        assertThat(revision(api.get("/v1/datasets/edited/changes/a%2Fb%20c"))).isEqualTo(added);
        Examples.assertDirect(result("edited", "latest").text(), 99);
    }

    @Test
    void reweighedEdgesGiveTheResultOfTheReweighedFile() throws IOException {
        create("weighed", "friends");
        String view = "/v1/datasets/weighed/views/advice";
        String put = view + "?kind=network&weighted=true";
        List<String> pairs =
                Files.readAllLines(Examples.ADVICE).stream().skip(1).toList();
        Function<String, String> file = first -> "from\tto\tweight\n" + pairs.get(0) + "\t" + first + "\n"
                + pairs.stream().skip(1).map(pair -> pair + "\t2\n").collect(Collectors.joining());
        JsonNode wanted = result("weighed", revision(api.send("PUT", put, file.apply("7.5"))))
                .json();
        JsonNode before = result("weighed", revision(api.send("PUT", put, file.apply("1"))))
                .json();

        api.send("POST", view + "/reweigh-edges?header=false", pairs.get(0)).expectProblem(422, "BAD_SOURCE");
        long reweighed = revision(api.send("POST", view + "/reweigh-edges?header=false", pairs.get(0) + "\t7.5"));

        assertThat(result("weighed", reweighed).json().get("tests"))
                .isEqualTo(wanted.get("tests"))
                .isNotEqualTo(before.get("tests"));
    }

    @Test
    void oneEventSetsAWholeDatasetAndTablesCanBeEdited() {
        String base = "/v1/datasets/tables";
        Answer pending = api.send("POST", base + "/changes?wait=0", """
                {"changes": [
                  {"type": "SetView", "view": "a", "kind": "MEMBERSHIPS", "source": {"text": "id,g\\na,x\\nb,x\\nc,y\\nd,y\\ne,y"}},
                  {"type": "SetView", "view": "b", "kind": "MEMBERSHIPS", "source": {"text": "id,g\\na,x\\nb,x\\nc,y\\nd,y\\nf,x"}},
                  {"type": "SetOptions", "options": {"permutations": 300, "full-null": true}}]}""").expect(202);
        assertThat(revision(api.get(pending.headers().firstValue("Location").orElseThrow() + "?wait=120")))
                .isEqualTo(1);
        assertThat(result("tables", 1).json().at("/tests/0/nullSample")).hasSize(300);

        api.send("POST", base + "/views/a/update-rows", "id,g\nf,x\ng,y\n").expect(200);
        assertThat(result("tables", "latest").json().get("nodes").asInt()).isEqualTo(5);
        api.send("POST", base + "/views/a/remove-rows", "id\nf\n").expect(200);
        assertThat(result("tables", "latest").json().get("nodes").asInt()).isEqualTo(4);

        api.send("PUT", base + "/strata", "id,site\na,p\nb,q\nc,p\nd,q\n").expect(200);
        assertThat(api.get(base).json().get("strata").asBoolean()).isTrue();
        api.send("DELETE", base + "/strata", "").expect(200);
        assertThat(api.get(base).json().get("strata").asBoolean()).isFalse();
        api.get(base + "/revisions/99").expectProblem(404, "NO_SUCH_REVISION");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PUT   | ..%2F..%2Fetc/views/v?kind=network | a b               | 400 | BAD_NAME
            PUT   | bad/views/v%0A?kind=network        | a b               | 400 | BAD_NAME
            PUT   | bad/views/v                        | a b               | 400 | BAD_REQUEST
            PUT   | bad/views/v?kind=graph             | a b               | 400 | BAD_OPTION
            PUT   | bad/views/v?kind=network&colums=1  | a b               | 400 | BAD_OPTION
            PUT   | bad/views/v?kind=network&k=2&k=3   | a b               | 400 | BAD_OPTION
            PUT   | bad/views/v?kind=network&wait=999  | a b               | 400 | BAD_OPTION
            POST  | bad/views/v/add-edges              | a b               | 422 | NO_SUCH_DATASET
            PATCH | bad/options                        | {"seed": "x"}     | 422 | BAD_OPTION
            PATCH | bad/options                        | seed=1            | 400 | MALFORMED
            POST  | bad/changes                        | {"changes": [{}]} | 400 | MALFORMED
            """)
    void refusesBadRequestsWithAProblem(String method, String path, String body, int status, String code) {
        api.send(method, "/v1/datasets/" + path, body).expectProblem(status, code);

        api.get("/v1/datasets/bad").expectProblem(404, "NO_SUCH_DATASET");
    }

    @Test
    void holdsBodiesToTheirLimitsWhetherOrNotTheyStateALength() {
        String path = "/v1/datasets/large/views/v?kind=network";
        byte[] large = new byte[LIMIT + 1];

        api.send("PUT", path, BodyPublishers.ofByteArray(large)).expectProblem(413, "TOO_LARGE");
        api.send("PUT", path, BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)))
                .expectProblem(413, "TOO_LARGE");
        api.send("POST", "/v1/datasets/large/changes", " ".repeat(1_000_001)).expectProblem(413, "TOO_LARGE");
    }

    @Test
    void anUploadStreamsHoldsItsSlotAndChangesNothingIfItBreaksOff() throws IOException {
        Path staging = directory.resolve("store/staging");
        try (Socket socket = new Socket("127.0.0.1", gateway.uri().getPort())) {
            String head = "PUT /v1/datasets/broken/views/v?kind=network HTTP/1.1\r\nHost: localhost\r\n"
                    + "Authorization: Bearer " + TOKEN + "\r\nContent-Length: " + LIMIT + "\r\n\r\n";
            socket.getOutputStream().write((head + "a b\n".repeat(25_000)).getBytes(UTF_8));

            await().atMost(Deployment.PATIENCE)
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(staging)
                            .isDirectoryContaining(file -> file.toFile().length() > 60_000));
            api.send("PUT", "/v1/datasets/second/views/v?kind=network", "a b").expectProblem(429, "TOO_MANY_UPLOADS");
        }
        await().atMost(Deployment.PATIENCE)
                .until(() -> api.send("PUT", "/v1/datasets/second/views/v?kind=network", "a b\nb c\nc a\n")
                                .status()
                        == 200);
        api.get("/v1/datasets/broken").expectProblem(404, "NO_SUCH_DATASET");
    }

    @Test
    void thePagesFollowARunningAnalysisInABrowserThatHasTheToken(@TempDir Path profile) throws Exception {
        Program.assumeInstalled(Program.isOnPath("chromium"), "chromium");
        String options = "/v1/datasets/office/options";
        result("office", create("office", "%3Cimg%20src=x%3E"));
        try (Browser browser = new Browser(profile)) {
            browser.open(gateway.uri().toString().replace("//", "//anyone:" + TOKEN + "@"));
            browser.waitFor("document.querySelector('table').innerText.includes('advice, <img src=x>')");
            browser.photograph("gateway-datasets", 1100);
            browser.evaluate("document.querySelector('a[href$=office]').click()");
            browser.waitFor("document.querySelector('svg').querySelectorAll('circle').length == 1");

            api.send("PATCH", options, "{\"permutations\": 100000000}").expect(200);
            browser.waitFor("document.querySelector('svg .running') && document.querySelector('progress').value > 2");
            api.get("/v1/datasets/office/revisions/latest/result").expect(202);
            browser.photograph("gateway-running", 1100);

            api.send("PATCH", options, "{\"permutations\": 999, \"method\": \"p2lrt,g-test\"}")
                    .expect(200);
            browser.waitFor("document.querySelector('svg').querySelectorAll('circle').length == 3");
            browser.photograph("gateway-phone", 390);
            assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
                    .isLessThanOrEqualTo(390);

            browser.evaluate("document.querySelector('a[href$=report]').click()");
            browser.waitFor("document.querySelector('.heat') != null");
            browser.photograph("gateway-report", 1100);
            assertThat(browser.evaluate("document.images.length").asInt(-1)).isZero();
        }
    }
}
