package dev.crossview.power;

import dev.crossview.inference.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A power curve as a table for the terminal. */
final class PowerTable {
    private PowerTable() {}

    static String of(PowerCurve curve) {
        List<String> lines = new ArrayList<>(List.of(
                curve.title(),
                curve.subtitle(),
                "",
                "Share of p-values at or below " + PowerStudy.LEVEL + " (standard error):"));
        lines.add(row("delta", curve.methods().stream().map(PowerCurve::name).toList(), "analysed", "mean K"));
        for (PowerPoint point : curve.points()) {
            lines.add(row(
                    PowerCurve.plain(point.delta()),
                    curve.methods().stream().map(method -> rate(point, method)).toList(),
                    Integer.toString(point.analysed()),
                    String.format(Locale.ROOT, "%.1f, %.1f", point.meanK().toArray())));
        }
        return String.join("\n", lines);
    }

    private static String rate(PowerPoint point, Method method) {
        return String.format(
                Locale.ROOT,
                "%.3f (%.3f)",
                point.rejectionRate().get(method),
                point.standardError().get(method));
    }

    private static String row(String delta, List<String> rates, String analysed, String meanK) {
        String columns =
                rates.stream().map(rate -> String.format("%-16s", rate)).collect(Collectors.joining());
        return String.format("%-7s %s%-10s%s", delta, columns, analysed, meanK);
    }
}
