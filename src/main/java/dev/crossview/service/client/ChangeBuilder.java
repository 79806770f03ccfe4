package dev.crossview.service.client;

import dev.crossview.analysis.NamedView;
import dev.crossview.event.Names;
import dev.crossview.event.Sources;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Kind;
import dev.crossview.event.avro.SetView;
import dev.crossview.store.Store;
import java.util.List;
import java.util.UUID;

/** Builds the changes of an event from data in hand, which goes into the store. */
public final class ChangeBuilder {
    private ChangeBuilder() {}

    public static SetView setView(NamedView view, Store store) {
        return setView(view, view.name(), store);
    }

    static SetView setView(NamedView view, String formerName, Store store) {
        String hash = store.putView(view.source());
        return new SetView(
                Names.view(view.name()),
                Kind.valueOf(view.source().view().kind().name()),
                formerName.equals(view.name()) ? Sources.stored(hash) : Sources.stored(hash, formerName),
                view.fitOptions().asMap());
    }

    /** An event with a new id. */
    public static DatasetEvent event(String dataset, List<?> changes) {
        return new DatasetEvent(dataset, UUID.randomUUID().toString(), List.copyOf(changes));
    }
}
