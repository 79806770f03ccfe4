package dev.crossview.event;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.crossview.analysis.Provenance;
import dev.crossview.event.avro.ProvenanceRecord;
import dev.crossview.event.avro.Status;
import dev.crossview.screen.PairPage;
import dev.crossview.screen.PairResult;
import dev.crossview.screen.ScreenResult;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A screen as one line of JSON. It is written as it goes, since half a million pairs take 100 MB. */
public final class ScreenJson {
    private final JsonGenerator out;

    private ScreenJson(Writer writer, String dataset, long revision) throws IOException {
        out = AvroJson.generator(writer);
        out.writeStartObject();
        field("dataset", dataset);
        field("revision", revision);
    }

    public static void write(String dataset, long revision, ScreenResult result, Writer writer) throws IOException {
        ScreenJson json = new ScreenJson(writer, dataset, revision);
        json.field("status", Status.COMPLETED);
        json.field("error", null);
        json.fields(result);
        json.end();
    }

    public static void write(String dataset, long revision, PairPage page, Writer writer) throws IOException {
        ScreenJson json = new ScreenJson(writer, dataset, revision);
        json.field("total", page.total());
        json.field("offset", page.offset());
        json.field("next", page.next().isPresent() ? page.next().getAsInt() : null);
        json.field("tests", page.tests());
        json.field("skipped", page.skipped());
        json.end();
    }

    private void fields(Record record) throws IOException {
        for (Map.Entry<String, @Nullable Object> component : Records.componentsOf(record)) {
            field(component.getKey(), component.getValue());
            if (record instanceof PairResult pair && component.getKey().equals("effectSize")) {
                field("effectSizeAtLeast", pair.effectSizeAtLeast());
            }
        }
    }

    private void field(String name, @Nullable Object value) throws IOException {
        out.writeFieldName(name);
        value(value);
    }

    private void value(@Nullable Object value) throws IOException {
        if (value instanceof Provenance provenance) {
            out.writeRawValue(AvroJson.write(Records.toAvro(provenance, ProvenanceRecord.class)));
        } else if (value instanceof Record record) {
            out.writeStartObject();
            fields(record);
            out.writeEndObject();
        } else if (value instanceof List<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                value(item);
            }
            out.writeEndArray();
        } else {
            out.writeObject(value instanceof Enum<?> constant ? constant.name() : value);
        }
    }

    private void end() throws IOException {
        out.writeEndObject();
        out.writeRaw('\n');
        out.flush();
    }
}
