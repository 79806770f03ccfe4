package dev.crossview.event;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.crossview.event.UndecodableException.Reason;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/** Reads {@link AvroJson}'s form. Errors give the path to the value at fault, such as {@code $.views[0].name}. */
final class AvroJsonReader {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

    private AvroJsonReader() {}

    static IndexedRecord read(byte[] json, Schema schema) {
        try {
            JsonNode root = JSON.readTree(json);
            if (!root.isObject()) {
                throw malformed("$", "must be an object");
            }
            return record(root, schema, "$");
        } catch (IOException e) {
            String cause = e instanceof JsonProcessingException syntax ? syntax.getOriginalMessage() : e.getMessage();
            throw new UndecodableException(Reason.MALFORMED, "The value is not JSON: " + cause, e);
        }
    }

    private static @Nullable Object value(JsonNode node, Schema schema, String path) {
        if (!fits(node, schema)) {
            throw malformed(path, "must be " + describe(schema));
        }
        return switch (schema.getType()) {
            case UNION -> union(node, schema, path);
            case RECORD -> record(node, schema, path);
            case ARRAY -> array(node, schema, path);
            case MAP -> map(node, schema, path);
            case ENUM -> AvroTypes.model().createEnum(node.asText(), schema);
            case BYTES -> bytes(node, path);
            case STRING -> node.asText();
            case INT -> node.intValue();
            case LONG -> node.longValue();
            case FLOAT -> (float) node.asDouble();
            case DOUBLE -> node.asDouble();
            case BOOLEAN -> node.booleanValue();
            case NULL, FIXED -> null;
        };
    }

    private static boolean fits(JsonNode node, Schema schema) {
        return switch (schema.getType()) {
            case UNION -> schema.getTypes().stream().anyMatch(branch -> fits(node, branch));
            case RECORD, MAP -> node.isObject();
            case ARRAY -> node.isArray();
            case ENUM -> node.isTextual() && schema.hasEnumSymbol(node.asText());
            // Numbered nodes are common. A fraction is refused, because 1.10 would silently become 1.1.
            case STRING -> node.isTextual() || node.isIntegralNumber();
            case BYTES -> node.isTextual();
            case INT -> node.isIntegralNumber() && node.canConvertToInt();
            case LONG -> node.isIntegralNumber() && node.canConvertToLong();
            case FLOAT, DOUBLE -> node.isNumber() || NOT_FINITE.contains(node.asText());
            case BOOLEAN -> node.isBoolean();
            case NULL -> node.isNull();
            case FIXED -> false;
        };
    }

    private static @Nullable Object union(JsonNode node, Schema schema, String path) {
        List<Schema> records = AvroJson.recordsOf(schema);
        if (node instanceof ObjectNode object && records.size() > 1) {
            String name = object.path(AvroJson.TYPE).asText();
            Schema chosen = records.stream()
                    .filter(branch -> branch.getName().equals(name))
                    .findFirst()
                    .orElseThrow(() -> malformed(
                            path + "." + AvroJson.TYPE,
                            "must be one of "
                                    + records.stream().map(Schema::getName).toList()));
            return record(object.without(AvroJson.TYPE), chosen, path);
        }
        List<Schema> fitting =
                schema.getTypes().stream().filter(branch -> fits(node, branch)).toList();
        Schema first = fitting.get(0);
        boolean numberAsText = first.getType() == Schema.Type.STRING && !node.isTextual();
        return value(node, numberAsText && fitting.size() > 1 ? fitting.get(1) : first, path);
    }

    private static IndexedRecord record(JsonNode node, Schema schema, String path) {
        node.fieldNames().forEachRemaining(name -> {
            if (schema.getField(name) == null) {
                List<String> known =
                        schema.getFields().stream().map(Schema.Field::name).toList();
                throw malformed(path + "." + name, "is not one of the fields " + known);
            }
        });
        SpecificData model = AvroTypes.model();
        IndexedRecord event = (IndexedRecord) model.newRecord(null, schema);
        for (Schema.Field field : schema.getFields()) {
            JsonNode given = node.get(field.name());
            if (given != null) {
                event.put(field.pos(), value(given, field.schema(), path + "." + field.name()));
            } else if (field.hasDefaultValue()) {
                event.put(field.pos(), model.deepCopy(field.schema(), model.getDefaultValue(field)));
            } else {
                throw malformed(path + "." + field.name(), "is missing");
            }
        }
        return event;
    }

    private static List<@Nullable Object> array(JsonNode node, Schema schema, String path) {
        List<@Nullable Object> items = new ArrayList<>();
        for (JsonNode item : node) {
            items.add(value(item, schema.getElementType(), path + "[" + items.size() + "]"));
        }
        return items;
    }

    /** Options are maps of text, in which people write {@code 0.5} and {@code true} without quotes. */
    private static Map<String, @Nullable Object> map(JsonNode node, Schema schema, String path) {
        boolean ofText = schema.getValueType().getType() == Schema.Type.STRING;
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            JsonNode given = entry.getValue();
            entries.put(
                    entry.getKey(),
                    ofText && (given.isNumber() || given.isBoolean())
                            ? given.asText()
                            : value(given, schema.getValueType(), path + "." + entry.getKey()));
        }
        return entries;
    }

    private static ByteBuffer bytes(JsonNode node, String path) {
        try {
            return ByteBuffer.wrap(Base64.getDecoder().decode(node.asText()));
        } catch (IllegalArgumentException e) {
            throw malformed(path, "must be Base64");
        }
    }

    private static String describe(Schema schema) {
        return switch (schema.getType()) {
            case UNION ->
                String.join(
                        " or ",
                        schema.getTypes().stream()
                                .map(AvroJsonReader::describe)
                                .distinct()
                                .toList());
            case ENUM -> "one of " + schema.getEnumSymbols();
            case RECORD, MAP -> "an object";
            case NULL -> "null";
            default -> "of type " + schema.getType().name().toLowerCase(Locale.ROOT);
        };
    }

    private static UndecodableException malformed(String path, String problem) {
        return new UndecodableException(Reason.MALFORMED, path + " " + problem + ".");
    }
}
