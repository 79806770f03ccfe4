package dev.crossview.analysis.study;

import dev.crossview.view.Warning;
import org.jspecify.annotations.Nullable;

/**
 * How one fit ended. Either the key or the failure is set.
 *
 * @param key names the fit by its input; it may be empty where nothing looks a fit up
 * @param reused whether it came from the store
 */
public record FitOutcome(
        @Nullable String key,
        int nodes,
        boolean reused,
        @Nullable Warning failure) {
    /** One event holds the outcomes of a thousand views. */
    private static final int MAX_MESSAGE = 300;

    public static FitOutcome failed(String code, String message) {
        String brief = message.length() <= MAX_MESSAGE ? message : message.substring(0, MAX_MESSAGE) + "…";
        return new FitOutcome(null, 0, false, new Warning(code, brief));
    }
}
