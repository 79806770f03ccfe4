package dev.crossview.service.fit;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.event.Sources;
import dev.crossview.event.avro.AddEdges;
import dev.crossview.event.avro.Content;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Kind;
import dev.crossview.event.avro.RemoveEdges;
import dev.crossview.event.avro.RemoveView;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.event.avro.SetView;
import dev.crossview.event.avro.Source;
import dev.crossview.event.avro.StoredView;
import dev.crossview.event.avro.Verdict;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.store.Store;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.SourcedView;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each event starts from what the last one stored. */
class EditTest {
    private static final String LAYERS = "layer,source,target\nCafé,a,b\nрис,a,c\nחיטה,a,d\n小麦,a,e\n";

    @TempDir
    Path directory;

    private Store store;
    private @Nullable Content content;

    @BeforeEach
    void open() {
        store = Store.open(directory.toString());
    }

    @AfterEach
    void close() {
        store.close();
    }

    private Verdict apply(Object... changes) {
        Edit edit = new Edit(Draft.of(content, store), new SourceReader(store, new InputRoots(List.of())));
        Verdict verdict = edit.apply(new DatasetEvent("d", "e", List.of(changes)));
        content = edit.draft().save();
        return verdict;
    }

    private static Source edge(String from, String to) {
        return Sources.edges(List.of(List.of(from, to)));
    }

    private static SetView network(String name, Source source) {
        return new SetView(name, Kind.NETWORK, source, Map.of());
    }

    private static SetView layers(String text) {
        return network("t", Sources.text(text, Map.of("layers", "true")));
    }

    private SetView published(String name, String formerName, String node) {
        Network network = Network.builder().addEdge("a", node).build();
        return network(name, Sources.stored(store.putView(SourcedView.of(network)), formerName));
    }

    private List<String> views() {
        return requireNonNull(content).getViews().stream()
                .map(view -> view.getName() + " "
                        + String.join(
                                "", store.view(view.getHash()).view().nodes().asList()))
                .toList();
    }

    private Map<String, String> options() {
        return ScreenOptions.defaults()
                .with(requireNonNull(content).getOptions())
                .effective();
    }

    @Test
    void aFormerNameFindsItsViewEvenAfterAnotherIsRemoved() {
        apply(new SetOptions(Map.of("screen", "true", "against", "t-layer-3")), layers(LAYERS));
        apply(new AddEdges("t-Cafe", edge("a", "x")), new AddEdges("t-layer-2", edge("a", "y")));
        apply(new AddEdges("t-Cafe\u0301", edge("a", "z")));
        assertThat(views()).containsExactly("t-Café abxz", "t-рис ac", "t-חיטה ady", "t-小麦 ae");
        assertThat(options()).containsEntry("against", "t-小麦");
        assertThatThrownBy(() -> apply(new RemoveView("t"))).hasMessageContaining("no view 't'");

        apply(new RemoveView("t-layer"));
        apply(new RemoveView("t-layer-2"));

        assertThat(views()).containsExactly("t-Café abxz", "t-layer-3 ae");
        assertThat(options()).containsEntry("against", "t-layer-3");
    }

    @Test
    void layersThatWereStoredUnderTheirFormerNamesStayThere() {
        apply(layers("layer,source,target\nCafe,a,b\nlayer,a,c\nlayer-2,a,d\nlayer-3,a,e\n"));

        assertThat(apply(layers(LAYERS))).isEqualTo(Verdict.UNCHANGED);
        apply(layers(LAYERS + "小麦,a,f\n"), new SetOptions(Map.of("screen", "true", "against", "t-小麦")));

        assertThat(views()).containsExactly("t-Cafe ab", "t-layer ac", "t-layer-2 ad", "t-layer-3 aef");
        assertThat(options()).containsEntry("against", "t-layer-3");
    }

    @Test
    void onlyAViewThatSaysWhatItWasCalledReplacesAnother() {
        apply(network("Cafe", edge("a", "b")), network("layer", edge("a", "c")));

        apply(published("Café", "Cafe", "d"), published("Cafe", "Cafe-2", "e"));
        apply(network("小麦", edge("a", "f")));

        assertThat(views()).containsExactly("Cafe ad", "layer ac", "Cafe-2 ae", "小麦 af");
        assertThat(store.view(content.getViews().get(0).getHash()).warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("published as 'Café'"));
    }

    @Test
    void anEdgeIsRemovedInEitherSpellingWhicheverWasStored() {
        // The path José - b - José - c, with the accent first apart and then composed.
        Network untidy = Network.ofRows(
                NodeIds.of(List.of("Jose\u0301", "José", "b", "c")),
                new int[] {0, 1, 3, 5, 6},
                new int[] {2, 2, 3, 0, 1, 1},
                new BitSet());
        try (Store earlier = Store.open(directory.toString())) {
            apply(network("old", Sources.stored(earlier.putView(SourcedView.of(untidy)))));
        }
        apply(network("file", Sources.text("source,target\nJosé,b\nJosé,c\n", Map.of())));

        apply(new RemoveEdges("old", edge("Jose\u0301", "b")), new RemoveEdges("file", edge("Jose\u0301", "b")));

        assertThat(views()).containsExactly("old Joséc", "file Joséc");
    }

    @Test
    void anEditOfTheDataChangesNoOption() {
        apply(network("a", edge("a", "b")));
        apply(new SetOptions(options()));
        apply(new AddEdges("a", edge("a", "c")));
        apply(new SetOptions(Map.of("method", "adaptive")));
        Map<String, String> before = options();

        apply(new AddEdges("a", edge("a", "d")));

        assertThat(options()).isEqualTo(before).containsEntry("null", "free");
    }

    @Test
    void everyOptionInTheFirstReleasesDataIsNoChoiceButWithTheAdaptiveTestItIs() {
        apply(network("a", edge("a", "b")));
        List<StoredView> views = requireNonNull(content).getViews();
        Map<String, String> all = new HashMap<>(options());
        all.put("seed", "7");

        content = new Content(views, Map.copyOf(all), null);
        apply(new SetOptions(Map.of("method", "adaptive")));
        assertThat(options()).containsEntry("seed", "7").doesNotContainKey("null");

        all.put("method", "adaptive");
        content = new Content(views, all, null);
        apply(new AddEdges("a", edge("a", "c")));
        assertThat(options()).containsEntry("null", "free");
    }
}
