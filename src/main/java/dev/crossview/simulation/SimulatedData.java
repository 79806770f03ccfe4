package dev.crossview.simulation;

import dev.crossview.view.Network;
import dev.crossview.view.View;
import java.util.List;

/**
 * One simulated data set. A view holds its nodes with or without edges.
 *
 * @param labels for each view, the true community of each row, from 0
 * @param families for each layer, its family from 0, or {@link #NO_FAMILY}; empty if the views are a pair and no layers
 */
public record SimulatedData(List<View> views, List<int[]> labels, List<Integer> families) {
    public static final int NO_FAMILY = -1;

    /** A pair of views. */
    public SimulatedData(List<View> views, List<int[]> labels) {
        this(views, labels, List.of());
    }

    public boolean isLayered() {
        return !families.isEmpty();
    }

    public List<String> layerNames() {
        return Generator.numbered("layer", views.size());
    }

    /** The first view, in the designs where it is a network. */
    public Network first() {
        return (Network) views.get(0);
    }

    public View second() {
        return views.get(1);
    }

    public int[] firstLabels() {
        return labels.get(0);
    }

    public int[] secondLabels() {
        return labels.get(1);
    }
}
