package dev.crossview.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.NamedView;
import dev.crossview.service.gateway.Browser;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgreementReportTest {
    private static final String HOSTILE = "</script><img src=x> =1+1 %s";
    private static final String TABLES_THAT_SCROLL =
            "[...document.querySelectorAll('.scroll')].filter(box => box.scrollWidth > box.clientWidth + 1).length";

    /** Ids count from n0. Thirds of the nodes are cliques, and the labels halve the first of them. */
    private static Analysis cliquesAndLabels(int copies) {
        NetworkBuilder cliques = Network.builder();
        Map<String, String> labels = new HashMap<>();
        for (int node = 0; node < 60; node++) {
            labels.put("n" + node, node < 10 ? HOSTILE : "site " + node / 20);
            for (int other = node - node % 20; other < node; other++) {
                cliques.addEdge("n" + other, "n" + node);
            }
        }
        List<NamedView> views = new ArrayList<>(List.of(
                NamedView.of("ties", cliques.build()), NamedView.of("sites", MembershipTable.ofLabels(labels))));
        IntStream.range(0, copies)
                .forEach(copy -> views.add(
                        NamedView.of("a_very_long_name_of_35_characters_" + copy, MembershipTable.ofLabels(labels))));
        return Analyses.run(
                views,
                Map.of(
                        "agreement",
                        "true",
                        "method",
                        "adaptive",
                        "permutations",
                        "399",
                        "pairwise",
                        "" + (copies > 0)));
    }

    @Test
    void theTablesHoldEveryNodeAndEveryLabel(@TempDir Path directory) throws IOException {
        ReportFiles.write(directory, cliquesAndLabels(0), "{}");

        List<NamedCsvRecord> nodes = read(directory.resolve("nodes.csv"));
        assertThat(nodes).hasSize(60);
        assertThat(nodes.get(0).getHeader())
                .startsWith("node", "ties:community", "ties:blocks")
                .contains("ties:finest")
                .doesNotHaveDuplicates();
        assertThat(nodes.get(0).getField("sites:community")).isEqualTo(HOSTILE);
        // Of n0's 19 neighbours 9 have its label, and all 9 with its label are in its clique.
        assertThat(Double.parseDouble(nodes.get(0).getField("ties:sites:neighbours-agree")))
                .isCloseTo((9.0 / 19 + 1) / 2, within(1e-4));
        assertThat(read(directory.resolve("parts.csv")))
                .extracting(part -> part.getField("community"))
                .containsExactly("1", "2", "3", HOSTILE, "site 0", "site 1", "site 2");
    }

    private static List<NamedCsvRecord> read(Path file) throws IOException {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
            return reader.stream().toList();
        }
    }

    @Test
    void anOverlapWithALabelNamesIt() {
        assertThat(HtmlReport.renderWithNodes(cliquesAndLabels(0)))
                .contains("20 × site 1 (20)", "The list stops at the");
    }

    @Test
    void theSearchTellsWhoIsWithANode(@TempDir Path directory) throws Exception {
        try (Browser browser = open(cliquesAndLabels(0), directory)) {
            browser.evaluate(
                    "{const box = document.querySelector('[type=search]'); box.value = 'N3'; box.dispatchEvent(new Event('input', {bubbles: true}))}");

            assertThat(browser.evaluate("document.getElementById('found').innerText")
                            .asText())
                    .containsSubsequence(
                            "The communities of n3",
                            HOSTILE + " (10 nodes)",
                            "With it in both views: 9",
                            "n9",
                            "Only in ties: 10",
                            "n19",
                            "Only in sites: 0");
            assertThat(browser.evaluate("document.images.length").asInt()).isZero();
            assertThat(browser.evaluate("document.querySelectorAll('svg path[opacity]').length")
                            .asInt())
                    .isEqualTo(4);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void longNamesLoseNoFigureOnAPhoneOrOnPaper(int copies, @TempDir Path directory) throws Exception {
        try (Browser browser = open(cliquesAndLabels(copies), directory)) {
            for (int width : new int[] {390, 718}) {
                browser.photograph("agreement-" + copies + "-" + width, width);
                assertThat(browser.evaluate("document.documentElement.scrollWidth")
                                .asInt())
                        .isLessThanOrEqualTo(width);
                assertThat(browser.evaluate(TABLES_THAT_SCROLL).asInt()).isZero();
            }
        }
    }

    private static Browser open(Analysis analysis, Path directory) throws Exception {
        String policy =
                "<head><meta http-equiv='Content-Security-Policy' content=\"script-src " + Html.scriptSources() + "\">";
        Path page = Files.writeString(
                directory.resolve("report.html"),
                HtmlReport.renderWithNodes(analysis).replace("<head>", policy));
        Browser browser = new Browser(Files.createDirectory(directory.resolve("profile")));
        browser.open(page.toUri().toString());
        browser.waitFor("document.getElementById('search')?.hidden === false");
        return browser;
    }
}
