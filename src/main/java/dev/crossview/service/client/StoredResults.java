package dev.crossview.service.client;

import dev.crossview.analysis.Result;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.Status;
import dev.crossview.store.Store;
import dev.crossview.view.MembershipTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Completes a final record with what it left in the store. */
public final class StoredResults {
    private StoredResults() {}

    /** The result of a COMPLETED record, with the full null if there is one. */
    public static Result result(ResultEvent event, Store store) {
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

    /** The record itself with the full null in it, however large that makes it. */
    public static ResultEvent whole(ResultEvent event, Store store) {
        return event.getStatus() == Status.COMPLETED
                ? ResultEvents.completed(
                        event.getDataset(), event.getRevision(), result(event, store), event.getStored())
                : event;
    }

    /** Each view's posterior on the shared nodes. */
    public static List<MembershipTable> memberships(ResultEvent event, Store store) {
        return event.getStored().getFits().stream()
                .limit(event.getViews().size())
                .map(key -> store.fit(key).fit().memberships())
                .toList();
    }
}
