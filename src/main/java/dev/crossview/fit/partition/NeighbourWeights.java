package dev.crossview.fit.partition;

/** The weight of some nodes' edges to each group that they touch. Clearing costs only as much as was added. */
final class NeighbourWeights {
    private final double[] weights;
    private final int[] touched;
    private int count;

    NeighbourWeights(int groups) {
        weights = new double[groups];
        touched = new int[groups + 1];
    }

    void add(WeightedGraph graph, int node, int[] groupOf) {
        int[] neighbours = graph.neighbours();
        float[] edgeWeights = graph.weights();
        int filled = count;
        for (int end = graph.offsets()[node], last = graph.offsets()[node + 1]; end < last; end++) {
            int group = groupOf[neighbours[end]];
            double before = weights[group];
            // No branch: whether a group is new cannot be predicted.
            touched[filled] = group;
            filled += (int) ((Double.doubleToRawLongBits(before) - 1) >>> 63);
            weights[group] = before + edgeWeights[end];
        }
        count = filled;
    }

    int count() {
        return count;
    }

    int group(int index) {
        return touched[index];
    }

    double weightTo(int group) {
        return weights[group];
    }

    void clear() {
        for (int index = 0; index < count; index++) {
            weights[touched[index]] = 0;
        }
        count = 0;
    }
}
