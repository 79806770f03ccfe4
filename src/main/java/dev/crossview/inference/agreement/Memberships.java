package dev.crossview.inference.agreement;

import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.Sums;
import dev.crossview.view.MembershipTable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Sparse rows of shares. A node with an empty row has no community.
 *
 * @param starts where each node's entries start, and then their total
 * @param count the communities are numbered below this
 */
public record Memberships(int[] starts, int[] communities, double[] shares, int count) {
    /** Shares below this cost time and change no figure. */
    private static final double MIN_SHARE = 1e-6;

    /** Of some rows of a partition, in which a negative label is no community. */
    public static Memberships of(int[] labels, int[] rows) {
        int[] starts = new int[rows.length + 1];
        int[] communities = new int[rows.length];
        int count = 0;
        for (int node = 0; node < rows.length; node++) {
            int label = labels[rows[node]];
            communities[starts[node]] = label;
            starts[node + 1] = starts[node] + (label < 0 ? 0 : 1);
            count = Math.max(count, label + 1);
        }
        double[] shares = new double[starts[rows.length]];
        Arrays.fill(shares, 1);
        return new Memberships(starts, Arrays.copyOf(communities, shares.length), shares, count);
    }

    public static Memberships of(MembershipTable table) {
        int count = table.communities().size();
        double[] all = table.probabilities();
        int[] cells = IntStream.range(0, all.length)
                .filter(cell -> all[cell] > MIN_SHARE)
                .toArray();
        return new Memberships(
                RowGroups.byKey(
                                IntStream.of(cells).map(cell -> cell / count).toArray(),
                                table.nodes().size())
                        .starts(),
                IntStream.of(cells).map(cell -> cell % count).toArray(),
                IntStream.of(cells).mapToDouble(cell -> all[cell]).toArray(),
                count);
    }

    public int nodes() {
        return starts.length - 1;
    }

    public boolean has(int node) {
        return starts[node] < starts[node + 1];
    }

    /** The share of all pairs that are in one community. */
    double shareTogether() {
        double[] sizes = new double[count];
        IntStream.range(0, nodes()).forEach(node -> addTo(sizes, node, 1));
        double total = Arrays.stream(sizes).sum();
        return Sums.dot(sizes, sizes) / (total * total);
    }

    /** Each node's likeliest community, or −1. */
    public int[] labels() {
        int[] labels = new int[nodes()];
        for (int node = 0; node < labels.length; node++) {
            int best = starts[node];
            for (int entry = best + 1; entry < starts[node + 1]; entry++) {
                best = shares[entry] > shares[best] ? entry : best;
            }
            labels[node] = has(node) ? communities[best] : -1;
        }
        return labels;
    }

    /** With a row for each community, whose entries are its nodes. */
    Memberships transposed() {
        int[] nodeOf = new int[communities.length];
        for (int node = 0; node < nodes(); node++) {
            Arrays.fill(nodeOf, starts[node], starts[node + 1], node);
        }
        RowGroups entries = RowGroups.byKey(communities, count);
        return new Memberships(
                entries.starts(),
                IntStream.of(entries.rows()).map(entry -> nodeOf[entry]).toArray(),
                IntStream.of(entries.rows()).mapToDouble(entry -> shares[entry]).toArray(),
                nodes());
    }

    double dot(int node, double[] dense) {
        double sum = 0;
        for (int entry = starts[node]; entry < starts[node + 1]; entry++) {
            sum += shares[entry] * dense[communities[entry]];
        }
        return sum;
    }

    void addTo(double[] dense, int node, double factor) {
        for (int entry = starts[node]; entry < starts[node + 1]; entry++) {
            dense[communities[entry]] += factor * shares[entry];
        }
    }

    void clearIn(double[] dense, int node) {
        for (int entry = starts[node]; entry < starts[node + 1]; entry++) {
            dense[communities[entry]] = 0;
        }
    }

    double squaredLength(int node) {
        double sum = 0;
        for (int entry = starts[node]; entry < starts[node + 1]; entry++) {
            sum += shares[entry] * shares[entry];
        }
        return sum;
    }
}
