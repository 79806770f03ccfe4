package dev.crossview.screen;

import dev.crossview.view.Internal;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * A stretch of a screen's pairs, in the order of {@link ScreenResult#ranked} followed by the skipped ones.
 *
 * @param total how many pairs the screen has
 * @param estimates the names of those that its tested pairs have, so that every page has the same columns
 */
@Internal
public record PairPage(
        int offset, int total, List<PairResult> tests, List<SkippedPair> skipped, List<String> estimates) {
    public static PairPage of(ScreenResult result, int offset, int limit) {
        int tested = result.tests().size();
        return new PairPage(
                offset,
                tested + result.skipped().size(),
                stretch(result.ranked(), offset, (long) offset + limit),
                stretch(result.skipped(), (long) offset - tested, (long) offset + limit - tested),
                result.tests().stream()
                        .limit(1)
                        .flatMap(pair -> Stream.of("agreement", "beyond")
                                .limit(pair.beyond() != null ? 2 : pair.agreement() != null ? 1 : 0))
                        .toList());
    }

    public static PairPage all(ScreenResult result) {
        return of(result, 0, Integer.MAX_VALUE);
    }

    private static <T> List<T> stretch(List<T> all, long from, long to) {
        return all.subList((int) Math.max(0, Math.min(from, all.size())), (int) Math.max(0, Math.min(to, all.size())));
    }

    /** The offset of the page after this one, if there is one. */
    public OptionalInt next() {
        long end = (long) offset + tests.size() + skipped.size();
        return end < total ? OptionalInt.of((int) end) : OptionalInt.empty();
    }
}
