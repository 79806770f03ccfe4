package dev.crossview.simulation;

import dev.crossview.view.Network;
import dev.crossview.view.View;

/**
 * One simulated data set. Both views hold every node, with or without edges.
 *
 * @param firstLabels the true community of each row of the first view, from 0
 * @param secondLabels the same for the second view
 */
public record SimulatedData(Network first, View second, int[] firstLabels, int[] secondLabels) {}
