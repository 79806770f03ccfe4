package dev.crossview.event;

import dev.crossview.event.avro.FitEvent;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.TestRecord;
import dev.crossview.view.Internal;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/**
 * The fields that nearly every event of their kind sets. In the value they would make all of them too new for readers of
 * version 1, so they travel in headers, which those readers pass over.
 */
@Internal
public final class HeaderFields {
    private static final String WATCHED = "crossview-watched";
    private static final String SKETCH = "crossview-sketch";

    private HeaderFields() {}

    static boolean includes(Schema.Field field) {
        return field.getObjectProp("inHeader") != null;
    }

    /** The headers of an event. Watched p-values are a JSON array, in the order of the tests. */
    public static Map<String, String> of(SpecificRecord event) {
        if (event instanceof ResultEvent result && isWatched(result)) {
            return Map.of(
                    WATCHED,
                    result.getTests().stream()
                            .map(TestRecord::getWatchedPValue)
                            .toList()
                            .toString());
        }
        return event instanceof FitEvent fit && fit.getSketch() != null ? Map.of(SKETCH, fit.getSketch()) : Map.of();
    }

    static boolean isWatched(SpecificRecord event) {
        return event instanceof ResultEvent result
                && result.getTests().stream().anyMatch(test -> test.getWatchedPValue() != null);
    }

    /** Puts them back into the event that was decoded from the value. */
    public static void restore(SpecificRecord event, Map<String, String> headers) {
        String sketch = headers.get(SKETCH);
        String watched = headers.get(WATCHED);
        if (event instanceof FitEvent && sketch != null && sketch.matches("[A-Za-z0-9+/]*={0,2}")) {
            event.put(event.getSchema().getField("sketch").pos(), sketch);
        } else if (event instanceof ResultEvent result && watched != null) {
            restore(result.getTests(), watched);
        }
    }

    private static void restore(List<TestRecord> tests, String watched) {
        try {
            String[] values = watched.substring(1, watched.length() - 1).split(",", -1);
            for (int test = 0; test < tests.size(); test++) {
                tests.get(test).put("watchedPValue", Double.valueOf(values[test]));
            }
        } catch (IndexOutOfBoundsException | NumberFormatException e) {
            throw new UndecodableException(
                    UndecodableException.Reason.MALFORMED,
                    "The header " + WATCHED + " has no number for each test.",
                    e);
        }
    }
}
