package dev.crossview.service.cleanup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.crossview.cli.Main;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.service.Cases;
import dev.crossview.service.Cases.Case;
import dev.crossview.service.Deployment;
import dev.crossview.service.bus.Role;
import dev.crossview.store.Store;
import dev.crossview.store.StoreException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CleanStoreTest {
    @TempDir
    Path directory;

    /** With no grace period at all, so that only references protect anything. */
    @Test
    void keepsWhatEachStageOfAnAnalysisNeedsAndNothingOnceItIsDeleted() throws Exception {
        Case plain = Cases.networks(1, 200, 500);
        Case job = plain.with(plain.options().withFullNull(true));
        try (Deployment deployment = new Deployment(directory, Map.of())) {
            String stray = deployment.store().putDoubles(new double[][] {{1, 2, 3}});
            deployment.client().send(job.event(deployment, "kept"));

            assertThat(clean(deployment)).startsWith("Removed 0 objects");
            assertThat(clean(deployment, "--older-than=0s", "--dry-run"))
                    .startsWith("Would remove 1 object (57 bytes)");
            assertThat(clean(deployment, "--older-than=0s")).isEqualTo("Removed 1 object (57 bytes), and kept 2.");
            assertThatThrownBy(() -> deployment.store().doubles(stray)).isInstanceOf(StoreException.class);

            deployment.start(Role.COORDINATOR, Role.FIT, Role.AGGREGATE);
            await().atMost(Deployment.PATIENCE)
                    .until(() -> deployment.lag(Role.PERMUTE) > 0 && deployment.lag(Role.AGGREGATE) == 0);
            assertThat(clean(deployment, "--older-than=0s")).isEqualTo("Removed 0 objects (0 bytes), and kept 4.");

            deployment.start(Role.PERMUTE);
            ResultEvent result = deployment.result("kept", 1);
            assertThat(clean(deployment, "--older-than=0s")).startsWith("Removed 0 objects");
            try (Store uncached = Store.open(directory.toString())) {
                assertThat(Cases.essence(result, uncached)).isEqualTo(Cases.essence(job.direct()));
                assertThat(Cases.memberships(result, uncached)).hasSize(2);
            }

            deployment.change("kept", new DeleteDataset("kept"));
            await().atMost(Deployment.PATIENCE)
                    .until(() -> clean(deployment, "--older-than=0s").endsWith("kept 0."));
        }
    }

    @Test
    void findsAHashBetweenBytesThatLookLikeMoreOfIt() {
        String hash = "0123456789abcdef".repeat(4);

        assertThat(ReferencedHashes.hashesIn(("x0" + hash + "bx").getBytes(UTF_8)))
                .contains(hash);
    }

    private static String clean(Deployment deployment, String... flags) {
        List<String> arguments = new ArrayList<>(List.of("clean-store"));
        arguments.addAll(deployment.flags());
        arguments.addAll(List.of(flags));
        StringWriter text = new StringWriter();
        int status = Main.run(new PrintWriter(text), new PrintWriter(text), arguments.toArray(String[]::new));
        assertThat(status).as(text.toString()).isZero();
        return text.toString().strip();
    }
}
