package dev.crossview.screen;

import dev.crossview.analysis.Estimate;
import dev.crossview.view.Internal;
import dev.crossview.view.Phrases;
import dev.crossview.view.Warning;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a run of permutations showed about one pair. It depends on the two fits and the options of the test, and on no
 * other view, so it stays true when those change.
 *
 * @param nodes how many the two share
 * @param skipped why the pair cannot be tested, if so; the fields after it are then zero
 * @param sharedEdges like the effect size, given only by a run from the first permutation
 * @param seconds the estimated CPU time of one permutation
 * @param permutations where the run ended
 * @param exceeding the numbers of the permutations that were at least as extreme as the data, ascending
 * @param warnings from that first run too. They call the views by {@link #NAMES}
 * @param agreement like {@code beyond}, from that first run too, if it is wanted
 */
@Internal
public record Evidence(
        int nodes,
        @Nullable Warning skipped,
        double statistic,
        double effectSize,
        boolean sharedEdges,
        double seconds,
        int permutations,
        int[] exceeding,
        List<Warning> warnings,
        @Nullable Estimate agreement,
        @Nullable Estimate beyond) {
    /** Stand for the two views, in the order in which they are tested, since evidence outlives their names. */
    static final List<String> NAMES = List.of("{0}", "{1}");

    private static final Pattern NAME = Pattern.compile("\\{[01]}");

    static Evidence skipped(int nodes, Warning reason) {
        return new Evidence(nodes, reason, 0, 0, false, 0, 0, new int[0], List.of(), null, null);
    }

    Evidence with(Estimate found, @Nullable Estimate foundBeyond) {
        return new Evidence(
                nodes,
                skipped,
                statistic,
                effectSize,
                sharedEdges,
                seconds,
                permutations,
                exceeding,
                warnings,
                found,
                foundBeyond);
    }

    /** Whether no further permutation can matter. */
    boolean isComplete() {
        return skipped != null || exceeding.length == StoppingRule.EXCEEDANCES;
    }

    boolean reaches(int permutation) {
        return isComplete() || permutations >= permutation;
    }

    /** Adds the run that starts where this one ends, as far as the exceedance that ends the test. */
    Evidence followedBy(Evidence next) {
        int[] all = IntStream.concat(IntStream.of(exceeding), IntStream.of(next.exceeding))
                .limit(StoppingRule.EXCEEDANCES)
                .toArray();
        int end = all.length == StoppingRule.EXCEEDANCES ? all[all.length - 1] + 1 : next.permutations;
        return new Evidence(
                nodes, skipped, statistic, effectSize, sharedEdges, seconds, end, all, warnings, agreement, beyond);
    }

    /** One of its warnings, with the names of the two views in the order in which they are tested. */
    static Warning named(Warning warning, List<String> names) {
        return new Warning(
                warning.code(),
                NAME.matcher(warning.message())
                        .replaceAll(found ->
                                Matcher.quoteReplacement(Phrases.printable(names.get(NAMES.indexOf(found.group()))))));
    }

    int permutationsUpTo(int limit) {
        return Math.min(limit, permutations);
    }

    int exceedancesUpTo(int limit) {
        int count = 0;
        while (count < exceeding.length && exceeding[count] < limit) {
            count++;
        }
        return count;
    }

    /** Besag and Clifford's, in the form that is valid whenever the test is stopped. */
    double pValueAt(int limit) {
        return (double) StoppingRule.EXCEEDANCES
                / (permutationsUpTo(limit) + StoppingRule.EXCEEDANCES - exceedancesUpTo(limit));
    }
}
