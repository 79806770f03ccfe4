package dev.crossview.report;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Colours for a cell's ratio on a log scale: blue below 1, near white at 1, and orange above. Blue and orange stay apart under the
 * common kinds of colour blindness.
 *
 * @param reach the ratio that gets the deepest orange; its inverse gets the deepest blue
 */
record ColourScale(int reach) {
    private static final int[] STOPS = {0x1d5296, 0x7fb0d9, 0xf3f2ef, 0xf5a96b, 0xa8380f};
    private static final int GREATEST_REACH = 16;

    /** The narrowest scale that spans the cells with enough nodes. An empty cell is the deepest blue on any scale. */
    static ColourScale spanning(List<Cell> cells) {
        double furthest = cells.stream()
                .filter(cell -> !cell.isThin())
                .mapToDouble(cell -> Math.max(cell.ratio(), Math.min(4, 1 / cell.ratio())))
                .max()
                .orElse(1);
        int reach = 2;
        while (reach < furthest && reach < GREATEST_REACH) {
            reach *= 2;
        }
        return new ColourScale(reach);
    }

    String colour(double c) {
        double along = (position(c) + 1) / 2 * (STOPS.length - 1);
        int stop = Math.min((int) along, STOPS.length - 2);
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = STOPS[stop] >> shift & 0xFF;
            int to = STOPS[stop + 1] >> shift & 0xFF;
            rgb |= (int) Math.round(from + (along - stop) * (to - from)) << shift;
        }
        return hex(rgb);
    }

    /** Whether a colour is dark enough to need white text. */
    boolean isDeep(double c) {
        return Math.abs(position(c)) > 0.75;
    }

    Markup legend(String measure) {
        String gradient = Arrays.stream(STOPS).mapToObj(ColourScale::hex).collect(Collectors.joining(","));
        return Markup.of(
                "<div class='scale'><i style='background:linear-gradient(to right,%s)'></i>"
                        + "<div><span>≤ 1/%d</span><span>%s = 1</span><span>≥ %d</span></div>"
                        + "<div><span>fewer nodes</span><span>as by chance</span><span>more nodes</span></div></div>\n",
                gradient, reach, measure, reach);
    }

    private double position(double c) {
        return c <= 0 ? -1 : Math.max(-1, Math.min(1, Math.log(c) / Math.log(reach)));
    }

    private static String hex(int rgb) {
        return "#" + HexFormat.of().toHexDigits(rgb).substring(2);
    }
}
