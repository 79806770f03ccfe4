package dev.crossview.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.service.monitor.Health;
import dev.crossview.service.monitor.Health.State;
import dev.crossview.service.monitor.Metrics;
import java.io.IOException;
import java.time.Duration;
import java.util.Base64;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpServiceTest {
    private static final String TOKEN = "0123456789abcdef";
    private static final Health HEALTH = new Health();
    private static final Metrics METRICS = new Metrics();
    private static HttpService service;

    @BeforeAll
    static void start() {
        service = HttpService.start(HttpSettings.of("127.0.0.1", 0, TOKEN), HEALTH, METRICS);
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    private static Client client(String... headers) {
        return new Client(service.uri(), headers);
    }

    @ParameterizedTest
    @CsvSource({"STARTING, 200, 503", "DOWN, 503, 503", "UP, 200, 200"})
    void healthFollowsTheWorstPartAndNeedsNoToken(State state, int liveness, int readiness) {
        HEALTH.watch("fit", () -> State.UP);
        HEALTH.watch("permute", () -> state);

        client().get("/health/liveness").expect(liveness);
        assertThat(client().get("/health/readiness")
                        .expect(readiness)
                        .json()
                        .at("/parts/permute")
                        .asText())
                .isEqualTo(state.name());
    }

    @Test
    void anOutageFailsHealthButNeitherProbe() {
        HEALTH.watch("permute", () -> State.UP);
        HEALTH.setOutage("kafka", true);

        assertThat(client().get("/health").expect(503).json().at("/parts/kafka").asText())
                .isEqualTo("DOWN");
        client().get("/health/liveness").expect(200);
        client().get("/health/readiness").expect(200);
        HEALTH.setOutage("kafka", false);
        client().get("/health").expect(200);
    }

    @Test
    void everythingElseNeedsTheToken() {
        client().get("/metrics").expectProblem(401, "UNAUTHORIZED");
        client().get("/no/such/page").expectProblem(401, "UNAUTHORIZED");
        client().get("/health/../metrics").expectProblem(401, "UNAUTHORIZED");
        client("Authorization", "Bearer " + TOKEN + "0").get("/metrics").expectProblem(401, "UNAUTHORIZED");
        client("Authorization", "Basic !").get("/metrics").expectProblem(401, "UNAUTHORIZED");
        client("Authorization", "Bearer " + TOKEN).get("/no/such/page").expectProblem(404, "NOT_FOUND");
        client("Authorization", "Bearer " + TOKEN)
                .send("POST", "/metrics", "")
                .expectProblem(405, "METHOD_NOT_ALLOWED");
    }

    @Test
    void aBrowsersPasswordServesForReadingOnly() {
        Client browser = client(
                "Authorization", "Basic " + Base64.getEncoder().encodeToString(("anyone:" + TOKEN).getBytes(UTF_8)));

        browser.get("/metrics").expect(200);
        browser.send("POST", "/metrics", "").expectProblem(401, "UNAUTHORIZED");
    }

    @Test
    void refusesOtherOriginsAndForeignHosts() throws IOException {
        client("Origin", "https://example.org").get("/health/liveness").expectProblem(403, "FOREIGN_ORIGIN");
        client("Origin", "http://127.0.0.1:1").get("/health/liveness").expectProblem(403, "FOREIGN_ORIGIN");
        client("Sec-Fetch-Site", "cross-site").get("/health/liveness").expectProblem(403, "FOREIGN_ORIGIN");
        client("Origin", service.uri().toString(), "Authorization", "Bearer " + TOKEN)
                .get("/metrics")
                .expect(200);
        assertThat(client().raw("GET /health", "Host: localhost.example.org")).contains(" 403 ", "FOREIGN_HOST");
        assertThat(client().raw("GET /health", "Host: localhost:80")).contains("\"parts\"");
    }

    @Test
    void exportsWhatTheRolesCount() {
        METRICS.analysisEnded("COMPLETED", Duration.ofSeconds(2));
        METRICS.permuted(99);

        assertThat(client("Authorization", "Bearer " + TOKEN).get("/metrics").text())
                .contains(
                        "crossview_analyses_total{status=\"COMPLETED\"} 1.0",
                        "crossview_analyses_total{status=\"FAILED\"} 0.0",
                        "crossview_analysis_latency_seconds_bucket{le=\"1.0\"} 0",
                        "crossview_analysis_latency_seconds_bucket{le=\"2.5\"} 1",
                        "crossview_permutations_total 99.0");
    }

    @Test
    void namesAPortThatIsTaken() {
        HttpSettings taken = HttpSettings.of("127.0.0.1", service.uri().getPort(), null);

        assertThatThrownBy(() -> HttpService.start(taken, HEALTH, METRICS)).hasMessageContaining("--http-port");
    }

    @Test
    void onlyLoopbackMayGoWithoutAToken() {
        HttpSettings.of("::1", 0, null).requireProtection();
        HttpSettings.of("0.0.0.0", 0, TOKEN).requireProtection();

        assertThatThrownBy(HttpSettings.of("0.0.0.0", 0, null)::requireProtection)
                .hasMessageContaining("token");
        assertThatThrownBy(() -> HttpSettings.of("::1", 0, "")).hasMessageContaining("16");
        assertThat(HttpSettings.of("::1", 0, TOKEN).toString()).doesNotContain(TOKEN);
    }
}
