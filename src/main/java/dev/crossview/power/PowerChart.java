package dev.crossview.power;

import dev.crossview.inference.Method;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** A power curve as SVG. Methods differ in dashes as well as in colours, which are from Okabe and Ito's palette. */
final class PowerChart {
    private static final int LEFT = 60;
    private static final int RIGHT = 530;
    private static final int TOP = 90;
    private static final int BOTTOM = 330;
    private static final int MAX_TICKS = 6;
    private static final int LEGEND_STEP = 105;
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7");
    private static final List<String> DASHES = List.of("none", "7 4", "2 3", "10 3 2 3");

    /** The normal quantile of a 95% interval. */
    private static final double Z = 1.96;

    private final PowerCurve curve;
    private final BigDecimal tick;
    private final int ticks;
    private final StringBuilder svg = new StringBuilder();

    PowerChart(PowerCurve curve) {
        this.curve = curve;
        double last = curve.points().get(curve.points().size() - 1).delta();
        double span = last == 0 ? 1 : last;
        tick = tickFor(span);
        ticks = (int) Math.ceil(span / tick.doubleValue() - 1e-9);
    }

    /** The smallest round step that covers the span in a few ticks. */
    private static BigDecimal tickFor(double span) {
        for (int exponent = -4; ; exponent++) {
            for (int digit : new int[] {1, 2, 5}) {
                BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent);
                if (step.doubleValue() * MAX_TICKS >= span) {
                    return step;
                }
            }
        }
    }

    String draw() {
        String title = curve.experiment().title().replace("&", "&amp;").replace("<", "&lt;");
        add("<svg xmlns='http://www.w3.org/2000/svg' width='560' height='385' viewBox='0 0 560 385' role='img'"
                + " font-family='sans-serif' font-size='12' fill='#222'>");
        add("<title>Power curve for %s</title>", title);
        add("<rect width='560' height='385' fill='#fff'/>");
        add("<text x='16' y='25' font-size='14' font-weight='bold'>%s</text>", title);
        add("<text x='16' y='44' fill='#555'>%s</text>", curve.subtitle());
        drawAxes();
        for (int index = curve.methods().size() - 1; index >= 0; index--) {
            drawMethod(curve.methods().get(index), LEFT + index * LEGEND_STEP);
        }
        add("</svg>");
        return svg.toString();
    }

    private void drawAxes() {
        for (int step = 0; step <= 5; step++) {
            double rate = step / 5.0;
            add("<path d='M%d %.1fH%d' stroke='%s'/>", LEFT, y(rate), RIGHT, step == 0 ? "#555" : "#e3e3e3");
            add("<text x='%d' y='%.1f' text-anchor='end'>%.1f</text>", LEFT - 10, y(rate) + 4, rate);
        }
        for (int step = 0; step <= ticks; step++) {
            BigDecimal delta = tick.multiply(BigDecimal.valueOf(step));
            double x = x(delta.doubleValue());
            add("<path d='M%.1f %dv5' stroke='#555'/>", x, BOTTOM);
            add("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", x, BOTTOM + 19, PowerCurve.plain(delta));
        }
        add("<path d='M%d %.1fH%d' stroke='#777' stroke-dasharray='2 3'/>", LEFT, y(PowerStudy.LEVEL), RIGHT);
        add("<text x='%d' y='%d' text-anchor='middle'>Association Δ</text>", (LEFT + RIGHT) / 2, BOTTOM + 41);
        add(
                "<text transform='translate(20 %d) rotate(-90)' text-anchor='middle'>Share of p ≤ %s</text>",
                (TOP + BOTTOM) / 2, PowerStudy.LEVEL);
        add("<text x='%d' y='%d' text-anchor='end' fill='#555'>Bars: 95%% intervals</text>", RIGHT, BOTTOM + 41);
    }

    private void drawMethod(Method method, int legendLeft) {
        // A method looks the same in every chart.
        int style = List.of(Method.values()).indexOf(method);
        String colour = COLOURS.get(style % COLOURS.size());
        String dashes = DASHES.get(style % DASHES.size());
        String line = curve.points().stream()
                .map(point -> String.format(Locale.ROOT, "%.1f %.1f", x(point.delta()), y(rate(point, method))))
                .collect(Collectors.joining("L"));
        add("<text x='%d' y='%d'>%s</text>", legendLeft + 35, TOP - 16, PowerCurve.name(method));
        add("<g stroke='%s' fill='%s'>", colour, colour);
        add(
                "<path d='M%d %dh29M%s' fill='none' stroke-width='2' stroke-dasharray='%s'/>",
                legendLeft, TOP - 20, line, dashes);
        for (PowerPoint point : curve.points()) {
            drawPoint(x(point.delta()), rate(point, method), point.analysed());
        }
        add("</g>");
    }

    /** With Wilson's interval, which keeps its width at rates of 0 and 1. */
    private void drawPoint(double x, double rate, int trials) {
        double added = Z * Z / trials;
        double centre = (rate + added / 2) / (1 + added);
        double reach = Z * Math.sqrt((rate * (1 - rate) + added / 4) / trials) / (1 + added);
        add("<path d='M%.1f %.1fV%.1f'/>", x, y(centre - reach), y(centre + reach));
        add("<circle cx='%.1f' cy='%.1f' r='2.5'><title>%.3f</title></circle>", x, y(rate), rate);
    }

    private static double rate(PowerPoint point, Method method) {
        return Objects.requireNonNull(point.rejectionRate().get(method));
    }

    private double x(double delta) {
        return LEFT + (RIGHT - LEFT) * delta / (ticks * tick.doubleValue());
    }

    private static double y(double rate) {
        return BOTTOM - (BOTTOM - TOP) * rate;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
