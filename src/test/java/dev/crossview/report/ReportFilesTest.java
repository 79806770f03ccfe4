package dev.crossview.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.NamedView;
import dev.crossview.io.ViewReader;
import dev.crossview.view.InputException;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.SourcedView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportFilesTest {
    @TempDir
    Path directory;

    @Test
    void writesMembershipsThatReadBackToTheBit() throws IOException {
        Analysis analysis = Analyses.simulated();

        Path report = ReportFiles.write(directory.resolve("new/out"), analysis, "{}");

        assertThat(names(report.getParent()))
                .containsExactly(
                        "c.csv",
                        "memberships-links.csv",
                        "memberships-traits.csv",
                        "nodes.csv",
                        "report.html",
                        "result.json");
        assertThat(report.resolveSibling("result.json")).hasContent("{}");
        SourcedView back = ViewReader.memberships(report.resolveSibling("memberships-traits.csv"));
        assertThat(SourcedView.of(back.view()).sha256())
                .isEqualTo(SourcedView.of(analysis.memberships().get(1)).sha256());
        assertThat(back.warnings()).isEmpty();
    }

    @Test
    void idsAndLabelsThatLookLikeFormulasComeBackFromFilesNamedInAnyScript() throws IOException {
        List<String> texts = List.of("=1+1", "+a", "-b", "@c", "'=1+1", "''-b", "-d'", "'e", "-5", "'-5", "+5", "-");
        Map<String, String> labels = new HashMap<>();
        texts.forEach(id -> labels.put(id, texts.get(texts.indexOf(id) % 6)));
        MembershipTable table = MembershipTable.ofLabels(labels);

        ReportFiles.write(
                directory,
                Analyses.run(List.of(NamedView.of("गेहूँ/1", table), NamedView.of("麦".repeat(100), table)), Map.of()),
                "{}");

        assertThat(names(directory)).contains("memberships-" + "麦".repeat(69) + ".csv");
        MembershipTable back = (MembershipTable) ViewReader.memberships(directory.resolve("memberships-गेहूँ_1.csv"))
                .view();
        assertThat(back.nodes()).isEqualTo(table.nodes());
        assertThat(back.communities()).isEqualTo(table.communities());
        assertThat(back.probabilities()).isEqualTo(table.probabilities());
    }

    @Test
    void writesOneTableOfCellsForEachPair() throws IOException {
        Analysis analysis = Analyses.labels(true, Map.of("pairwise", "true"), 2, 4, 3);

        ReportFiles.write(directory, analysis, "{}");

        assertThat(names(directory)).contains("c-view1-view2.csv", "c-view1-view3.csv", "c-view2-view3.csv");
        List<List<String>> rows = rows(directory.resolve("c-view1-view2.csv"));
        assertThat(rows)
                .hasSize(9)
                .first()
                .isEqualTo(List.of("view1", "view2", "c", "observed", "expected", "adjusted_p"));
        // Label 3 of the second view lies wholly within label 1 of the first.
        assertThat(rows.get(3)).startsWith("1", "3");
        assertThat(rows.get(3).stream().skip(2).mapToDouble(Double::parseDouble).toArray())
                .containsExactly(new double[] {2, 60, 30, 0.005}, within(1e-3));
    }

    @Test
    void writesTheCellsOfVeryManyPairsInOneTable() throws IOException {
        int[] communities = new int[51];
        Arrays.fill(communities, 2);

        ReportFiles.write(
                directory, Analyses.labels(true, Map.of("pairwise", "true", "permutations", "1"), communities), "{}");

        assertThat(names(directory)).filteredOn(name -> name.startsWith("c")).containsExactly("c-pairs.csv");
        List<List<String>> rows = rows(directory.resolve("c-pairs.csv"));
        assertThat(rows).hasSize(1 + 4 * 51 * 50 / 2).allMatch(row -> row.size() == 8);
        assertThat(rows.get(rows.size() - 1)).startsWith("view50", "view51", "2", "2");
    }

    @Test
    void keepsUsersTextOutOfFormulasAndPaths() throws IOException {
        Path out = directory.resolve("out");

        ReportFiles.write(out, Analyses.hostile(), "{}");

        assertThat(names(directory)).containsExactly("out");
        assertThat(names(out)).hasSize(6).allMatch(name -> name.matches("[\\w.-]+"));
        List<String> cells = new ArrayList<>();
        for (String name : names(out)) {
            if (name.endsWith(".csv")) {
                rows(out.resolve(name)).forEach(cells::addAll);
                assertThat(Files.readString(out.resolve(name))).doesNotContainPattern("(?m)^a;=1");
            }
        }
        assertThat(cells)
                .contains("'=1+1", "'-2+3", "a;=1", Analyses.HOSTILE.get(2))
                .noneMatch(cell -> cell.matches("[-=+@].*"));
    }

    @Test
    void refusesADirectoryThatCannotBeMade() throws IOException {
        Path file = Files.writeString(directory.resolve("file"), "kept");

        assertThatThrownBy(() -> ReportFiles.prepare(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("in the way");
        assertThat(file).hasContent("kept");
    }

    private static List<String> names(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private static List<List<String>> rows(Path file) throws IOException {
        return CsvReader.builder().ofCsvRecord(Files.readString(file)).stream()
                .map(CsvRecord::getFields)
                .toList();
    }
}
