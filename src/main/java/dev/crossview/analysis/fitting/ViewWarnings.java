package dev.crossview.analysis.fitting;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.inference.Method;
import dev.crossview.view.Phrases;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Warnings about single views, kept few: what holds for several is said once. */
public final class ViewWarnings {
    private static final int NAMES_SHOWN = 4;

    private ViewWarnings() {}

    /** Those of its reader and of its fit, if it has one, each under its name. */
    public static Stream<Warning> of(NamedView view, @Nullable FittedView fitted) {
        return Stream.concat(
                        view.source().warnings().stream(),
                        fitted == null ? Stream.of() : fitted.fit().warnings().stream())
                .map(warning -> new Warning(warning.code(), about(view.name(), warning.message())));
    }

    public static String about(String view, String message) {
        return "View '" + view + "': " + message;
    }

    public static List<Warning> merged(List<FitReport> fits, Options options) {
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

    /** Keeps only the first warning of some kinds, and says how many more there were. */
    public static List<Warning> condensed(Stream<Warning> warnings, Predicate<String> codes) {
        Map<Object, List<Warning>> alike = warnings.collect(Collectors.groupingBy(
                warning -> codes.test(warning.code()) ? warning.code() : warning,
                LinkedHashMap::new,
                Collectors.toList()));
        return alike.values().stream()
                .map(all -> all.size() == 1
                        ? all.get(0)
                        : new Warning(
                                all.get(0).code(),
                                all.get(0).message() + " (And " + (all.size() - 1) + " more of this kind.)"))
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
