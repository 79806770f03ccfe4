package dev.crossview.io.edges;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.stream.LongStream;

/** Counts what happens to the rows of one network, and keeps the little that its warnings need. */
final class EdgeTally {
    /** How many of the first rows are searched for pairs that come again and again. */
    private static final int MAX_PAIRS = 1 << 14;

    private static final long MIX = 0x9E3779B97F4A7C15L;

    /** Of all rows that have a weight, loops included. */
    final DoubleSummaryStatistics given = new DoubleSummaryStatistics();

    long kept;
    long zeros;
    long negatives;
    long otherThanOne;
    long pastThreshold;
    long withoutWeight;
    long oneWay;
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;

    private long[] pairs = new long[64];
    private int pairCount;
    private long asymmetry;
    private long downAsText;
    private long downAsNumbers;

    /** Counts a row that became an edge, other than a loop. */
    void keep(double weight, Direction direction) {
        kept++;
        oneWay += direction == Direction.ONE_WAY ? 1 : 0;
        if (Double.isNaN(weight)) {
            withoutWeight++;
        } else {
            least = weight < least ? weight : least;
            greatest = weight > greatest ? weight : greatest;
        }
    }

    /** Takes how an edge's first end compares with its second, as text and in length. */
    void order(int asText, int inLength) {
        downAsText += asText > 0 ? 1 : 0;
        downAsNumbers += (inLength == 0 ? asText : inLength) > 0 ? 1 : 0;
    }

    /** Whether all rows but so many put their ends in one order, as an undirected list that is sorted does. */
    boolean isSortedBut(long rows) {
        return LongStream.of(downAsText, downAsNumbers).anyMatch(down -> down == rows || kept - down == rows);
    }

    boolean wantsPairs() {
        return pairCount < MAX_PAIRS;
    }

    /** Takes the hashes of an edge's ends. */
    void pair(long from, long to, double weight) {
        if (wantsPairs()) {
            pairs = pairCount < pairs.length ? pairs : Arrays.copyOf(pairs, 2 * pairCount);
            pairs[pairCount++] = mix(from) + mix(to);
        }
        // Single precision, so that the rounding of a symmetric matrix is not taken for direction.
        long bits = Float.floatToIntBits((float) weight);
        asymmetry += mix(mix(mix(from) + to) + bits) - mix(mix(mix(to) + from) + bits);
    }

    /** Whether some edge has no reverse of the same weight. It is known only if {@link #pair} saw every edge. */
    boolean asymmetric() {
        return asymmetry != 0;
    }

    /** Whether pairs come so unevenly often that their counts are weights. Once or twice is an ordinary list. */
    boolean repeatsVary() {
        Arrays.sort(pairs, 0, pairCount);
        IntSummaryStatistics counts = new IntSummaryStatistics();
        int frequent = 0;
        int start = 0;
        for (int i = 1; i <= pairCount; i++) {
            if (i == pairCount || pairs[i] != pairs[start]) {
                counts.accept(i - start);
                frequent += i - start > 2 ? 1 : 0;
                start = i;
            }
        }
        return frequent >= Math.max(3, 0.02 * counts.getCount()) && counts.getMin() < counts.getMax();
    }

    private static long mix(long value) {
        long mixed = (value + 1) * MIX;
        mixed = (mixed ^ mixed >>> 32) * MIX;
        return mixed ^ mixed >>> 29;
    }
}
