package dev.crossview.event;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.Encoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;

/** Writes with one version of a schema. The records that it has as they are now use their generated code, which is quicker. */
final class VersionWriter extends SpecificDatumWriter<Object> {
    private final Map<Class<?>, Boolean> unchanged = new ConcurrentHashMap<>();
    private final Generated generated = new Generated();

    VersionWriter(Schema version) {
        super(version, AvroTypes.model());
    }

    @Override
    protected void writeRecord(Schema schema, Object datum, Encoder out) throws IOException {
        if (isUnchanged(schema, datum)) {
            generated.writeRecord(schema, datum, out);
        } else {
            super.writeRecord(schema, datum, out);
        }
    }

    private boolean isUnchanged(Schema schema, Object datum) {
        Boolean known = unchanged.get(datum.getClass());
        if (known == null) {
            known = datum instanceof SpecificRecordBase record
                    && SchemaNormalization.toParsingForm(schema)
                            .equals(SchemaNormalization.toParsingForm(record.getSchema()));
            unchanged.put(datum.getClass(), known);
        }
        return known;
    }

    private static final class Generated extends SpecificDatumWriter<Object> {
        Generated() {
            super(new SpecificData());
            getSpecificData().setCustomCoders(true);
        }

        @Override
        protected void writeRecord(Schema schema, Object datum, Encoder out) throws IOException {
            super.writeRecord(schema, datum, out);
        }
    }
}
