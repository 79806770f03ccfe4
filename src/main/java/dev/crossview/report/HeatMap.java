package dev.crossview.report;

import dev.crossview.analysis.ViewSummary;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The cells as a grid, with the first view down the side and the second along the top. With more views there is one grid for
 * each combination of the others' communities. It is HTML rather than a drawing, so its text keeps its size on a phone.
 */
final class HeatMap {
    private static final int MAX_GRIDS = 24;
    private static final int LONGEST_BAR_PIXELS = 26;
    private static final int NARROWEST_PIXELS = 14;

    private final Verdict verdict;
    private final String measure;
    private final List<ViewSummary> views;
    private final List<Cell> cells;
    private final ViewSummary side;
    private final ViewSummary top;
    private final ColourScale scale;
    private final int grids;
    private final double largestShare;

    HeatMap(Verdict verdict, List<Cell> cells) {
        this.verdict = verdict;
        this.measure = Cell.measure(verdict);
        this.views = verdict.test().views().stream().map(verdict.result()::view).toList();
        this.cells = cells;
        this.side = views.get(0);
        this.top = views.get(1);
        this.scale = ColourScale.spanning(cells);
        this.grids = cells.size() / (side.k() * top.k());
        this.largestShare = Math.max(Collections.max(side.pi()), Collections.max(top.pi()));
    }

    Markup figure() {
        String held = verdict.heldFixed();
        Markup figure = Markup.of("<figure><h3>Which communities go together%s</h3>\n", held.isEmpty() ? ": Ĉ" : held);
        if (views.size() == 2) {
            figure.append(grid(0, Math.min(460, 130 * side.k())));
        } else {
            figure.add("<div class='slices' style='--least:%dpx'>\n", 130 + 24 * Math.max(5, top.k()));
            for (int grid = 0; grid < Math.min(MAX_GRIDS, grids); grid++) {
                figure.add(
                        "<div><h4>%s <span class='muted'>(%s)</span></h4>%s</div>\n",
                        name(cells.get(grid), 2), shares(cells.get(grid)), grid(grid, Math.min(320, 48 * side.k())));
            }
            figure.add("</div>\n");
        }
        figure.append(scale.legend(measure));
        figure.add(
                "<figcaption>%s is how many times more nodes share these communities than %s.%s Larger communities get"
                        + " wider bands, and the grey bars give their shares π&#770;.",
                held.isEmpty() ? "Ĉ" : "The ratio",
                held.isEmpty() ? "if the views were independent" : "when nodes are " + verdict.permuted(),
                verdict.associated() ? " A dot ● marks a cell with an adjusted p ≤ " + Formats.LEVEL + "." : "");
        if (cells.stream().anyMatch(Cell::isThin)) {
            figure.add(" Cells with fewer than %d nodes, observed and expected, are hatched.", Cell.FEW_NODES);
        }
        if (grids > MAX_GRIDS) {
            figure.add(" These are the first %d of %d slices; the CSV and JSON have them all.", MAX_GRIDS, grids);
        }
        return figure.add("</figcaption></figure>\n");
    }

    private Markup grid(int slice, int heightPixels) {
        double[] heights = bands(side);
        String rows = Arrays.stream(heights)
                .mapToObj(height -> Math.max(NARROWEST_PIXELS, Math.round(height * heightPixels)) + "px")
                .collect(Collectors.joining(" "));
        String columns = Arrays.stream(bands(top))
                .mapToObj(width -> "minmax(" + NARROWEST_PIXELS + "px," + Math.round(1000 * width) + "fr)")
                .collect(Collectors.joining(" "));
        Markup grid = Markup.of(
                "<div class='scroll'><div class='heat' role='img' aria-label='Heat map of the cells of %s and %s'"
                        + " style='grid-template:auto auto %s auto/auto auto %s auto;max-width:%dpx'>\n",
                side.name(), top.name(), rows, columns, 130 + 150 * top.k());
        grid.add("<div class='title top' style='grid-row:1'>%s</div>", top.name());
        grid.add("<div class='title side' style='grid-area:3/1/-2/2'>%s</div>\n", side.name());
        boolean longLabels = top.communities().stream().anyMatch(name -> name.length() > Math.max(2, 24 / top.k()));
        for (int column = 0; column < top.k(); column++) {
            grid.add(
                    "<div class='label top%s' style='grid-area:2/%d'>%s</div>",
                    longLabels ? " long" : top.k() > 9 ? " dense" : "",
                    column + 3,
                    top.communities().get(column));
            grid.append(share("bottom", top.pi().get(column), side.k() + 3, column + 3));
        }
        for (int row = 0; row < side.k(); row++) {
            grid.add(
                    "\n<div class='label side' style='grid-area:%d/2'>%s</div>",
                    row + 3, side.communities().get(row));
            for (int column = 0; column < top.k(); column++) {
                grid.append(cell(cells.get((row * top.k() + column) * grids + slice)));
            }
            grid.append(share("side", side.pi().get(row), row + 3, top.k() + 3));
        }
        return grid.add("\n<div class='corner' style='grid-area:-2/-2'>π&#770;</div></div></div>\n");
    }

    /** Widths that sum to 1. The cube root keeps small communities visible without letting them fill the picture. */
    private static double[] bands(ViewSummary view) {
        double total = view.pi().stream().mapToDouble(Math::cbrt).sum();
        return view.pi().stream().mapToDouble(share -> Math.cbrt(share) / total).toArray();
    }

    private Markup share(String edge, double share, int row, int column) {
        return Markup.of(
                "<div class='share %s' style='grid-area:%d/%d;--length:%.1fpx'><i></i><span>%s</span></div>",
                edge, row, column, Math.max(1, LONGEST_BAR_PIXELS * share / largestShare), Formats.percent(share));
    }

    private Markup cell(Cell cell) {
        return Markup.of(
                "<div class='cell%s%s%s' style='grid-area:%d/%d;background:%s'"
                        + " title='%s&#10;%s = %s: %s nodes, %s expected&#10;adjusted p = %s'><span>%s</span></div>",
                cell.finding() ? " marked" : "",
                cell.isThin() ? " thin" : "",
                scale.isDeep(cell.ratio()) ? " deep" : "",
                cell.position()[0] + 3,
                cell.position()[1] + 3,
                scale.colour(cell.ratio()),
                name(cell, 0),
                measure,
                Formats.decimals(cell.ratio(), 2),
                Formats.nodes(cell.observed()),
                Formats.nodes(cell.expected()),
                Formats.pValue(cell.pValue()),
                cell.isThin() ? "" : Formats.decimals(cell.ratio(), cell.ratio() >= 9.95 ? 0 : top.k() > 6 ? 1 : 2));
    }

    /** The shares of the communities that a slice is for. */
    private String shares(Cell cell) {
        return IntStream.range(2, views.size())
                .mapToObj(view -> Formats.percent(views.get(view).pi().get(cell.position()[view])))
                .collect(Collectors.joining(", "));
    }

    /** A cell's communities in the views from one of them on. */
    private String name(Cell cell, int firstView) {
        return IntStream.range(firstView, views.size())
                .mapToObj(view ->
                        views.get(view).name() + ": " + cell.communities().get(view))
                .collect(Collectors.joining(", "));
    }
}
