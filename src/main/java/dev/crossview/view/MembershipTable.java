package dev.crossview.view;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Ready-made memberships: each node's probability of belonging to each community. */
public final class MembershipTable implements View {
    /** How far from 1 a row may sum, so that probabilities rounded to two decimals pass. Fitting rescales each row. */
    @Internal
    public static final double ROW_SUM_TOLERANCE = 0.03;

    private final NodeIds nodes;
    private final List<String> communities;
    private final double[] probabilities;
    private final boolean labelled;

    private MembershipTable(NodeIds nodes, List<String> communities, double[] probabilities, boolean labelled) {
        Rows.requireShape(nodes, communities, probabilities);
        this.nodes = nodes;
        this.communities = List.copyOf(communities);
        this.probabilities = probabilities;
        this.labelled = labelled;
        for (int node = 0; node < nodes.size(); node++) {
            requireProbabilities(node);
        }
    }

    /** A table from one row of probabilities for each id, in any order. */
    public static MembershipTable of(List<String> ids, List<String> communities, double[][] rows) {
        NodeIds nodes = NodeIds.tidied(ids);
        return new MembershipTable(nodes, communities, Rows.sortById(nodes, ids, rows, communities.size()), false);
    }

    /** A table from one label for each id. The communities are the labels, sorted as text. */
    public static MembershipTable ofLabels(Map<String, String> labelById) {
        NodeIds nodes = NodeIds.tidied(labelById.keySet());
        String[] labels = new String[nodes.size()];
        labelById.forEach((id, label) -> labels[nodes.indexOf(id)] = label);
        return ofLabels(nodes, Arrays.asList(labels));
    }

    /** The same from labels that are in the order of the nodes. */
    @Internal
    public static MembershipTable ofLabels(NodeIds nodes, List<String> labelByRow) {
        List<String> labels = List.copyOf(new TreeSet<>(labelByRow));
        Limit.CELLS.require((long) nodes.size() * labels.size(), "A table of every node by every label has");
        double[] indicators = new double[nodes.size() * labels.size()];
        for (int row = 0; row < nodes.size(); row++) {
            indicators[row * labels.size() + Collections.binarySearch(labels, labelByRow.get(row))] = 1;
        }
        return new MembershipTable(nodes, labels, indicators, true);
    }

    /** Takes ownership of row-major probabilities that are in the order of the nodes. */
    @Internal
    public static MembershipTable ofRows(NodeIds nodes, List<String> communities, double[] probabilities) {
        return ofRows(nodes, communities, probabilities, false);
    }

    /** The same for a stored table, with what {@link #labelled} said of it. */
    @Internal
    public static MembershipTable ofRows(
            NodeIds nodes, List<String> communities, double[] probabilities, boolean labelled) {
        return new MembershipTable(nodes, communities, probabilities, labelled);
    }

    private void requireProbabilities(int node) {
        int k = communities.size();
        double sum = 0;
        boolean negative = false;
        for (int i = node * k; i < (node + 1) * k; i++) {
            sum += probabilities[i];
            negative |= probabilities[i] < 0;
        }
        if (negative || !(Math.abs(sum - 1) <= ROW_SUM_TOLERANCE)) {
            throw new InputException(
                    "BAD_PROBABILITIES",
                    "The memberships of node '" + nodes.get(node) + "' must be at least 0 and sum to 1.");
        }
    }

    @Override
    public ViewKind kind() {
        return ViewKind.MEMBERSHIPS;
    }

    @Override
    public NodeIds nodes() {
        return nodes;
    }

    /** The names of the communities, in the order of the columns. */
    public List<String> communities() {
        return communities;
    }

    /** Whether the source gave one label a node, so that a community exists only while some node has its label. */
    @Internal
    public boolean labelled() {
        return labelled;
    }

    /** The most probable community of the node in a row; the first of them in a tie. */
    public String label(int row) {
        int k = communities.size();
        int best = 0;
        for (int community = 1; community < k; community++) {
            if (probabilities[row * k + community] > probabilities[row * k + best]) {
                best = community;
            }
        }
        return communities.get(best);
    }

    /** Row-major. Shared with hot loops: do not modify. */
    public double[] probabilities() {
        return probabilities;
    }

    @Override
    public MembershipTable restrictTo(NodeIds subset) {
        int[] rows = nodes.rowsOf(subset);
        return rows.length == nodes.size()
                ? this
                : new MembershipTable(
                        subset, communities, Rows.select(probabilities, communities.size(), rows), labelled);
    }

    @Override
    public void addTo(ContentHash hash) {
        nodes.addTo(hash);
        hash.add(kind().name()).add(probabilities);
        communities.forEach(hash::add);
    }
}
