package dev.crossview.service.bus;

import dev.crossview.view.Settings;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as flags give them. */
public final class Durations {
    private static final Pattern FORM = Pattern.compile("(\\d{1,9})(ms|s|m|h|d|)");

    private Durations() {}

    /** In the largest unit that is exact, so that the number is no longer than the one given. */
    static String spell(Duration time) {
        for (String unit : List.of("d", "h", "m", "s")) {
            long millis = parse(unit, "1" + unit).toMillis();
            if (time.toMillis() % millis == 0) {
                return time.toMillis() / millis + unit;
            }
        }
        return time.toMillis() + "ms";
    }

    /** A bare number is seconds. */
    public static Duration parse(String flag, String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw Settings.invalid(flag, text, "a time such as 500ms, 30s, 5m, 24h or 7d");
        }
        long amount = Long.parseLong(parts.group(1));
        return switch (parts.group(2)) {
            case "ms" -> Duration.ofMillis(amount);
            case "m" -> Duration.ofMinutes(amount);
            case "h" -> Duration.ofHours(amount);
            case "d" -> Duration.ofDays(amount);
            default -> Duration.ofSeconds(amount);
        };
    }
}
