package dev.crossview.power;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.crossview.power.ScreenStudy.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The results of a {@link ScreenStudy} at one or more values of Δ, which ascend. */
public record ScreenRates(ScreenStudy study, List<Point> points) {
    public String toText() {
        Map<String, String> options = options();
        List<String> lines = new ArrayList<>(List.of(
                study.layers().title(),
                options.get("method") + ", " + study.layers().describeK() + ", --fdr " + options.get("fdr") + ", "
                        + study.replicates() + " screens",
                "",
                "Means over the screens (standard error):",
                row("delta", "related", "false discoveries", "power", "permutations a pair", "skipped pairs")));
        for (Point point : points) {
            lines.add(row(
                    PowerCurve.plain(point.delta()),
                    point.relatedPairs(),
                    rate(point.falseDiscoveryRate()),
                    rate(point.power()),
                    Math.round(point.permutations()),
                    String.format(Locale.ROOT, "%.1f", point.skippedPairs())));
        }
        return String.join("\n", lines);
    }

    public String toJson() {
        ObjectNode root = PowerJson.start(study.layers(), options(), study.replicates());
        return PowerJson.finish(root, points.stream().map(PowerJson::fields).toList());
    }

    private Map<String, String> options() {
        return study.options().asScreen().effective();
    }

    private static String rate(@Nullable Mean rate) {
        return rate == null ? "" : rate.text();
    }

    private static String row(Object... cells) {
        return String.format("%-7s %-9s%-19s%-16s%-21s%s", cells);
    }
}
