package dev.crossview.service.fit;

import dev.crossview.event.avro.Content;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.store.Store;
import dev.crossview.view.FormerNames;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A dataset between one stored state and the next. */
final class Draft {
    /** The first release stored all of these options, given or not. */
    private static final Map<String, String> FIRST_DEFAULTS = Map.of(
            "permutations", "9999",
            "seed", "1",
            "method", "p2lrt",
            "pairwise", "false",
            "fit", "paper",
            "null", "free",
            "fit-on", "shared",
            "stop-early", "false",
            "full-null", "false");

    final Map<String, DraftView> views = new LinkedHashMap<>();
    ScreenOptions options = ScreenOptions.defaults();

    @Nullable
    DraftView strata;

    boolean exists;
    private final Store store;

    private Draft(Store store) {
        this.store = store;
    }

    static Draft of(@Nullable Content content, Store store) {
        Draft draft = new Draft(store);
        if (content != null) {
            draft.exists = true;
            content.getViews().forEach(view -> draft.views.put(view.getName(), DraftView.of(view, store)));
            draft.options = draft.options.with(given(content.getOptions()));
            draft.strata = content.getStrata() == null ? null : DraftView.of(content.getStrata(), store);
        }
        return draft;
    }

    /** The first release's defaults must not pass for the user's choices. */
    private static Map<String, String> given(Map<String, String> stored) {
        Map<String, String> given = new TreeMap<>(stored);
        if (looksLikeFirstRelease(stored)) {
            given.entrySet().removeAll(FIRST_DEFAULTS.entrySet());
        }
        return given;
    }

    /** Nor the user's choices for its defaults. Every release reads a choice in capitals, and none wrote one. */
    private static Map<String, String> stored(Map<String, String> given) {
        Map<String, String> stored = new TreeMap<>(given);
        if (looksLikeFirstRelease(given)) {
            stored.computeIfPresent("fit", (name, value) -> value.toUpperCase(Locale.ROOT));
        }
        return stored;
    }

    private static boolean looksLikeFirstRelease(Map<String, String> options) {
        return options.keySet().equals(FIRST_DEFAULTS.keySet())
                && options.getOrDefault("fit", "").matches("paper|refined")
                && !options.getOrDefault("method", "").contains("adaptive");
    }

    FormerNames names() {
        return FormerNames.of(
                views.entrySet(), Map.Entry::getKey, view -> view.getValue().kind());
    }

    /** Former names are numbered in order. Where one is given, its namesakes take theirs for good, lest they move up. */
    void remove(String name, String given) {
        Map<String, String> renamed = new HashMap<>();
        if (!name.equals(given)) {
            String namesake = Pattern.quote(given.replaceFirst("-\\d+$", "")) + "(-\\d+)?";
            names().including(given)
                    .forEach((former, now) -> renamed.put(now, former.matches(namesake) ? former : now));
        }
        views.remove(name);
        Map<String, DraftView> kept = new LinkedHashMap<>(views);
        views.clear();
        kept.forEach((now, view) -> views.put(renamed.getOrDefault(now, now), view));
        options = options.naming(now -> renamed.getOrDefault(now, now));
    }

    Draft deleted() {
        return new Draft(store);
    }

    Draft copy() {
        Draft copy = new Draft(store);
        copy.views.putAll(views);
        copy.options = options;
        copy.strata = strata;
        copy.exists = exists;
        return copy;
    }

    /** Equal for two drafts that must give the same result. */
    List<Object> meaning() {
        return List.of(
                exists,
                List.copyOf(views.keySet()),
                views.values().stream().map(DraftView::meaning).toList(),
                options.analysis(),
                options.effective(),
                strata == null ? List.of() : strata.meaning());
    }

    /** Puts the changed views in the store. */
    @Nullable
    Content save() {
        if (!exists) {
            return null;
        }
        return new Content(
                views.entrySet().stream()
                        .map(view -> view.getValue().save(view.getKey(), store))
                        .toList(),
                stored(options.given()),
                strata == null ? null : strata.save("strata", store));
    }
}
