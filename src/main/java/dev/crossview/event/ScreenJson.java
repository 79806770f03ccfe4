package dev.crossview.event;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.crossview.event.avro.Status;
import dev.crossview.screen.PairPage;
import dev.crossview.screen.PairResult;
import dev.crossview.screen.ScreenResult;
import dev.crossview.screen.SkippedPair;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.apache.avro.generic.IndexedRecord;

/** A screen as one line of JSON. It is written as it goes, since half a million pairs take 100 MB. */
public final class ScreenJson {
    private final JsonGenerator out;

    private ScreenJson(Writer writer, String dataset, long revision) throws IOException {
        out = AvroJson.generator(writer);
        out.writeStartObject();
        out.writeStringField("dataset", dataset);
        out.writeNumberField("revision", revision);
    }

    public static void write(String dataset, long revision, ScreenResult result, Writer writer) throws IOException {
        ScreenJson json = new ScreenJson(writer, dataset, revision);
        json.out.writeStringField("status", Status.COMPLETED.name());
        json.out.writeNullField("error");
        json.out.writeNumberField("fdr", result.fdr());
        json.out.writeStringField("method", result.method().name());
        json.out.writeStringField("against", result.against());
        json.array("views", result.views(), view -> json.record(ScreenRecords.fromView(view)));
        json.array("tests", result.tests(), json::test);
        json.array("skipped", result.skipped(), json::skipped);
        json.array("groups", result.groups(), json::names);
        json.array("order", result.order(), json.out::writeString);
        json.array("warnings", ViewRecords.toRecords(result.warnings()), json::record);
        json.out.writeFieldName("provenance");
        json.record(ResultEvents.fromProvenance(result.provenance()));
        json.end();
    }

    public static void write(String dataset, long revision, PairPage page, Writer writer) throws IOException {
        ScreenJson json = new ScreenJson(writer, dataset, revision);
        json.out.writeNumberField("total", page.total());
        json.out.writeNumberField("offset", page.offset());
        json.out.writeObjectField("next", page.next().isPresent() ? page.next().getAsInt() : null);
        json.array("tests", page.tests(), json::test);
        json.array("skipped", page.skipped(), json::skipped);
        json.end();
    }

    private void test(PairResult pair) throws IOException {
        out.writeStartObject();
        array("views", pair.views(), out::writeString);
        out.writeNumberField("nodes", pair.nodes());
        out.writeStringField("method", pair.method().name());
        out.writeNumberField("statistic", pair.statistic());
        out.writeNumberField("pValue", pair.pValue());
        out.writeNumberField("adjustedPValue", pair.adjustedPValue());
        out.writeNumberField("permutations", pair.permutations());
        out.writeNumberField("exceedances", pair.exceedances());
        out.writeNumberField("effectSize", pair.effectSize());
        out.writeNumberField("effectSizeAtLeast", pair.effectSizeAtLeast());
        out.writeBooleanField("related", pair.related());
        out.writeBooleanField("sharedEdges", pair.sharedEdges());
        out.writeEndObject();
    }

    private void skipped(SkippedPair pair) throws IOException {
        out.writeStartObject();
        array("views", pair.views(), out::writeString);
        out.writeObjectField("nodes", pair.nodes());
        out.writeStringField("code", pair.code());
        out.writeStringField("reason", pair.reason());
        out.writeEndObject();
    }

    private void names(List<String> names) throws IOException {
        out.writeArray(names.toArray(String[]::new), 0, names.size());
    }

    private void record(IndexedRecord value) throws IOException {
        out.writeRawValue(AvroJson.write(value));
    }

    private interface Item<T> {
        void write(T item) throws IOException;
    }

    private <T> void array(String name, List<T> items, Item<T> writer) throws IOException {
        out.writeArrayFieldStart(name);
        for (T item : items) {
            writer.write(item);
        }
        out.writeEndArray();
    }

    private void end() throws IOException {
        out.writeEndObject();
        out.writeRaw('\n');
        out.flush();
    }
}
