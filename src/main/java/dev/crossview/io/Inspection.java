package dev.crossview.io;

import dev.crossview.io.edges.EdgeCollector;
import dev.crossview.view.Internal;
import dev.crossview.view.SourcedView;
import java.util.List;
import java.util.Map;

/**
 * A view, with an account of how its file was read.
 *
 * @param layer the layer's name, or empty unless the file was read by layers
 * @param formerLayer the same by {@link dev.crossview.view.Naming#FORMER}
 * @param detected what was found or chosen, in order: the format, the encoding, the separator, the columns and so on
 * @param preview the first edges or rows, as they were read
 */
@Internal
public record Inspection(
        String layer,
        String formerLayer,
        SourcedView source,
        Map<String, String> detected,
        List<List<String>> preview) {
    /** Whether the weights are only counts of rows. */
    public boolean countedRows() {
        return detected.containsKey(EdgeCollector.COUNTED);
    }
}
