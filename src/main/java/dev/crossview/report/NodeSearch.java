package dev.crossview.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The part of a report that looks up any node, and the data that its script needs. */
final class NodeSearch {
    static final String SCRIPT = Html.resource("node-search.js");

    /** Each takes about three bytes of the page. */
    private static final int MAX_CELLS = 3_000_000;

    private NodeSearch() {}

    static Markup of(NodeTable table) {
        Markup section = Markup.of("<h2>Find a node</h2>\n");
        long columns = table.layers().stream()
                .mapToLong(layer -> layer.columns().size())
                .sum();
        if (columns * table.nodes().size() > MAX_CELLS) {
            return section.add(
                    "<p class='muted'>The nodes are too many for this page. <code>--out</code> writes them all to <code>nodes.csv</code>.</p>\n");
        }
        return section.add("""
                <div id='search' hidden><div class='controls'>
                <input type='search' list='matches' placeholder='The id of a node' aria-label='The id of a node'><datalist id='matches'></datalist>
                <select aria-label='One view'></select><select aria-label='Another view'></select><select aria-label='Scale'></select></div>
                <div id='found' aria-live='polite'></div></div>
                <noscript><p class='muted'>The search needs JavaScript.</p></noscript>
                <div id='nodes' hidden>%s</div>
                """, data(table)).append(Markup.script(SCRIPT));
    }

    private static String data(NodeTable table) {
        ObjectNode data = JsonNodeFactory.instance.objectNode();
        table.nodes().asList().forEach(data.putArray("ids")::add);
        ArrayNode views = data.putArray("views");
        for (NodeTable.Layer layer : table.layers()) {
            ArrayNode columns = views.addObject().put("name", layer.name()).putArray("columns");
            for (NodeTable.Column column : layer.columns()) {
                ObjectNode entry = columns.addObject().put("scale", column.scale());
                entry.putRawValue(
                        "labels", new RawValue(Arrays.toString(column.labels()).replace(" ", "")));
                ObjectNode names = entry.putObject("names");
                IntStream.of(column.labels())
                        .distinct()
                        .filter(label ->
                                label >= 0 && !column.names().apply(label).equals(Integer.toString(label + 1)))
                        .forEach(label -> names.put(
                                Integer.toString(label), column.names().apply(label)));
            }
        }
        return data.toString();
    }
}
