package dev.crossview.service.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.event.Sources;
import dev.crossview.store.Store;
import dev.crossview.view.InputException;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.SourcedView;
import dev.crossview.view.ViewKind;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceReaderTest {
    @TempDir
    Path directory;

    private Path root;
    private Store store;
    private SourceReader reader;

    @BeforeEach
    void layOut() throws IOException {
        root = Files.createDirectories(directory.resolve("root/parts/layer=1"))
                .getParent()
                .getParent();
        Files.writeString(root.resolve("parts/layer=1/part-0.csv"), "src,dst\na,b\nb,c\n");
        Files.writeString(root.resolve("names.txt"), "layerID layerLabel\n1 work\n");
        Files.writeString(Files.createDirectory(directory.resolve("outside")).resolve("part-0.csv"), "src,dst\nx,y\n");
        store = Store.open(directory.resolve("store").toString());
        reader = new SourceReader(store, new InputRoots(List.of(root)));
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void readsTheLayersOfAFolder() {
        List<SourceReader.Named> views = reader.views(
                "ties", ViewKind.NETWORK, Sources.file("parts", Map.of("layers", "true", "layer-names", "names.txt")));

        assertThat(views).map(SourceReader.Named::name).containsExactly("ties-work");
        assertThat(views.get(0).view().view().nodes().asList()).containsExactly("a", "b", "c");
    }

    @Test
    void readsAnUploadOfParquet() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/dev/crossview/io/parquet/labels.parquet")) {
            SourcedView labels = reader.view(ViewKind.MEMBERSHIPS, Sources.upload(store.put(in), "labels", Map.of()));

            assertThat(((MembershipTable) labels.view()).communities()).containsExactly("x", "y");
        }
    }

    @ParameterizedTest
    @CsvSource({"parts/layer=1/part-1.csv, outside/part-0.csv", "parts/layer=2, outside"})
    void followsNoLinkOutOfAFolder(String link, String target) throws IOException {
        Files.createSymbolicLink(root.resolve(link), directory.resolve(target));

        assertThatThrownBy(() -> reader.view(ViewKind.NETWORK, Sources.file("parts", Map.of())))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(link.substring("parts/".length()));
    }

    @Test
    void holdsAFileOfNamesToTheRoots() {
        Map<String, String> read =
                Map.of("node-names", directory.resolve("outside/part-0.csv").toString());

        assertThatThrownBy(() -> reader.view(ViewKind.NETWORK, Sources.text("x y\n", read)))
                .hasMessageContaining("not under an input root");
    }
}
