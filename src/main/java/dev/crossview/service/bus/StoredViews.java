package dev.crossview.service.bus;

import dev.crossview.analysis.Alignment;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.event.avro.Content;
import dev.crossview.event.avro.StoredView;
import dev.crossview.fit.FitOptions;
import dev.crossview.store.Store;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.SourcedView;
import org.jspecify.annotations.Nullable;

/** The data that a dataset's description names. */
public final class StoredViews {
    private StoredViews() {}

    public static NamedView named(StoredView view, Store store) {
        return new NamedView(
                view.getName(),
                store.view(view.getHash()),
                FitOptions.defaults().with(view.getOptions()));
    }

    public static @Nullable SourcedView strata(Content content, Store store) {
        return content.getStrata() == null
                ? null
                : store.view(content.getStrata().getHash());
    }

    /** All the views of a dataset that is no screen. */
    public static Alignment align(Content content, Store store) {
        SourcedView strata = strata(content, store);
        return Alignment.of(
                content.getViews().stream().map(view -> named(view, store)).toList(),
                strata == null ? null : (MembershipTable) strata.view(),
                Options.defaults().with(content.getOptions()));
    }
}
