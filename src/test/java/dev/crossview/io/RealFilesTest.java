package dev.crossview.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.Shared;
import dev.crossview.io.bytes.Input;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.SourcedView;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that other people wrote, against counts that were made outside this project. */
class RealFilesTest {
    private static final Map<String, List<String>> UNUSED_EVIDENCE = Map.of(
            "lazega a",
            List.of("DIRECTION_IGNORED"),
            "lazega b",
            List.of("DIRECTION_IGNORED"),
            "worm a",
            List.of("WEIGHTS_IGNORED", "DIRECTION_IGNORED"),
            "worm b",
            List.of("WEIGHTS_IGNORED"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            formats/football.graphml                           |  115 |   613 | GraphML          |
            formats/Power Grid.gml                             | 4941 |  6594 | GML              |
            formats/USAir97.net                                |  332 |  2126 | Pajek            | WEIGHTS_IGNORED
            formats/dolphins.mtx                               |   62 |   159 | Matrix Market    |
            formats/as20graph.txt                              | 6474 | 12572 | edge list        |
            formats/511145.protein.physical.links.v12.0.txt.gz | 3043 | 42658 | edge list        | WEIGHTS_IGNORED
            formats/string_interactions.tsv                    |   26 |   124 | edge list        | WEIGHTS_IGNORED
            formats/BIOGRID-GENE-111808-4.4.214.tab3.txt       |  118 |   117 | edge list        | SEVERAL_LAYERS WEIGHTS_IGNORED
            formats/10075675.mitab.txt                         |    3 |     2 | edge list        |
            formats/hi-ii-14.txt                               | 4224 | 13350 | edge list        |
            formats/office_adjacency_matrix.csv                |    7 |    21 | adjacency matrix | COMPLETE_NETWORK WEIGHTS_IGNORED
            galactose/galFiltered.sif                          |  330 |   358 | SIF              | SEVERAL_LAYERS
            lazega/ELwork.dat                                  |   71 |   378 | adjacency matrix |
            cora/cora.cites                                    | 2708 |  5278 | edge list        |
            """)
    void readsSingleFiles(String file, int nodes, int edges, String format, String warning) {
        Inspection inspection = new FileViews(Input.of(path(file)), ReadOptions.defaults(), Input::ofPath)
                .read(ViewKind.NETWORK, List.of())
                .get(0);
        Network network = (Network) inspection.source().view();

        assertThat(network.nodes().size()).isEqualTo(nodes);
        assertThat(network.edgeCount()).isEqualTo(edges);
        assertThat(inspection.detected()).containsEntry("format", format);
        assertThat(codes(inspection.source())).isEqualTo(warning == null ? List.of() : List.of(warning.split(" ")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            human/hint-binary.tsv | | human/humap-cocomplex.tsv | | 5918 | 24673 | 43912
            yeast/CervBinaryHQ.txt | | yeast/ppi_yeast.txt | | 1377 | 3005 | 5699
            yeast/SaccharomycesCerevisiaeS288C_htb_hq.txt | | yeast/SaccharomycesCerevisiaeS288C_lcb_hq.txt | | 2456 | 9203 | 4801
            lazega/Lazega-Law-Firm_multiplex.edges | layer=1 | lazega/Lazega-Law-Firm_multiplex.edges | 1=2 | 71 | 556 | 725
            aucs/CS-Aarhus_multiplex.edges | 1=1 | aucs/CS-Aarhus_multiplex.edges | layer=5 | 59 | 191 | 192
            aucs/aucs.mpx | layer=lunch | aucs/aucs.mpx | layer=work | 59 | 191 | 192
            worm/herm_full_edgelist.csv | Type=chemical | worm/herm_full_edgelist.csv | type=electrical | 414 | 3925 | 1263
            """)
    void readsPairs(String fileA, String whereA, String fileB, String whereB, int nodes, int edgesA, int edgesB) {
        SourcedView a = network(fileA, whereA);
        SourcedView b = network(fileB, whereB);
        NodeIds shared = a.view().nodes().intersect(b.view().nodes());

        assertThat(shared.size()).isEqualTo(nodes);
        assertThat(((Network) a.view().restrictTo(shared)).edgeCount()).isEqualTo(edgesA);
        assertThat(((Network) b.view().restrictTo(shared)).edgeCount()).isEqualTo(edgesB);
        assertThat(codes(a)).isEqualTo(UNUSED_EVIDENCE.getOrDefault(fileA.split("/")[0] + " a", List.of()));
        assertThat(codes(b)).isEqualTo(UNUSED_EVIDENCE.getOrDefault(fileB.split("/")[0] + " b", List.of()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lazega/Lazega-Law-Firm_multiplex.edges",
                "aucs/CS-Aarhus_multiplex.edges",
                "aucs/aucs.mpx",
                "worm/herm_full_edgelist.csv",
                "formats/witvliet_2020_8.xlsx"
            })
    void warnsOfLayersWhenNoneIsChosen(String file) {
        assertThat(codes(network(file, null)))
                .startsWith("SEVERAL_LAYERS")
                .isSubsetOf("SEVERAL_LAYERS", "WEIGHTS_IGNORED", "DIRECTION_IGNORED");
    }

    @Test
    void splitsTheRowsOfAWorkbookIntoItsLayers() {
        String file = "formats/witvliet_2020_8.xlsx";

        assertThat(network(file, "type=chemical").cleaning().filteredRows()
                        + network(file, "type=electrical").cleaning().filteredRows())
                .isEqualTo(2496);
    }

    @Test
    void readsFeatureTables() {
        SourcedView cora = ViewReader.features(path("cora/cora.content.gz"));
        assertThat(cora.view().nodes())
                .isEqualTo(network("cora/cora.cites", null).view().nodes());
        assertThat(((FeatureTable) cora.view()).columns()).hasSize(1433);
        assertThat(codes(cora)).containsExactly("TEXT_COLUMNS");

        SourcedView genes = ViewReader.features(path("galactose/galExpData.csv"));
        NodeIds network = network("galactose/galFiltered.sif", null).view().nodes();
        assertThat(genes.view().nodes().intersect(network).size()).isEqualTo(329);
        assertThat(((FeatureTable) genes.view()).columns()).hasSize(6);
        assertThat(genes.warnings().get(0).message()).contains("'COMMON'");

        SourcedView lawyers = ViewReader.features(path("lazega/Lazega-Law-Firm_nodes.txt"));
        assertThat(lawyers.view().nodes().asList())
                .isEqualTo(NodeIds.positions(71).asList());
        assertThat(((FeatureTable) lawyers.view()).columns()).hasSize(7);
        assertThat(lawyers.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "cora/cora.content.gz, 1435, 2708, 7",
        "lazega/Lazega-Law-Firm_nodes.txt, nodeOffice, 71, 3",
        "lazega/Lazega-Law-Firm_layers.txt, 2, 3, 3",
        "aucs/CS-Aarhus_layers.txt, 2, 5, 5"
    })
    void readsOneColumnAsLabels(String file, String column, int nodes, int labels) {
        MembershipTable table = (MembershipTable) ViewReader.read(
                        ViewKind.MEMBERSHIPS, path(file), ReadOptions.defaults().withColumns(column))
                .view();

        assertThat(table.nodes().size()).isEqualTo(nodes);
        assertThat(table.communities()).hasSize(labels);
    }

    private static SourcedView network(String file, String where) {
        ReadOptions options = ReadOptions.defaults();
        return ViewReader.read(ViewKind.NETWORK, path(file), where == null ? options : options.withWhere(where));
    }

    private static List<String> codes(SourcedView source) {
        return source.warnings().stream().map(Warning::code).toList();
    }

    private static Path path(String file) {
        return Shared.path("data/" + file);
    }
}
