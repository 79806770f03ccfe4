package dev.crossview.service.client;

import dev.crossview.analysis.Result;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.analysis.study.Inputs;
import dev.crossview.event.HeaderFields;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.ScreenRecords;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.Status;
import dev.crossview.event.avro.StoredScreen;
import dev.crossview.screen.ScreenResult;
import dev.crossview.service.bus.RecordStore;
import dev.crossview.store.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Completes a final record with what it left in the store. */
public final class StoredResults {
    private StoredResults() {}

    /** Whether the record's tests are in the store, and not in it. */
    public static boolean isSummary(ResultEvent event) {
        return event.getStored() != null && event.getStored().getWhole() != null;
    }

    /** The result of a record that has a screen's summary. */
    public static ScreenResult screen(ResultEvent event, Store store) {
        return ScreenRecords.toResult(
                new RecordStore(store).get(event.getStored().getWhole(), StoredScreen.class));
    }

    /** The result of any other COMPLETED record, with the full null if there is one. */
    public static Result result(ResultEvent event, Store store) {
        if (isSummary(event)) {
            return ResultEvents.toResult(
                    new RecordStore(store).get(event.getStored().getWhole(), ResultEvent.class));
        }
        Result result = ResultEvents.toResult(event);
        if (event.getStored() == null || event.getStored().getNullSamples().isEmpty()) {
            return result;
        }
        List<List<Double>> samples = Stream.<List<Double>>generate(ArrayList::new)
                .limit(result.tests().size())
                .toList();
        for (String piece : event.getStored().getNullSamples()) {
            double[][] rows = store.doubles(piece);
            for (int test = 0; test < rows.length; test++) {
                Arrays.stream(rows[test]).forEach(samples.get(test)::add);
            }
        }
        return result.withNullSamples(samples);
    }

    /** The record itself with all its tests and its full null, however large that makes it. A screen's stays as it is. */
    public static ResultEvent whole(ResultEvent event, Store store) {
        if (event.getStatus() != Status.COMPLETED || event.getScreen() != null) {
            return event;
        }
        ResultEvent whole = ResultEvents.completed(
                event.getDataset(), event.getRevision(), result(event, store), event.getStored());
        HeaderFields.restore(whole, HeaderFields.of(event));
        return whole;
    }

    /** The fits of such a record, each of which is read when it is asked for. */
    public static List<FittedView> fits(ResultEvent event, Store store) {
        List<String> keys = event.getStored().getFits();
        return Inputs.onDemand(keys.size(), id -> store.fit(keys.get(id)));
    }
}
