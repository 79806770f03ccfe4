package dev.crossview.service.fit;

import dev.crossview.analysis.Options;
import dev.crossview.event.avro.Content;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.store.Store;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A dataset between one stored state and the next. */
final class Draft {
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

    /** The first release stored every option, given or not. Its defaults must not pass for the user's choices. */
    private static Map<String, String> given(Map<String, String> stored) {
        Map<String, String> defaults = Options.defaults().asMap();
        Map<String, String> given = new TreeMap<>(stored);
        if (given.keySet().equals(defaults.keySet())) {
            given.entrySet().removeAll(defaults.entrySet());
        }
        return given;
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
                options.given(),
                strata == null ? null : strata.save("strata", store));
    }
}
