package dev.crossview.report;

import dev.crossview.analysis.Estimate;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.analysis.method.MethodDefinition;
import dev.crossview.analysis.nulls.Resolution;
import dev.crossview.inference.Method;
import dev.crossview.inference.agreement.Interval;
import dev.crossview.screen.ScreenResult;
import dev.crossview.screen.ScreenedView;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** How every report writes its figures and names. */
final class Formats {
    /** The level at which reports call a test or a cell significant. */
    static final double LEVEL = Resolution.LEVEL;

    private Formats() {}

    static String method(Method method) {
        return MethodDefinition.of(method).title();
    }

    /** A clause for a verdict on some tests, given whether each has the degree null. Empty if nothing was held. */
    static String heldFixed(boolean strata, List<Boolean> byDegree) {
        if (byDegree.contains(true) && byDegree.contains(false)) {
            return (strata ? ", with the strata held fixed, and degree" : ", with degree held fixed")
                    + " where a pair has a network";
        }
        String held =
                byDegree.contains(true) ? (strata ? "the strata and degree" : "degree") : strata ? "the strata" : "";
        return held.isEmpty() ? "" : ", with " + held + " held fixed";
    }

    /** A screen's provenance names no null where that is the method's own, which is the degree null. */
    static String heldFixed(ScreenResult screen) {
        boolean degree = !"free".equals(screen.provenance().options().get("null"));
        Set<String> networks = screen.views().stream()
                .filter(view -> degree && view.kind() == ViewKind.NETWORK)
                .map(ScreenedView::name)
                .collect(Collectors.toSet());
        return heldFixed(
                screen.provenance().inputs().size() > screen.views().size(),
                screen.tests().stream()
                        .map(pair -> pair.views().stream().anyMatch(networks::contains))
                        .toList());
    }

    /** The p-value that a verdict rests on: the adjusted one, if the test is one of several pairs. */
    static double decisiveP(TestResult test) {
        return Objects.requireNonNullElse(test.adjustedPValue(), test.pValue());
    }

    /** The Monte Carlo error of its p-value. */
    static String error(TestResult test, int digits) {
        return significant(Math.sqrt(test.pValue() * (1 - test.pValue()) / test.permutations()), digits);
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

    /** The same for one that may be tiny. */
    static String smallPValue(double p) {
        return p < 1e-4 ? String.format(Locale.ROOT, "%.0e", p) : pValue(p);
    }

    /** Such as "0.47 (95% interval 0.40 to 0.55)". */
    static String estimate(Estimate estimate) {
        return value(estimate) + " (95% interval " + bounds(estimate) + ")";
    }

    static String value(Estimate estimate) {
        return estimate.interval()
                .map(found -> decimals(found.value(), places(found)))
                .orElse("none");
    }

    static String bounds(Estimate estimate) {
        return estimate.interval()
                .map(found -> decimals(found.lower(), places(found)) + " to " + decimals(found.upper(), places(found)))
                .orElse("");
    }

    /** Three where two would hide the interval's width, or on which side of 0 it ends. */
    private static int places(Interval interval) {
        return interval.upper() - interval.lower() < 0.03
                        || Math.min(Math.abs(interval.lower()), Math.abs(interval.upper())) < 0.005
                ? 3
                : 2;
    }

    static String shortened(String text, int letters) {
        return text.codePointCount(0, text.length()) <= letters
                ? text
                : text.substring(0, text.offsetByCodePoints(0, letters - 1)) + "…";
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

    static String sizes(List<Integer> sizes) {
        return sizes.stream().map(size -> decimals(size, 0)).collect(Collectors.joining(" × "));
    }

    static List<String> dropped(ViewSummary view) {
        List<String> parts = new ArrayList<>(view.cleaning().describe());
        if (view.droppedNodes() > 0) {
            parts.add(0, Phrases.count(view.droppedNodes(), "unshared node"));
        }
        return parts;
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
                ? view.logLikelihood() == null
                        ? "a Leiden partition"
                        : "its pairs alone, as the rest shows no communities"
                : "edge " + list(List.of(view.model().split("\\+", -1)));
    }
}
