package dev.crossview.service.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.view.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputRootsTest {
    @TempDir
    Path directory;

    private InputRoots roots;

    @BeforeEach
    void layOut() throws IOException {
        Path root = Files.createDirectories(directory.resolve("root/sub")).getParent();
        Files.writeString(root.resolve("sub/in side.tsv"), "inside");
        Path outside = Files.createDirectory(directory.resolve("root-other"));
        Files.writeString(outside.resolve("outside.tsv"), "outside");
        Files.createSymbolicLink(root.resolve("file-link"), outside.resolve("outside.tsv"));
        Files.createSymbolicLink(root.resolve("folder-link"), outside);
        roots = new InputRoots(List.of(root));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sub/in side.tsv", "DIR/root/sub/in side.tsv", "file://DIR/root/sub/in%20side.tsv"})
    void readsFilesUnderARoot(String location) throws IOException {
        try (InputStream in = roots.input(location.replace("DIR", directory.toString()), location)
                .open()) {
            assertThat(in).hasContent("inside");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../root-other/outside.tsv",
                "sub/../sub/in side.tsv",
                "DIR/root-other/outside.tsv",
                "DIR/root-other/absent.tsv",
                "file://DIR/root/%2e%2e/root-other/outside.tsv",
                "file-link",
                "folder-link/outside.tsv",
                "jar:file:DIR/root/a.zip!/a.tsv",
                "s3://bucket/key",
                "nul\0byte"
            })
    void refusesEverythingElse(String location) {
        assertThatThrownBy(() -> roots.input(location.replace("DIR", directory.toString()), location)
                        .open())
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.code()).isEqualTo("FORBIDDEN_LOCATION"));
    }

    @Test
    void readsNothingWithoutRoots() {
        assertThatThrownBy(() -> new InputRoots(List.of()).input(directory + "/root/sub/in side.tsv", ""))
                .hasMessageContaining("no --input-root");
    }
}
