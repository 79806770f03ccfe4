package dev.crossview.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.event.avro.FindingRecord;
import dev.crossview.event.avro.StoredFindings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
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
    private static final Path GOLDEN = PublishSchemas.GOLDEN;

    static List<String> versions() throws IOException {
        return PublishSchemas.namesIn(PublishSchemas.VERSIONS);
    }

    static List<String> goldenVersions() throws IOException {
        try (Stream<Path> files = Files.list(GOLDEN)) {
            return files.map(file -> file.getFileName().toString().replace(".bin", ""))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("versions")
    void aSchemaOnlyGrowsAtItsEnds(String version) throws IOException {
        assertExtends(AvroTypes.schemaOf(PublishSchemas.type(version)), PublishSchemas.parse(version));
    }

    private static void assertExtends(Schema current, Schema older) {
        assertThat(current.getType()).isEqualTo(older.getType());
        // A union is named by its branches, which may grow.
        if (!older.isUnion()) {
            assertThat(current.getFullName()).isEqualTo(older.getFullName());
        }
        switch (older.getType()) {
            case RECORD -> {
                assertThat(current.getFields())
                        .hasSizeGreaterThanOrEqualTo(older.getFields().size());
                current.getFields().forEach(field -> assertExtends(field, older));
            }
            case UNION -> {
                for (int branch = 0; branch < older.getTypes().size(); branch++) {
                    assertExtends(
                            current.getTypes().get(branch), older.getTypes().get(branch));
                }
            }
            case ENUM ->
                assertThat(current.getEnumSymbols())
                        .startsWith(older.getEnumSymbols().toArray(String[]::new));
            case ARRAY -> assertExtends(current.getElementType(), older.getElementType());
            case MAP -> assertExtends(current.getValueType(), older.getValueType());
            default -> {}
        }
    }

    private static void assertExtends(Schema.Field field, Schema older) {
        if (field.pos() >= older.getFields().size()) {
            assertThat(field.hasDefaultValue())
                    .as("%s has a default", field.name())
                    .isTrue();
            return;
        }
        Schema.Field former = older.getFields().get(field.pos());
        assertThat(field.name()).isEqualTo(former.name());
        assertThat(field.defaultVal()).as("the default of " + field.name()).isEqualTo(former.defaultVal());
        assertExtends(field.schema(), former.schema());
    }

    @ParameterizedTest
    @MethodSource("goldenVersions")
    void goldenBytesDecodeAndAreWrittenAgainWithTheirOwnSchema(String version) throws IOException {
        byte[] bytes = Files.readAllBytes(GOLDEN.resolve(version + ".bin"));
        Schema schema = PublishSchemas.parse(version);
        EventCodec codec = Versions.codec(null);

        SpecificRecord event = codec.decode(bytes, PublishSchemas.type(version));
        byte[] again = codec.encode("topic", event);

        assertThat(again).startsWith(Arrays.copyOf(bytes, 10));
        assertThat(read(again, schema)).isEqualTo(read(bytes, schema));
        assertThat(new String(codec.encodeJson(event), UTF_8)).isEqualTo(read(bytes, schema));
    }

    /** As a process would that knows only this version. */
    private static String read(byte[] bytes, Schema schema) throws IOException {
        return AvroJson.write(new GenericDatumReader<IndexedRecord>(schema)
                .read(null, DecoderFactory.get().binaryDecoder(bytes, 10, bytes.length - 10, null)));
    }

    @Test
    void anOlderVersionDecodesThoughItsItemsAreShorterThanAnyOfTheNewest() {
        FindingRecord least =
                new FindingRecord(0, 0, 0, 0, null, 0.0, 0.0, false, 0.0, 0, List.of(), List.of(), null, null);
        StoredFindings findings = new StoredFindings(Collections.nCopies(100, least), List.of());
        EventCodec codec = Versions.codec(null);
        byte[] bytes = codec.encode("topic", findings);

        assertThat(codec.decode(bytes, StoredFindings.class)).isEqualTo(findings);
        assertThatThrownBy(() -> codec.decode(Arrays.copyOf(bytes, bytes.length - 40), StoredFindings.class))
                .isInstanceOf(UndecodableException.class);
    }

    @Test
    void everyVersionHasGoldenBytes() throws IOException {
        assertThat(goldenVersions()).containsExactlyInAnyOrderElementsOf(versions());
    }

    @Test
    void thePublishedFilesAreCurrent() throws IOException {
        PublishSchemas.files()
                .forEach((file, text) ->
                        assertThat(file).as("Run bin/publish-schemas").hasContent(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"DatasetEvent", "Receipt", "ResultEvent", "ProgressEvent", "CatalogEntry", "DeadLetter"})
    void whatOtherProgramsUseStandsAlone(String name) throws IOException {
        Schema alone = new Schema.Parser()
                .parse(PublishSchemas.SCHEMAS.resolve(name + ".avsc").toFile());

        assertThat(EventCodec.fingerprint(alone))
                .isEqualTo(EventCodec.fingerprint(AvroTypes.schemaOf(PublishSchemas.type(name))));
    }
}
