package dev.crossview.power;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** A mean over replicates, with the standard error that their spread gives. Both are 0 if there are none. */
public record Mean(double mean, double standardError) {
    static <T> Mean of(List<T> replicates, ToDoubleFunction<T> measure) {
        double[] values = replicates.stream().mapToDouble(measure).toArray();
        double mean = Arrays.stream(values).average().orElse(0);
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return new Mean(mean, Math.sqrt(squares) / Math.max(1, values.length));
    }

    static <T> Mean share(List<T> replicates, Predicate<T> test) {
        return of(replicates, replicate -> test.test(replicate) ? 1 : 0);
    }

    String text() {
        return String.format(Locale.ROOT, "%.3f (%.3f)", mean, standardError);
    }
}
