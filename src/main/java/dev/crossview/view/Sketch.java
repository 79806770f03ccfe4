package dev.crossview.view;

import dev.crossview.numeric.Seeds;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;

/**
 * A small sample of a view's edges or rows, from which the share that two views do not have in common is estimated.
 * Hashing sorts the items into buckets, and each bucket remembers the item with the least hash.
 *
 * @param text in Base64; empty for an unknown view
 */
@Internal
public record Sketch(String text) {
    public static final Sketch UNKNOWN = new Sketch("");

    private static final int BUCKETS = 512;
    private static final long EMPTY = Long.MAX_VALUE;

    public static Sketch of(View view) {
        long[] least = new long[BUCKETS];
        Arrays.fill(least, EMPTY);
        long[] ids = view.nodes().asList().stream().mapToLong(Sketch::hash).toArray();
        if (view instanceof Network network) {
            network.forEachEdge((from, to, weight) ->
                    add(mix(mix(ids[from], ids[to]), Double.doubleToLongBits(weight)), least));
        } else {
            for (int node = 0; node < ids.length; node++) {
                add(mix(ids[node], rowHash(view, node)), least);
            }
        }
        ByteBuffer marks = ByteBuffer.allocate(BUCKETS * Short.BYTES);
        // The bits above those that chose the bucket; never 0, which stands for no item.
        Arrays.stream(least).forEach(hash -> marks.putShort((short) (hash == EMPTY ? 0 : hash / BUCKETS | 1)));
        return new Sketch(Base64.getEncoder().encodeToString(marks.array()));
    }

    /** A label stays the same item when other labels come or go. */
    private static long rowHash(View view, int node) {
        if (view instanceof MembershipTable table && table.labelled()) {
            return hash(table.label(node));
        }
        double[] values =
                view instanceof FeatureTable table ? table.values() : ((MembershipTable) view).probabilities();
        int width = values.length / view.nodes().size();
        return Arrays.stream(values, node * width, (node + 1) * width)
                .mapToLong(Double::doubleToLongBits)
                .reduce(0, Sketch::mix);
    }

    private static long hash(String text) {
        return text.chars().asLongStream().reduce(0, Sketch::mix);
    }

    private static long mix(long hash, long value) {
        return Seeds.derive(hash, "sketch", value);
    }

    private static void add(long hash, long[] least) {
        long positive = hash >>> 1;
        int bucket = (int) (positive % BUCKETS);
        least[bucket] = Math.min(least[bucket], positive);
    }

    /**
     * Of the items in either view, the share that is in only one, with a standard error of at most 0.022. An unknown view
     * has not changed, and any other has changed wholly since an unknown one.
     */
    public double changeSince(Sketch earlier) {
        if (text.isEmpty() || text.length() != earlier.text.length()) {
            return text.isEmpty() ? 0 : 1;
        }
        ByteBuffer now = ByteBuffer.wrap(Base64.getDecoder().decode(text));
        ByteBuffer then = ByteBuffer.wrap(Base64.getDecoder().decode(earlier.text));
        int filled = 0;
        int changed = 0;
        while (now.hasRemaining()) {
            short mark = now.getShort();
            short former = then.getShort();
            filled += mark != 0 || former != 0 ? 1 : 0;
            changed += mark != former ? 1 : 0;
        }
        return filled == 0 ? 0 : (double) changed / filled;
    }
}
