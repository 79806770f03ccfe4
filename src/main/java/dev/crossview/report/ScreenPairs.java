package dev.crossview.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.crossview.analysis.Estimate;
import dev.crossview.screen.PairResult;
import dev.crossview.screen.ScreenResult;
import dev.crossview.screen.SkippedPair;
import dev.crossview.view.Phrases;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The parts of a screen's page that show its pairs, and the data that the page's script draws them from. */
final class ScreenPairs {
    /** Enough to read the page without its script. */
    private static final int STATIC_ROWS = 25;

    private static final String OF_EFFECT =
            "The effect size is the adjusted Rand index of the two views' communities: 0 by chance, whatever the number of nodes, and 1 if they are the same. Few nodes measure it poorly, so the order is by what it is at least.";
    private static final String OF_AGREEMENT =
            "The agreement is the correlation between being in one community in each view, " + AgreementText.SCALE
                    + ". Few nodes measure it poorly, so mind its interval. A pair has none if its communities are too faint.";

    private final ScreenResult result;
    private final boolean agreement;
    private final List<PairResult> ranked;

    /** The views that have a tested pair, in the order of the map. */
    private final List<String> shown;

    private final List<String> others;
    private final Map<String, Integer> places = new HashMap<>();

    ScreenPairs(ScreenResult result) {
        this.result = result;
        ranked = result.ranked();
        agreement = !result.reproducibility().isEmpty();
        Set<String> tested =
                ranked.stream().flatMap(pair -> pair.views().stream()).collect(Collectors.toSet());
        shown = result.order().stream().filter(tested::contains).toList();
        shown.forEach(name -> places.put(name, places.size()));
        others = result.order().stream().filter(name -> !tested.contains(name)).toList();
        others.forEach(name -> places.put(name, places.size()));
    }

    /** With one view against the others the map would be one line, which the table says better. */
    Markup heatMap() {
        if (ranked.isEmpty() || result.against() != null) {
            return new Markup();
        }
        int hidden = result.views().size() - shown.size();
        return Markup.of(
                """
                <figure id='map' hidden>
                <div class='controls'><button id='whole' hidden>Show all views</button><output id='pointed'></output></div>
                <canvas role='img' aria-label='Heat map of the pairs. The table below has the same figures.'></canvas>
                <div class='key'><span>Related, %s 0 <i class='ramp'></i> <span id='reach'></span></span>
                <span><i class='unrelated'></i> Not found to be related</span><span><i></i> Not tested</span></div>
                <figcaption>Related views sit together, and each group has a frame.%s</figcaption>
                </figure>
                <noscript><p class='muted'>The heat map and the search need JavaScript.</p></noscript>
                """,
                measure().toLowerCase(Locale.ROOT),
                hidden == 0 ? "" : " Left out: " + Phrases.count(hidden, "view") + " with no tested pair.");
    }

    Markup table() {
        if (ranked.isEmpty()) {
            return new Markup();
        }
        List<String> headings = List.of(
                "View",
                "View",
                "Nodes",
                measure(),
                agreement ? "95% interval" : "At least",
                "p",
                "Adjusted p",
                "Verdict");
        List<List<Object>> rows =
                ranked.stream().limit(STATIC_ROWS).map(ScreenPairs::row).toList();
        return Markup.of(
                """
                <h2>Pairs</h2>
                <p class='muted'>The related pairs come first, from the strongest down. %s
                A p-value with ≤ is that of a test which ended once it was a discovery.</p>
                <div id='pairs'><div class='controls' hidden>
                <select aria-label='Show the pairs of one view'><option value=''>All views</option></select>
                <input type='search' placeholder='Names of one or two views' aria-label='Search the pairs'>
                <label><input type='checkbox'> Related only</label></div>
                %s<div class='controls'><output>Showing %,d of %s</output><button hidden>Show more</button></div></div>
                <div id='data' hidden>%s</div>
                """,
                agreement ? OF_AGREEMENT : OF_EFFECT,
                Markup.table(headings, 2, 7, rows),
                rows.size(),
                Phrases.count(ranked.size(), "pair"),
                data());
    }

    private String measure() {
        return !agreement
                ? "Effect size"
                : result.provenance().inputs().size() > result.views().size() ? "Agreement within strata" : "Agreement";
    }

    /** The figure that a pair is ordered by, and how sure that is. */
    static List<String> strength(PairResult pair) {
        Estimate leading = pair.leading();
        return leading == null
                ? List.of(Formats.decimals(pair.effectSize(), 3), Formats.decimals(pair.effectSizeAtLeast(), 3))
                : List.of(Formats.value(leading), Formats.bounds(leading));
    }

    private static List<Object> row(PairResult pair) {
        String bound = pair.isBound() ? "≤ " : "";
        return List.of(
                pair.views().get(0),
                pair.views().get(1),
                Formats.decimals(pair.nodes(), 0),
                strength(pair).get(0),
                strength(pair).get(1),
                bound + Formats.significant(pair.pValue(), 3),
                bound + Formats.significant(pair.adjustedPValue(), 3),
                pair.related() ? "related" + (pair.sharedEdges() ? "; shared edges" : "") : "");
    }

    /** Views go by their places in the map, and each group by its first place and its size. */
    private String data() {
        ObjectNode data = JsonNodeFactory.instance.objectNode();
        shown.forEach(data.putArray("names")::add);
        others.forEach(data.putArray("others")::add);
        data.put("measure", measure().toLowerCase(Locale.ROOT));
        Map<String, Integer> reasons = new LinkedHashMap<>();
        ArrayNode skipped = data.putArray("skipped");
        for (SkippedPair pair : result.skipped()) {
            skipped.addArray()
                    .add(place(pair.views().get(0)))
                    .add(place(pair.views().get(1)))
                    .add(pair.nodes())
                    .add(reasons.computeIfAbsent(pair.reason(), unseen -> reasons.size()));
        }
        reasons.keySet().forEach(data.putArray("reasons")::add);
        ArrayNode groups = data.putArray("groups");
        for (List<String> group : result.groups()) {
            groups.addArray()
                    .add(group.stream().mapToInt(this::place).min().orElseThrow())
                    .add(group.size());
        }
        data.putRawValue(
                "pairs", new RawValue(ranked.stream().map(this::numbers).collect(Collectors.joining(",", "[", "]"))));
        return data.toString();
    }

    private String numbers(PairResult pair) {
        return List.of(
                        place(pair.views().get(0)),
                        place(pair.views().get(1)),
                        pair.nodes(),
                        Formats.decimals(pair.strength(), 3),
                        Formats.significant(pair.pValue(), 3),
                        Formats.significant(pair.adjustedPValue(), 3),
                        pair.related() ? 1 : 0,
                        pair.isBound() ? 1 : 0,
                        pair.sharedEdges() ? 1 : 0,
                        '"' + String.join("|", strength(pair)) + '"')
                .toString()
                .replace(", ", ",");
    }

    private int place(String view) {
        return Objects.requireNonNull(places.get(view));
    }
}
