package dev.crossview.report;

import dev.crossview.analysis.Result;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** What the P²LRT found: the cells of Ĉ. */
final class CellsOutput implements MethodOutput {
    private static final int STRONGEST = 6;

    /** These make 1,225 files. */
    private static final int MAX_VIEWS_WITH_FILES_OF_PAIRS = 50;

    @Override
    public List<String> methods(Result result) {
        return result.tests().stream().allMatch(test -> test.cells() == null)
                ? List.of()
                : List.of("The p-values of single cells were adjusted over all cells of their table by Westfall and"
                        + " Young's single-step method. The P²LRT's effect size is the normalised mutual information of"
                        + " the fitted joint table.");
    }

    @Override
    public List<String> text(Verdict verdict) {
        List<Cell> cells = Cell.allOf(verdict);
        if (cells.isEmpty()) {
            return List.of();
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(join(verdict.test().views(), List.of(Cell.measure(verdict), "nodes", "expected", "adjusted p")));
        strongest(cells).limit(TextReport.ROWS).forEach(cell -> rows.add(join(cell.communities(), cell.figures())));
        String title = verdict.heldFixed().isEmpty()
                ? "  Strongest cells of Ĉ, by community (1 is independence; above 1, more nodes than chance)"
                : "  Strongest cells, by community (above 1, more nodes than chance" + verdict.heldFixed() + ")";
        return TextReport.block(List.of(title), rows, caveat(verdict, cells));
    }

    @Override
    public Markup tiles(Verdict verdict) {
        List<Cell> cells = Cell.allOf(verdict);
        return cells.isEmpty() || verdict.test().adjustedPValue() != null || !verdict.associated()
                ? new Markup()
                : Markup.tile(
                        "Significant cells",
                        Formats.decimals(
                                (double) cells.stream().filter(Cell::finding).count(), 0),
                        "of " + Formats.decimals(cells.size(), 0) + ", adjusted over all");
    }

    @Override
    public Optional<Markup> html(Verdict verdict, Markup histogram) {
        List<Cell> cells = Cell.allOf(verdict);
        if (cells.isEmpty()) {
            return Optional.empty();
        }
        List<List<String>> rows = strongest(cells)
                .filter(Cell::finding)
                .limit(STRONGEST)
                .map(cell -> Stream.concat(Stream.of(String.join(" × ", cell.communities())), cell.figures().stream())
                        .toList())
                .toList();
        Markup rest = Markup.of("%s<div><h3>Strongest cells</h3>", histogram);
        if (rows.isEmpty()) {
            String none = "No single cell stands out from chance, once all " + Formats.decimals(cells.size(), 0)
                    + " are allowed for.";
            rest.add("<p class='muted'>%s</p></div>\n", caveat(verdict, cells).orElse(none));
        } else {
            rest.add(
                    "%s<p class='muted'>Cells are named as %s. The p-values are adjusted over all cells.</p></div>\n",
                    Markup.table(List.of("Cell", Cell.measure(verdict), "Nodes", "Expected", "p"), 1, 5, rows),
                    String.join(" × ", verdict.test().views()));
        }
        Markup map = new HeatMap(verdict, cells).figure();
        return Optional.of(
                verdict.test().views().size() == 2
                        ? Markup.of("<div class='split uneven'>%s<div class='stack'>%s</div></div>\n", map, rest)
                        : Markup.of("<div class='stack'>%s<div class='split'>%s</div></div>\n", map, rest));
    }

    @Override
    public void tables(Result result, BiConsumer<String, ReportFiles.Content> files) {
        int views = result.views().size();
        if (views > MAX_VIEWS_WITH_FILES_OF_PAIRS
                && result.tests().get(0).views().size() == 2) {
            files.accept("c-pairs", out -> CsvTables.cellsOfPairs(result, out));
            return;
        }
        for (Verdict verdict : Verdict.allOf(result)) {
            List<String> tested = verdict.test().views();
            List<Cell> cells = Cell.allOf(verdict);
            if (!cells.isEmpty()) {
                String stem = tested.size() == views ? "c" : "c-" + String.join("-", tested);
                files.accept(stem, out -> CsvTables.cells(tested, cells, out));
            }
        }
    }

    private static Stream<Cell> strongest(List<Cell> cells) {
        return cells.stream().sorted(Cell.strongestFirst());
    }

    private static Optional<String> caveat(Verdict verdict, List<Cell> cells) {
        return verdict.caveat("cell", cells.stream().mapToDouble(Cell::pValue));
    }

    private static List<String> join(List<String> names, List<String> figures) {
        return Stream.concat(names.stream().map(Phrases::printable), figures.stream())
                .toList();
    }
}
