package dev.crossview.fit.edges;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The class of each end: a combination of one level of each factor in use, which are size, sign and direction. */
public record EdgeClasses(List<Factor> factors, byte[] classes) {
    /** No factor, and so one class. */
    public static final EdgeClasses ONE = new EdgeClasses(List.of(), new byte[0]);

    /** The levels of size are whole standard deviations, from −2 to 2. */
    private static final int SIZES = 5;

    /** In only; both ways, and heavier in, even, or heavier out; out only. */
    private static final int DIRECTIONS = 5;

    /**
     * @param step how far apart two classes are that differ by one level of this factor
     * @param mirrored whether the levels run backwards when a pair is seen from its other end
     */
    record Factor(String name, int levels, int step, boolean mirrored) {
        int level(int edgeClass) {
            return edgeClass / step % levels;
        }

        int opposite(int level) {
            return mirrored ? levels - 1 - level : level;
        }
    }

    static EdgeClasses of(EdgeScores scores, Map<Contrast, float[]> residuals) {
        if (residuals.isEmpty()) {
            return ONE;
        }
        EdgeClasses result =
                new EdgeClasses(new ArrayList<>(), new byte[scores.network().neighbours().length]);
        float[] sizes = residuals.get(Contrast.SIZE);
        if (sizes != null) {
            result.add(
                    "size", SIZES, false, end -> Math.max(0, Math.min(SIZES - 1, Math.round(sizes[end]) + SIZES / 2)));
        }
        if (residuals.containsKey(Contrast.SIGN)) {
            result.add("sign", 2, false, end -> scores.positive(end) ? 1 : 0);
        }
        if (residuals.containsKey(Contrast.FLOW) || residuals.containsKey(Contrast.RECIPROCITY)) {
            result.add("direction", DIRECTIONS, true, end -> {
                int flow = (int) Math.rint(scores.score(Contrast.FLOW, end));
                return DIRECTIONS / 2 + (scores.mutual(end) ? flow : 2 * flow);
            });
        }
        return result;
    }

    private void add(String name, int levels, boolean mirrored, IntUnaryOperator levelOfEnd) {
        int step = count();
        for (int end = 0; end < classes.length; end++) {
            classes[end] = (byte) (classes[end] + step * levelOfEnd.applyAsInt(end));
        }
        factors.add(new Factor(name, levels, step, mirrored));
    }

    /** The factors in use, such as "size+direction", or null if there are none. */
    public @Nullable String model() {
        return factors.isEmpty() ? null : factors.stream().map(Factor::name).collect(Collectors.joining("+"));
    }

    public int count() {
        return factors.stream().mapToInt(Factor::levels).reduce(1, (a, b) -> a * b);
    }

    public int at(int end) {
        return classes.length == 0 ? 0 : classes[end];
    }

    /** How many ends from this one on, and before {@code limit}, are of its class. */
    public int run(int end, int limit) {
        int last = classes.length == 0 ? limit : end + 1;
        while (last < limit && classes[last] == classes[end]) {
            last++;
        }
        return last - end;
    }
}
