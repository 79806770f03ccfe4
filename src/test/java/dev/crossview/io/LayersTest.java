package dev.crossview.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.Shared;
import dev.crossview.view.SourcedView;
import dev.crossview.view.ViewKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayersTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "lazega/Lazega-Law-Firm_multiplex.edges, 3",
        "aucs/aucs.mpx, 5",
        "auger/pierreauger_multiplex.edges, 16",
        "worm/herm_full_edgelist.csv, 2"
    })
    void eachLayerIsWhatAConditionWouldChoose(String name, int count) {
        Path file = Shared.path("data/" + name);
        ReadOptions options = ReadOptions.defaults().withWeighted(true).withDirected(true);

        Map<String, SourcedView> layers = ViewReader.layers(file, options);

        assertThat(layers).hasSize(count);
        layers.forEach((layer, source) -> assertThat(Texts.spell(source.view()))
                .isEqualTo(Texts.spell(ViewReader.read(
                                ViewKind.NETWORK,
                                file,
                                options.withWhere((name.startsWith("worm") ? "type=" : "layer=") + layer))
                        .view())));
    }

    @Test
    void namesLayersAndNodesFromTheirFiles() throws IOException {
        Path edges = write("edges", "10 1 2 1\n2 2 3 5\n10 3 1 2\n2 1 2 1\n");
        ReadOptions options = ReadOptions.defaults()
                .withWeighted(true)
                .withLayerNames(write("layers", "layerID layerLabel\n2 Tea, green\n10 ../Maté\n"))
                .withNodeNames(write("nodes", "nodeID nodeLabel\n1 Chad\n2 New Zealand\n3 Peru\n"));

        Map<String, SourcedView> layers = ViewReader.layers(edges, options);

        assertThat(layers.keySet()).containsExactly("Tea-green", "Maté");
        assertThat(Texts.spell(layers.get("Mate").view())).isEqualTo("Chad-New Zealand:1 Chad-Peru:2");
        assertThat(Texts.spell(ViewReader.read(ViewKind.NETWORK, edges, options.withWhere("layer=Tea, green"))
                        .view()))
                .isEqualTo("Chad-New Zealand:1 New Zealand-Peru:5");
    }

    @Test
    void keepsTheLettersOfAnyScriptAndStillKnowsTheFormerNames() throws IOException {
        Path edges = write(
                "edges",
                "layer,source,target\n小麦,a,b\nПшеница (озимая),a,c\nगेहूँ,a,d\nחִטָּה,a,e\nCafe\u0301,a,f\nCafe,a,g\n❤️,a,h\n"
                        + "𠮷".repeat(99) + ",a,i\n");

        Map<String, SourcedView> layers = ViewReader.layers(edges, ReadOptions.defaults());

        assertThat(layers.keySet())
                .containsExactly(
                        "Cafe",
                        "Café",
                        "Пшеница-озимая",
                        Normalizer.normalize("חִטָּה", Normalizer.Form.NFC),
                        "गेहूँ",
                        "layer",
                        "小麦",
                        "𠮷".repeat(90));
        assertThat(Stream.of("Cafe", "Cafe-2", "layer-2", "layer-3", "layer-5"))
                .map(name -> Texts.spell(layers.get(name).view()))
                .containsExactly("a-g", "a-f", "a-e", "a-d", "a-b");
    }

    @Test
    void refusesAFileWithoutLayersAndANodeWithoutAName() throws IOException {
        Path edges = write("edges", "1 2\n2 3\n");
        ReadOptions named = ReadOptions.defaults().withNodeNames(write("nodes", "1 a\n2 b\n"));

        assertThatThrownBy(() -> ViewReader.layers(edges, ReadOptions.defaults()))
                .hasMessageContaining("--layer-column");
        assertThatThrownBy(() -> ViewReader.read(ViewKind.NETWORK, edges, named))
                .hasMessageContaining("no name for the node '3'");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text);
    }
}
