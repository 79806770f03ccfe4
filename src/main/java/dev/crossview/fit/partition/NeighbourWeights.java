package dev.crossview.fit.partition;

/** The weight of some nodes' edges to each group that they touch. Clearing costs only as much as was added. */
final class NeighbourWeights {
    private final double[] weights;
    private final int[] touched;
    private final int[] groups = new int[256];
    private final int[] isNew = new int[256];
    private int count;

    NeighbourWeights(int size) {
        weights = new double[size];
        touched = new int[size + 1];
    }

    void add(WeightedGraph graph, int node, int[] groupOf) {
        int last = graph.offsets()[node + 1];
        for (int first = graph.offsets()[node]; first < last; first += groups.length) {
            int ends = Math.min(groups.length, last - first);
            // A loop that only looks up has many cache misses in flight at once.
            for (int end = 0; end < ends; end++) {
                groups[end] = groupOf[graph.neighbours()[first + end]];
            }
            addEnds(graph.weights(), first, ends);
        }
    }

    private void addEnds(float[] edgeWeights, int first, int ends) {
        for (int end = 0; end < ends; end++) {
            double before = weights[groups[end]];
            weights[groups[end]] = before + edgeWeights[first + end];
            isNew[end] = (int) ((Double.doubleToRawLongBits(before) - 1) >>> 63);
        }
        int filled = count;
        for (int end = 0; end < ends; end++) {
            // No branch: whether a group is new cannot be predicted.
            touched[filled] = groups[end];
            filled += isNew[end];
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
