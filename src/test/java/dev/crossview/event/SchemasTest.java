package dev.crossview.event;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.crossview.event.avro.Receipt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the published schemas, and the services' stored state, to what earlier releases wrote. */
class SchemasTest {
    private static final Path SCHEMAS = Path.of("schemas");
    private static final Path GOLDEN = Path.of("src/test/resources/golden/schemas");

    static Stream<String> names() throws IOException {
        try (Stream<Path> files = Files.list(SCHEMAS)) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".avsc"))
                    .map(name -> name.replace(".avsc", ""))
                    .toList()
                    .stream();
        }
    }

    private static Class<? extends SpecificRecord> type(String name) throws ClassNotFoundException {
        return Class.forName(Receipt.class.getPackageName() + "." + name).asSubclass(SpecificRecord.class);
    }

    @ParameterizedTest
    @MethodSource("names")
    void eachIsCompatibleWithItsGoldenCopyBothWays(String name) throws Exception {
        Schema golden =
                new Schema.Parser().parse(GOLDEN.resolve(name + "-1.avsc").toFile());
        Schema current = AvroTypes.schemaOf(type(name));
        for (Schema[] pair : new Schema[][] {{current, golden}, {golden, current}}) {
            assertThat(SchemaCompatibility.checkReaderWriterCompatibility(pair[0], pair[1])
                            .getResult()
                            .getIncompatibilities())
                    .isEmpty();
        }
    }

    /** Fails when a schema changes and its former version is not among the codec's older writer schemas. */
    @ParameterizedTest
    @MethodSource("names")
    void goldenBytesStillDecode(String name) throws Exception {
        byte[] bytes = Files.readAllBytes(GOLDEN.resolve(name + "-1.bin"));
        SpecificRecord event = Versions.codec(null).decode(bytes, type(name));
        Object independently = new GenericDatumReader<>(
                        new Schema.Parser()
                                .parse(GOLDEN.resolve(name + "-1.avsc").toFile()),
                        event.getSchema())
                .read(null, DecoderFactory.get().binaryDecoder(bytes, 10, bytes.length - 10, null));
        assertThat(AvroJson.write(event)).isEqualTo(AvroJson.write((IndexedRecord) independently));
    }

    @Test
    void thePublishedFingerprintsAreCurrent() throws Exception {
        Map<String, String> current = new TreeMap<>();
        for (String name : names().toList()) {
            current.put(name, EventCodec.fingerprint(AvroTypes.schemaOf(type(name))));
        }
        assertThat(new ObjectMapper()
                        .readValue(
                                SCHEMAS.resolve("fingerprints.json").toFile(),
                                new TypeReference<Map<String, String>>() {}))
                .isEqualTo(current);
    }

    @ParameterizedTest
    @ValueSource(strings = {"DatasetEvent", "Receipt", "ResultEvent", "ProgressEvent", "CatalogEntry", "DeadLetter"})
    void whatOtherProgramsUseStandsAlone(String name) throws Exception {
        assertThat(EventCodec.fingerprint(new Schema.Parser()
                        .parse(SCHEMAS.resolve(name + ".avsc").toFile())))
                .isEqualTo(EventCodec.fingerprint(AvroTypes.schemaOf(type(name))));
    }
}
