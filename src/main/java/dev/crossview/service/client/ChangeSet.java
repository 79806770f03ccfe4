package dev.crossview.service.client;

import dev.crossview.analysis.NamedView;
import dev.crossview.event.Names;
import dev.crossview.event.Sources;
import dev.crossview.event.avro.AddEdges;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.Reanalyse;
import dev.crossview.event.avro.RemoveEdges;
import dev.crossview.event.avro.RemoveRows;
import dev.crossview.event.avro.RemoveView;
import dev.crossview.event.avro.ReweighEdges;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.event.avro.SetStrata;
import dev.crossview.event.avro.Source;
import dev.crossview.event.avro.UpdateRows;
import dev.crossview.store.Store;
import dev.crossview.view.SourcedView;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects the changes of one event, in order, and puts their data into the store. */
public final class ChangeSet {
    /** What a file does to a view that exists. */
    public enum Edit {
        ADD_EDGES,
        REMOVE_EDGES,
        REWEIGH_EDGES,
        UPDATE_ROWS,
        REMOVE_ROWS;

        /** The change that makes this edit. */
        public Object of(String view, Source source) {
            return switch (this) {
                case ADD_EDGES -> new AddEdges(view, source);
                case REMOVE_EDGES -> new RemoveEdges(view, source);
                case REWEIGH_EDGES -> new ReweighEdges(view, source);
                case UPDATE_ROWS -> new UpdateRows(view, source);
                case REMOVE_ROWS -> new RemoveRows(view, source);
            };
        }
    }

    private final String dataset;
    private final @Nullable String eventId;
    private final Supplier<Store> store;
    private final List<Object> changes = new ArrayList<>();

    /** The store is asked for only by changes that carry data. */
    public ChangeSet(String dataset, @Nullable String eventId, Supplier<Store> store) {
        this.dataset = Names.dataset(dataset);
        this.eventId = eventId == null ? null : Names.eventId(eventId);
        this.store = store;
    }

    public void setView(NamedView view) {
        setView(view, view.name());
    }

    /** A dataset that has the view under its former name keeps it there. */
    public void setView(NamedView view, String formerName) {
        changes.add(ChangeBuilder.setView(view, formerName, store.get()));
    }

    public void removeView(String name) {
        changes.add(new RemoveView(name));
    }

    /** The file is stored as it is: only the workers know the view's kind. */
    public void edit(Edit edit, String view, InputStream file, String fileName, Map<String, String> readOptions) {
        changes.add(edit.of(view, Sources.upload(store.get().put(file), fileName, readOptions)));
    }

    public void setOptions(Map<String, String> options) {
        changes.add(new SetOptions(options));
    }

    public void setStrata(SourcedView strata) {
        changes.add(new SetStrata(Sources.stored(store.get().putView(strata))));
    }

    public void removeStrata() {
        changes.add(new SetStrata(null));
    }

    public void reanalyse() {
        changes.add(new Reanalyse());
    }

    public void deleteDataset() {
        changes.add(new DeleteDataset(dataset));
    }

    public boolean isEmpty() {
        return changes.isEmpty();
    }

    DatasetEvent event() {
        return new DatasetEvent(dataset, eventId, List.copyOf(changes));
    }
}
