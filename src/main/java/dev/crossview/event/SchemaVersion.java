package dev.crossview.event;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.DatumWriter;

/**
 * One version of a schema. Later ones only append fields, enum symbols and union branches, so it can write any value
 * that uses none of those.
 *
 * @param holds whether a value of the current version loses nothing by being written with this one
 */
record SchemaVersion(Schema schema, String fingerprint, Predicate<Object> holds, DatumWriter<Object> writer) {
    static SchemaVersion of(Schema schema, Schema current) {
        return new SchemaVersion(
                schema, EventCodec.fingerprint(schema), holds(schema, current), new VersionWriter(schema));
    }

    private static Predicate<Object> holds(Schema older, Schema current) {
        if (SchemaNormalization.toParsingForm(older).equals(SchemaNormalization.toParsingForm(current))) {
            return value -> true;
        }
        return switch (current.getType()) {
            case RECORD -> holdsRecord(older, current);
            case UNION -> holdsUnion(older, current);
            case ENUM -> symbol -> older.hasEnumSymbol(symbol.toString());
            case ARRAY -> {
                Predicate<Object> item = holds(older.getElementType(), current.getElementType());
                yield items -> ((Collection<?>) items).stream().allMatch(item);
            }
            case MAP -> {
                Predicate<Object> item = holds(older.getValueType(), current.getValueType());
                yield map -> ((Map<?, ?>) map).values().stream().allMatch(item);
            }
            default -> throw new IllegalArgumentException(older + " has become " + current);
        };
    }

    private static Predicate<Object> holdsRecord(Schema older, Schema current) {
        Predicate<Object> all = record -> true;
        for (Schema.Field field : current.getFields()) {
            Schema.Field former = older.getField(field.name());
            if (former == null && HeaderFields.includes(field)) {
                continue;
            }
            Predicate<Object> held = former == null ? isDefault(field) : holds(former.schema(), field.schema());
            all = all.and(record -> held.test(((IndexedRecord) record).get(field.pos())));
        }
        return all;
    }

    private static Predicate<Object> isDefault(Schema.Field field) {
        Object absent = AvroTypes.model().getDefaultValue(field);
        return value -> Objects.equals(value, absent);
    }

    private static Predicate<Object> holdsUnion(Schema older, Schema current) {
        Map<Integer, Predicate<Object>> branches = new HashMap<>();
        for (int index = 0; index < older.getTypes().size(); index++) {
            branches.put(
                    index, holds(older.getTypes().get(index), current.getTypes().get(index)));
        }
        return value -> {
            Predicate<Object> branch = branches.get(AvroTypes.model().resolveUnion(current, value));
            return branch != null && branch.test(value);
        };
    }
}
