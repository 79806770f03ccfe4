package dev.crossview.simulation;

import dev.crossview.view.Network;
import dev.crossview.view.View;
import java.util.List;

/**
 * One simulated data set. A view holds its nodes with or without edges.
 *
 * @param labels for each view, the true community of each row, from 0
 */
public record SimulatedData(List<View> views, List<int[]> labels) {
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
