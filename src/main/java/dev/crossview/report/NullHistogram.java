package dev.crossview.report;

import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.method.MethodDefinition;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The statistics of the permutations, and the observed one. The axis is broken if that lies far from them. */
final class NullHistogram {
    private static final double WIDTH = 380;
    private static final double TOP = 24;
    private static final double BASE = 140;
    private static final double GAP = 70;
    private static final int BINS = 28;

    private final TestResult test;
    private final double low;
    private final double high;
    private final double step;

    /** Where the bars start and end. */
    private final double left;

    private final double right;
    private final boolean broken;

    NullHistogram(TestResult test) {
        this.test = test;
        double observed = test.statistic();
        DoubleSummaryStatistics sample =
                test.nullSample().stream().mapToDouble(Double::doubleValue).summaryStatistics();
        double spread = Math.max(sample.getMax() - sample.getMin(), Math.max(0.1, 1e-4 * Math.abs(sample.getMax())));
        broken = observed > sample.getMax() + 2 * spread || observed < sample.getMin() - 2 * spread;
        double least = broken ? sample.getMin() : Math.min(sample.getMin(), observed);
        double most = Math.max(least + spread, broken ? sample.getMax() : Math.max(sample.getMax(), observed));
        step = roundStep((most - least) / 5);
        // Rounding can leave a statistic of 0 just below it, which should not cost a whole step.
        low = Math.floor(least / step + 1e-6) * step;
        high = Math.ceil(most / step) * step;
        left = broken && observed < least ? 16 + GAP : 16;
        right = broken && observed > most ? WIDTH - 16 - GAP : WIDTH - 16;
    }

    Markup figure() {
        String method = Formats.method(test.method());
        Markup figure = Markup.of(
                "<figure class='chart'><h3>%s against chance</h3>\n<svg viewBox='0 0 %.0f %.0f' role='img'"
                        + " aria-label='Histogram of the %s statistic under permutation'>\n",
                method, WIDTH, BASE + 22, method);
        figure.append(bars()).append(axis()).append(marker());
        int shown = test.nullSample().size();
        return figure.add(
                "</svg><figcaption>The statistic for %s%,d permutations. %s%s of the %,d %s as extreme as the data.%s"
                        + "</figcaption></figure>\n",
                shown < test.permutations() ? "the first " : "all ",
                shown,
                MethodDefinition.of(test.method()).lowerIsExtreme() ? "Lower is more extreme. " : "",
                test.exceedances() == 0 ? "None" : Formats.decimals(test.exceedances(), 0),
                test.permutations(),
                test.exceedances() <= 1 ? "was" : "were",
                broken ? " The axis is broken to reach the observed value." : "");
    }

    private Markup bars() {
        int[] counts = new int[BINS];
        for (double statistic : test.nullSample()) {
            counts[Math.max(0, Math.min(BINS - 1, (int) ((statistic - low) / (high - low) * BINS)))]++;
        }
        int tallest = Arrays.stream(counts).max().orElseThrow();
        double width = (right - left) / BINS;
        Markup bars = new Markup();
        for (int bin = 0; bin < BINS; bin++) {
            if (counts[bin] > 0) {
                double height = Math.max(1, (BASE - TOP - 6) * counts[bin] / tallest);
                bars.add(
                        "<rect class='bar' x='%.1f' y='%.1f' width='%.1f' height='%.1f'><title>%,d</title></rect>\n",
                        left + bin * width + 0.5, BASE - height, width - 1, height, counts[bin]);
            }
        }
        return bars;
    }

    private Markup axis() {
        Markup axis = Markup.of("<path class='axis' d='M%.1f %.1fH%.1f'/>\n", left, BASE, right);
        int places = Math.max(0, (int) -Math.floor(Math.log10(step) + 1e-9));
        long ticks = Math.round((high - low) / step);
        boolean crowded = Formats.decimals(high, places).length() * 8.0 > (right - left) / ticks;
        for (int tick = 0; tick <= ticks; tick += crowded ? 2 : 1) {
            double value = low + tick * step;
            axis.add(
                    "<path class='axis' d='M%.1f %.1fv4'/><text x='%.1f' y='%.1f' text-anchor='middle'>%s</text>\n",
                    x(value), BASE, x(value), BASE + 18, Formats.decimals(value, places));
        }
        if (broken) {
            double start = test.statistic() < low ? left - GAP : right;
            axis.add("<path class='axis' d='M%.1f %.1fh28m-3 5l6 -10m1 10l6 -10m-3 5h35'/>\n", start, BASE);
        }
        return axis;
    }

    private Markup marker() {
        double observed = test.statistic();
        double x = !broken ? x(observed) : observed < low ? left - GAP + 8 : right + GAP - 8;
        String anchor = x < WIDTH / 4 ? "start" : x > WIDTH * 3 / 4 ? "end" : "middle";
        return Markup.of(
                "<path class='marker' d='M%.1f %.1fV%.1f'/><text class='observed' x='%.1f' y='%.1f' text-anchor='%s'>"
                        + "observed %s</text>\n",
                x, TOP - 4, BASE, x, TOP - 10, anchor, Formats.decimals(observed, 2));
    }

    private double x(double value) {
        return left + (value - low) / (high - low) * (right - left);
    }

    /** The least of 1, 2, 5, 10 and so on that is at least this much. */
    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 5)
                .map(factor -> factor * power)
                .filter(step -> step >= least)
                .findFirst()
                .orElse(10 * power);
    }
}
