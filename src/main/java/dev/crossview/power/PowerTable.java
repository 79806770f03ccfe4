package dev.crossview.power;

import dev.crossview.inference.Method;
import dev.crossview.power.PowerPoint.SecondSeed;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A power curve as a table for the terminal. */
final class PowerTable {
    private PowerTable() {}

    static String of(PowerCurve curve) {
        List<String> lines = new ArrayList<>(List.of(curve.experiment().title(), curve.subtitle()));
        lines.addAll(table(curve, "Share of p-values at or below " + PowerStudy.LEVEL, PowerPoint::rejectionRate));
        Long seed = curve.study().secondSeed();
        if (seed != null) {
            Function<PowerPoint, SecondSeed> second = point -> Objects.requireNonNull(point.secondSeed());
            lines.addAll(table(curve, "The same with seed " + seed, second.andThen(SecondSeed::rejectionRate)));
            lines.addAll(table(curve, "Share of verdicts that differ", second.andThen(SecondSeed::differingVerdicts)));
        }
        return String.join("\n", lines);
    }

    private static List<String> table(
            PowerCurve curve, String heading, Function<PowerPoint, Map<Method, Double>> shares) {
        List<String> lines = new ArrayList<>(List.of("", heading + " (standard error):"));
        lines.add(row("delta", curve.methods().stream().map(PowerCurve::name).toList(), "analysed", "mean K"));
        for (PowerPoint point : curve.points()) {
            lines.add(row(
                    PowerCurve.plain(point.delta()),
                    shares.apply(point).values().stream()
                            .map(share ->
                                    String.format(Locale.ROOT, "%.3f (%.3f)", share, point.standardErrorOf(share)))
                            .toList(),
                    Integer.toString(point.analysed()),
                    String.format(Locale.ROOT, "%.1f, %.1f", point.meanK().toArray())));
        }
        return lines;
    }

    private static String row(String delta, List<String> rates, String analysed, String meanK) {
        String columns =
                rates.stream().map(rate -> String.format("%-16s", rate)).collect(Collectors.joining());
        return String.format("%-7s %s%-10s%s", delta, columns, analysed, meanK);
    }
}
