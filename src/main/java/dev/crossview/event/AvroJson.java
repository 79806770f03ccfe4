package dev.crossview.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Events as the JSON that a person would write. Unions have no wrappers: where one holds several kinds of record, a
 * {@code type} member gives the record's name. Bytes are Base64.
 */
public final class AvroJson {
    static final String TYPE = "type";

    // The fast writer gives the shortest digits that read back exactly, on every Java version alike.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private AvroJson() {}

    /** One line. */
    public static String write(IndexedRecord event) {
        return write(event, event.getSchema());
    }

    /** Absent fields take their defaults. Anything else that the schema lacks is an {@link UndecodableException}. */
    public static <T extends SpecificRecord> T read(byte[] json, Class<T> type) {
        return type.cast(AvroJsonReader.read(json, AvroTypes.schemaOf(type)));
    }

    static JsonGenerator generator(Writer out) throws IOException {
        return FACTORY.createGenerator(out);
    }

    static List<Schema> recordsOf(Schema union) {
        return union.getTypes().stream()
                .filter(branch -> branch.getType() == Schema.Type.RECORD)
                .toList();
    }

    /** With the fields of one version of the event's schema. */
    static String write(IndexedRecord event, Schema version) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            writeRecord(event, version, false, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void writeRecord(IndexedRecord event, Schema schema, boolean named, JsonGenerator out)
            throws IOException {
        out.writeStartObject();
        if (named) {
            out.writeStringField(TYPE, schema.getName());
        }
        for (Schema.Field field : schema.getFields()) {
            out.writeFieldName(field.name());
            writeValue(event.get(field.pos()), field.schema(), out);
        }
        out.writeEndObject();
    }

    private static void writeValue(@Nullable Object value, Schema schema, JsonGenerator out) throws IOException {
        if (value instanceof IndexedRecord event) {
            writeRecord(
                    event,
                    branch(schema, event.getSchema().getFullName()),
                    schema.isUnion() && recordsOf(schema).size() > 1,
                    out);
        } else if (value instanceof Collection<?> items) {
            Schema itemSchema = branch(schema, Schema.Type.ARRAY.getName()).getElementType();
            out.writeStartArray();
            for (Object item : items) {
                writeValue(item, itemSchema, out);
            }
            out.writeEndArray();
        } else if (value instanceof Map<?, ?> map) {
            writeMap(map, branch(schema, Schema.Type.MAP.getName()).getValueType(), out);
        } else if (value instanceof ByteBuffer buffer) {
            byte[] bytes = new byte[buffer.remaining()];
            buffer.duplicate().get(bytes);
            out.writeBinary(bytes);
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            out.writeObject(value);
        } else {
            out.writeString(value.toString());
        }
    }

    /** Sorted, so that equal events give equal text. */
    private static void writeMap(Map<?, ?> map, Schema valueSchema, JsonGenerator out) throws IOException {
        Map<String, Object> sorted = new TreeMap<>();
        map.forEach((key, value) -> sorted.put(key.toString(), value));
        out.writeStartObject();
        for (Map.Entry<String, Object> entry : sorted.entrySet()) {
            out.writeFieldName(entry.getKey());
            writeValue(entry.getValue(), valueSchema, out);
        }
        out.writeEndObject();
    }

    private static Schema branch(Schema schema, String name) {
        return schema.isUnion() ? schema.getTypes().get(schema.getIndexNamed(name)) : schema;
    }
}
