package dev.crossview.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.crossview.Program;
import dev.crossview.event.UndecodableException.Reason;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.Verdict;
import dev.crossview.service.Cases;
import dev.crossview.service.Deployment;
import dev.crossview.service.bus.Role;
import dev.crossview.service.kafka.TestBroker;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Confluent's framing, against Apicurio. The other party uses only the registry's API and generic Avro. */
class SchemaRegistryIT {
    private static Registry registry;

    private final EventCodec codec = new EventCodec(name -> List.of(), new SchemaRegistry(registry.uri()));

    @BeforeAll
    static void start(@TempDir Path directory) {
        registry = new Registry(directory);
    }

    @AfterAll
    static void stop() {
        registry.close();
    }

    @Test
    void anotherPartyReadsWhatWeWrite() throws IOException {
        byte[] bytes = codec.encode("crossview.datasets", EventCodecTest.EVENT);

        assertThat(bytes[0]).isZero();
        String path = "/schemas/ids/" + ByteBuffer.wrap(bytes).getInt(1);
        Schema schema = new Schema.Parser()
                .parse(registry.client().get(path).json().get("schema").asText());
        GenericRecord read = new GenericDatumReader<GenericRecord>(schema)
                .read(null, DecoderFactory.get().binaryDecoder(bytes, 5, bytes.length - 5, null));
        assertThat(read).hasToString(EventCodecTest.EVENT.toString());
        assertThat(registry.client().get("/subjects").text()).contains("crossview.datasets-value");
    }

    @Test
    void weReadWhatAnotherPartyWritesWithItsOwnVersionOfASchema() throws IOException {
        String request = JsonNodeFactory.instance
                .objectNode()
                .put("schema", EventCodecTest.OLDER.toString())
                .toString();
        int id = registry.client()
                .send("POST", "/subjects/theirs-value/versions", request)
                .json()
                .get("id")
                .asInt();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(ByteBuffer.allocate(5).putInt(1, id).array());
        new GenericDatumWriter<GenericRecord>(EventCodecTest.OLDER)
                .write(EventCodecTest.olderReceipt(), EncoderFactory.get().directBinaryEncoder(out, null));

        assertThat(codec.decode(out.toByteArray(), Receipt.class))
                .isEqualTo(new Receipt("e", "d", Verdict.DELETED, null, null));
        assertUnknown(out.toByteArray());
    }

    @Test
    void anAnalysisRunsThroughTheRolesInThisFraming(@TempDir Path store) throws Exception {
        Cases.Case job = Cases.networks(1, 200, 300);
        try (Deployment deployment =
                new Deployment(TestBroker.shared(), new SchemaRegistry(registry.uri()), store, Map.of())) {
            deployment.start(Role.values());
            deployment.client().send(job.event(deployment, "framed"));

            deployment.assertOneResult("framed", job);
            assertThat(registry.client().get("/subjects").text())
                    .contains(deployment.bus().topics().name(Topic.RESULTS) + "-value");
        }
    }

    @Test
    void everyTopicsSchemaCanBeRegistered() {
        SchemaRegistry client = new SchemaRegistry(registry.uri());
        for (Topic topic : Topic.values()) {
            Schema schema = AvroTypes.schemaOf(topic.type());
            assertThat(client.schemaOf(client.idOf(topic.suffix() + "-value", schema)))
                    .contains(schema);
        }
    }

    @Test
    void eventsFromBeforeTheRegistryStayReadable() {
        byte[] singleObject = new EventCodec(name -> List.of(), null).encode("topic", EventCodecTest.EVENT);

        assertThat(codec.decode(singleObject, DatasetEvent.class)).isEqualTo(EventCodecTest.EVENT);
    }

    @Test
    void anUnknownIdIsFinalButAnAbsentRegistryIsNot() {
        byte[] bytes = {0, 0, 1, 0, 0, 0};
        URI absent = URI.create("http://user:hunter2@127.0.0.1:" + Program.freePort());

        assertUnknown(bytes);
        assertThatThrownBy(() ->
                        new EventCodec(name -> List.of(), new SchemaRegistry(absent)).decode(bytes, Receipt.class))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageNotContaining("hunter2");
    }

    private void assertUnknown(byte[] bytes) {
        assertThatThrownBy(() -> codec.decode(bytes, DatasetEvent.class))
                .isInstanceOfSatisfying(
                        UndecodableException.class, e -> assertThat(e.reason()).isEqualTo(Reason.UNKNOWN_SCHEMA));
    }
}
