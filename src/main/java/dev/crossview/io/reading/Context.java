package dev.crossview.io.reading;

import dev.crossview.view.NodeIds;
import java.util.List;
import java.util.Map;

/**
 * What a reading knows beside its file and its options.
 *
 * @param layerNames by the key that the file has for a layer; empty unless the user gave them
 * @param nodeNames the same for nodes
 * @param peers the ids of the other views, which are evidence for a table's id column
 */
public record Context(Map<String, String> layerNames, Map<String, String> nodeNames, List<NodeIds> peers) {
    public static final Context NONE = new Context(Map.of(), Map.of(), List.of());
}
