package dev.crossview.inference;

import java.util.List;

/**
 * Two communities, one of each view, that share many more nodes than chance gives. They were picked for that, so their
 * figures are a description and no test.
 *
 * @param scale the name of the scale at which they were found
 * @param sizes the nodes in each of the two
 * @param nodes how many are in both
 * @param expected how many are in both on average under permutation
 * @param members the ids of up to 30 of those, in order
 */
public record Overlap(String scale, List<Integer> sizes, int nodes, double expected, List<String> members) {}
