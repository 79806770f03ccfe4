package dev.crossview.report;

import dev.crossview.analysis.MethodDefinition;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Resolution;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.inference.Method;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** How every report writes its figures and names. */
final class Formats {
    /** The level at which reports call a test or a cell significant. */
    static final double LEVEL = Resolution.LEVEL;

    private Formats() {}

    static String method(Method method) {
        return MethodDefinition.of(method).title();
    }

    static String permuted(TestResult test) {
        return test.nullHypothesis() == Options.Null.FREE
                ? "permuted whatever their degree"
                : "permuted among similar degrees";
    }

    /** The p-value that a verdict rests on: the adjusted one, if the test is one of several pairs. */
    static double decisiveP(TestResult test) {
        return Objects.requireNonNullElse(test.adjustedPValue(), test.pValue());
    }

    static boolean isSignificant(TestResult test) {
        return decisiveP(test) <= LEVEL;
    }

    static String significant(double value, int digits) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Two digits, or as many more as it takes for a value above the level not to look like the level. */
    static String pValue(double p) {
        int digits = 2;
        while (p > LEVEL && Double.parseDouble(significant(p, digits)) <= LEVEL) {
            digits++;
        }
        return significant(p, digits);
    }

    static String decimals(double value, int places) {
        // Rounding must not leave a minus sign before 0.
        return String.format(Locale.ROOT, "%,." + places + "f", value).replaceFirst("^-(?=[0.]+$)", "");
    }

    static String percent(double share) {
        return share < 0.001 ? "<0.1%" : decimals(100 * share, share < 0.0995 ? 1 : 0) + "%";
    }

    static String nodes(double count) {
        return decimals(count, count < 99.95 ? 1 : 0);
    }

    /** "a", "a and b", "a, b and c". */
    static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** What a network's fit used of its weights and direction. */
    static String edgeModel(ViewSummary view) {
        return view.model() == null
                ? "its pairs alone, as the rest shows no communities"
                : "edge " + list(List.of(view.model().split("\\+", -1)));
    }
}
