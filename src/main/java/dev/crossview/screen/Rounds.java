package dev.crossview.screen;

import dev.crossview.analysis.study.Round;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Cuts the permutations that a screen needs next into blocks. */
final class Rounds {

    /** Preparing a pair costs about as much as this many of its permutations. */
    private static final int SET_UP = 60;

    /** A piece of a long run is never so short that preparing it is most of its cost. */
    private static final int MIN_PIECE = 10 * SET_UP;

    /** A block takes its pairs from few views, so that a worker reads few fits for it. */
    private static final int TILE = 16;

    private static final int MAX_BLOCKS = 10_000;

    /** The last blocks of a round shrink to this share of the usual length, so that the workers end together. */
    private static final double MIN_SHARE = 0.1;

    /** A pair that has not reached the end of the round, with the CPU time of one of its permutations. */
    record Due(Pair pair, int permutations, int exceedances, double seconds) {
        /** How many more it is likely to take. With nothing known, a pair is taken to be unrelated. */
        double expected(double end) {
            int wanted = StoppingRule.EXCEEDANCES - exceedances;
            double likely = permutations == 0
                    ? wanted * (1 + Math.log(end / wanted))
                    : exceedances == 0 ? end : (double) wanted * permutations / exceedances;
            return Math.max(0, Math.min(end - permutations, likely));
        }
    }

    private Rounds() {}

    static Round<List<Piece>> of(List<Due> due, int end, double laterSeconds, double blockSeconds, int workers) {
        double total = due.stream()
                .mapToDouble(pair -> (SET_UP + pair.expected(end)) * pair.seconds())
                .sum();
        double longest = Math.max(blockSeconds, total / MAX_BLOCKS);
        List<List<Piece>> blocks = new ArrayList<>();
        double left = total;
        double room = 0;
        for (Due pair : inTiles(due)) {
            double expected = pair.expected(end);
            for (int from = pair.permutations(); from < end; ) {
                double share = Math.max(MIN_SHARE * longest, Math.min(longest, left / (3.0 * workers)));
                if (room <= 0) {
                    blocks.add(new ArrayList<>());
                    room = share;
                }
                // A pair that is likely to end soon is not split: its later pieces would be wasted.
                double length = Math.max(MIN_PIECE, share / pair.seconds());
                int to = expected > 1.5 * length ? (int) Math.min(end, from + length) : end;
                double cost = (SET_UP + Math.min(expected, to - from)) * pair.seconds();
                blocks.get(blocks.size() - 1)
                        .add(new Piece(pair.pair(), from, to, StoppingRule.EXCEEDANCES - pair.exceedances()));
                expected -= to - from;
                room -= cost;
                left -= cost;
                from = to;
            }
        }
        return new Round<>(blocks, total, laterSeconds, Round.THOUSANDTHS);
    }

    private static List<Due> inTiles(List<Due> due) {
        return due.stream()
                .sorted(Comparator.<Due>comparingInt(pair -> pair.pair().first() / TILE)
                        .thenComparingInt(pair -> pair.pair().second() / TILE))
                .toList();
    }
}
