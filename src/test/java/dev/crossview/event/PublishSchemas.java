package dev.crossview.event;

import dev.crossview.event.avro.Receipt;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecord;

/**
 * Writes the files under {@code schemas} that follow from its {@code .avsc} files: the fingerprints, and a whole copy
 * of each schema that this release changes. A version that has no golden bytes gets them; they are never replaced. Run
 * {@code bin/publish-schemas} after changing a schema.
 */
public final class PublishSchemas {
    static final Path SCHEMAS = Path.of("schemas");
    static final Path VERSIONS = SCHEMAS.resolve("versions");

    static final Path GOLDEN = Path.of("src/test/resources/golden/schemas");

    private PublishSchemas() {}

    public static void main(String[] arguments) throws IOException {
        for (Map.Entry<Path, String> file : files().entrySet()) {
            Files.writeString(file.getKey(), file.getValue());
        }
        for (String version : namesIn(VERSIONS)) {
            Path golden = GOLDEN.resolve(version + ".bin");
            if (!Files.exists(golden)) {
                SpecificRecord sample = (SpecificRecord) sample(AvroTypes.schemaOf(type(version)));
                Files.write(golden, Versions.codec(null).encode("topic", sample));
            }
        }
    }

    static Map<Path, String> files() throws IOException {
        Map<Path, String> files = new TreeMap<>();
        Map<String, String> current = new TreeMap<>();
        Map<String, String> all = new TreeMap<>();
        Set<String> names = new TreeSet<>(namesIn(SCHEMAS));
        // A nested record that is stored on its own has versions too.
        namesIn(VERSIONS).forEach(version -> names.add(type(version).getSimpleName()));
        for (String name : names) {
            Schema schema = AvroTypes.schemaOf(type(name));
            current.put(name, EventCodec.fingerprint(schema));
            for (String version : namesIn(VERSIONS)) {
                if (version.startsWith(name + "-") && !version.endsWith("-" + Versions.CURRENT)) {
                    all.put(version, EventCodec.fingerprint(parse(version)));
                }
            }
            if (!all.containsValue(current.get(name))) {
                all.put(name + "-" + Versions.CURRENT, current.get(name));
                files.put(VERSIONS.resolve(name + "-" + Versions.CURRENT + ".avsc"), schema + "\n");
            }
        }
        current.keySet().retainAll(namesIn(SCHEMAS));
        files.put(SCHEMAS.resolve("fingerprints.json"), json(current));
        files.put(VERSIONS.resolve("fingerprints.json"), json(all));
        return files;
    }

    static List<String> namesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".avsc"))
                    .map(name -> name.replace(".avsc", ""))
                    .toList();
        }
    }

    static Schema parse(String version) throws IOException {
        return new Schema.Parser().parse(VERSIONS.resolve(version + ".avsc").toFile());
    }

    /** Takes a name with or without its version. */
    static Class<? extends SpecificRecord> type(String name) {
        try {
            return Class.forName(Receipt.class.getPackageName() + "." + name.replaceAll("-\\d+$", ""))
                    .asSubclass(SpecificRecord.class);
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException(name, e);
        }
    }

    /** A value in which nothing is at its default: a union has its largest branch, and an enum its last symbol. */
    private static Object sample(Schema schema) {
        return switch (schema.getType()) {
            case RECORD -> {
                IndexedRecord filled = (IndexedRecord) AvroTypes.model().newRecord(null, schema);
                schema.getFields().forEach(field -> filled.put(field.pos(), sample(field.schema())));
                yield filled;
            }
            case UNION ->
                sample(Collections.max(
                        schema.getTypes(),
                        Comparator.comparingInt(branch ->
                                branch.isNullable() ? 0 : branch.toString().length())));
            case ENUM ->
                AvroTypes.model()
                        .createEnum(
                                schema.getEnumSymbols()
                                        .get(schema.getEnumSymbols().size() - 1),
                                schema);
            case ARRAY -> List.of(sample(schema.getElementType()));
            case MAP -> Map.of("key", sample(schema.getValueType()));
            case STRING -> "text";
            case BYTES -> ByteBuffer.wrap(new byte[] {1});
            case INT -> 7;
            case LONG -> 8L;
            case DOUBLE -> 0.5;
            case BOOLEAN -> true;
            default -> throw new IllegalArgumentException("no sample of " + schema);
        };
    }

    private static String json(Map<String, String> entries) {
        return entries.entrySet().stream()
                .map(entry -> "  \"" + entry.getKey() + "\": \"" + entry.getValue() + "\"")
                .collect(Collectors.joining(",\n", "{\n", "\n}\n"));
    }
}
