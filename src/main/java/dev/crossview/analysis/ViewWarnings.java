package dev.crossview.analysis;

import dev.crossview.inference.Method;
import dev.crossview.view.Phrases;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Warnings about single views, kept few: what holds for several is said once. */
final class ViewWarnings {
    private static final int NAMES_SHOWN = 4;

    private ViewWarnings() {}

    static String about(String view, String message) {
        return "View '" + view + "': " + message;
    }

    static List<Warning> merged(List<FitReport> fits, Options options) {
        Map<Warning, List<String>> viewsOf = new LinkedHashMap<>();
        for (FitReport fit : fits) {
            String prefix = about(fit.summary().name(), "");
            for (Warning warning : fit.warnings()) {
                // The methods paragraph reads from this warning which views fell back, so each keeps its own.
                if (warning.message().startsWith(prefix) && !warning.code().equals("REFINED_FIT_FAILED")) {
                    Warning bare = new Warning(warning.code(), warning.message().substring(prefix.length()));
                    viewsOf.computeIfAbsent(bare, unseen -> new ArrayList<>())
                            .add(fit.summary().name());
                } else {
                    viewsOf.putIfAbsent(warning, new ArrayList<>());
                }
            }
        }
        return viewsOf.entrySet().stream()
                .map(entry -> new Warning(
                        entry.getKey().code(),
                        named(entry.getValue(), entry.getKey().message()) + advice(entry.getKey(), options)))
                .toList();
    }

    private static String named(List<String> views, String message) {
        return switch (views.size()) {
            case 0 -> message;
            case 1 -> about(views.get(0), message);
            default -> "Views " + Phrases.some(views, NAMES_SHOWN) + ": " + message;
        };
    }

    /** It depends on the analysis, so it cannot be stored with the fit. */
    private static String advice(Warning warning, Options options) {
        return warning.code().equals("K_CAPPED") && !options.methods().contains(Method.ADAPTIVE)
                ? " --method adaptive needs no K, and sees small communities too."
                : "";
    }
}
