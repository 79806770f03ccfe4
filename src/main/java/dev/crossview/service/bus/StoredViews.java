package dev.crossview.service.bus;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.study.Inputs;
import dev.crossview.analysis.study.Plan;
import dev.crossview.event.avro.Content;
import dev.crossview.event.avro.StoredView;
import dev.crossview.fit.FitOptions;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.store.Store;
import dev.crossview.view.SourcedView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The data that a dataset's description names. */
public final class StoredViews {
    private StoredViews() {}

    /** Each is read from the store when it is asked for. */
    public static List<NamedView> all(Content content, Store store) {
        return Inputs.onDemand(content.getViews().size(), index -> {
            StoredView view = content.getViews().get(index);
            return new NamedView(
                    view.getName(),
                    store.view(view.getHash()),
                    FitOptions.defaults().with(view.getOptions()));
        });
    }

    public static List<String> names(Content content) {
        return content.getViews().stream().map(StoredView::getName).toList();
    }

    public static Plan plan(Content content) {
        return ScreenOptions.defaults().with(content.getOptions()).plan(names(content));
    }

    public static @Nullable SourcedView strata(Content content, Store store) {
        return content.getStrata() == null
                ? null
                : store.view(content.getStrata().getHash());
    }
}
