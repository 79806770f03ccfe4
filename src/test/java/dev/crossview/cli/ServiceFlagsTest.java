package dev.crossview.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.view.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

class ServiceFlagsTest {
    @Command
    private static final class Host {
        @Mixin
        ServiceFlags flags = new ServiceFlags();
    }

    private static ServiceSettings settings(Map<String, String> environment, String... arguments) {
        Host host = new Host();
        new CommandLine(host).parseArgs(arguments);
        return host.flags.settings(environment);
    }

    @Test
    void aFlagBeatsAVariableWhichBeatsTheDefault() {
        ServiceSettings settings = settings(
                Map.of("CROSSVIEW_MAX_TRIES", "7", "CROSSVIEW_ID_WINDOW", "30d", "CROSSVIEW_INPUT_ROOT", "x,y"),
                "--max-tries=9",
                "--batch-seconds=0.0001");

        assertThat(settings.maxTries()).isEqualTo(9);
        assertThat(settings.idWindow()).isEqualTo(Duration.ofDays(30));
        assertThat(settings.inputRoots()).containsExactly(Path.of("x"), Path.of("y"));
        assertThat(settings.batchSeconds()).isEqualTo(0.0001);
        assertThat(settings.settle()).isEqualTo(Duration.ofMillis(500));
    }

    @Test
    void inputRootsMayBeRepeated() {
        assertThat(settings(Map.of("CROSSVIEW_INPUT_ROOT", "x"), "--input-root=a", "--input-root", "b")
                        .inputRoots())
                .containsExactly(Path.of("a"), Path.of("b"));
    }

    @Test
    void aBadValueNamesItsFlag() {
        assertThatThrownBy(() -> settings(Map.of("CROSSVIEW_SETTLE", "soon")))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("--settle must be");
    }
}
