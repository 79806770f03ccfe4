package dev.crossview.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.crossview.Program;
import dev.crossview.analysis.Provenance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The files of {@code deploy}, read by the programs that they are for. */
class DeployFilesTest {
    private static final String[] CONFIG = {"docker-compose", "--file=deploy/compose.yaml", "config", "--format=json"};

    @Test
    void composeHasEveryRoleAndOpensOnlyTheGatewayOnLoopback() throws IOException {
        Program.assumeInstalled(Program.isOnPath("docker-compose"), "docker-compose");
        JsonNode services = new ObjectMapper()
                .readTree(Program.run(Path.of("."), Map.of("CROSSVIEW_HTTP_TOKEN", "t"), CONFIG))
                .get("services");

        for (String role : List.of("coordinator", "fit", "permute", "aggregate", "gateway")) {
            JsonNode service = services.get(role);
            assertThat(service.at("/command/1").asText()).isEqualTo("--roles=" + role);
            assertThat(service.get("image").asText()).isEqualTo("crossview:" + Provenance.VERSION);
            assertThat(service.get("restart").asText()).isEqualTo("unless-stopped");
            assertThat(service.at("/environment/CROSSVIEW_STORE").asText()).isEqualTo("/store");
        }
        assertThat(services.findValuesAsText("host_ip")).containsExactly("127.0.0.1");
        assertThat(services.findValues("ports")).hasSize(1);
        assertThatThrownBy(() -> Program.run(Path.of("."), Map.of("CROSSVIEW_HTTP_TOKEN", ""), CONFIG))
                .hasMessageContaining("choose a token");
    }

    @Test
    void theAlertsFireOnAStalledDeploymentAndNotOnABusyOne() {
        Program.assumeInstalled(Program.isOnPath("promtool"), "promtool");

        assertThat(Program.run(
                        Path.of("."), Map.of(), "promtool", "test", "rules", "src/test/resources/alerts-test.yaml"))
                .contains("SUCCESS");
    }
}
