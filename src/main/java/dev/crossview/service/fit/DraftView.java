package dev.crossview.service.fit;

import dev.crossview.event.avro.StoredView;
import dev.crossview.fit.FitOptions;
import dev.crossview.store.Store;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A view of a dataset that is being changed. Its data is loaded only if a change needs it.
 *
 * @param hash of the stored object, or null while there is none
 */
record DraftView(
        ViewKind kind,
        String contentHash,
        FitOptions options,
        @Nullable String hash,
        Supplier<SourcedView> data) {

    static DraftView of(StoredView view, Store store) {
        return new DraftView(
                ViewKind.valueOf(view.getKind()),
                view.getContentHash(),
                FitOptions.defaults().with(view.getOptions()),
                view.getHash(),
                () -> store.view(view.getHash()));
    }

    static DraftView of(SourcedView source, FitOptions options, @Nullable String hash) {
        return new DraftView(source.view().kind(), SourcedView.of(source.view()).sha256(), options, hash, () -> source);
    }

    DraftView withOptions(FitOptions changed) {
        return new DraftView(kind, contentHash, changed, hash, data);
    }

    DraftView edited(UnaryOperator<View> change) {
        SourcedView edited = SourcedView.of(change.apply(data.get().view()));
        return new DraftView(kind, edited.sha256(), options, null, () -> edited);
    }

    /** All of it that can change a result. */
    List<Object> meaning() {
        return List.of(contentHash, options);
    }

    StoredView save(String name, Store store) {
        return new StoredView(
                name, kind.name(), hash == null ? store.putView(data.get()) : hash, contentHash, options.asMap());
    }
}
