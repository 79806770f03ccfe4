package dev.crossview.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.crossview.event.UndecodableException.Reason;
import dev.crossview.event.avro.AddEdges;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.Reanalyse;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.SetStrata;
import dev.crossview.event.avro.Source;
import dev.crossview.event.avro.Verdict;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

class EventCodecTest {
    static final DatasetEvent EVENT =
            new DatasetEvent("d", "e", List.of(new AddEdges("v", Sources.edges(List.of(List.of("a", "b"))))));

    /** A Receipt from before it had a revision or an error. */
    static final Schema OLDER = SchemaBuilder.record(Receipt.class.getName())
            .fields()
            .requiredString("eventId")
            .requiredString("dataset")
            .name("status")
            .type(Verdict.getClassSchema())
            .noDefault()
            .endRecord();

    private final EventCodec codec = new EventCodec(name -> List.of(), null);

    static GenericRecord olderReceipt() {
        return new GenericRecordBuilder(OLDER)
                .set("eventId", "e")
                .set("dataset", "d")
                .set("status", new GenericData.EnumSymbol(Verdict.getClassSchema(), "DELETED"))
                .build();
    }

    @Test
    void writesWhatAvrosOwnSingleObjectEncoderWrites() throws IOException {
        byte[] bytes = codec.encode("topic", EVENT);

        assertThat(ByteBuffer.wrap(bytes)).isEqualTo(EVENT.toByteBuffer());
        assertThat(codec.decode(bytes, DatasetEvent.class)).isEqualTo(EVENT);
    }

    @Test
    void readsAnOlderSchemaOnlyIfItKnowsIt() throws IOException {
        byte[] bytes = new BinaryMessageEncoder<GenericRecord>(GenericData.get(), OLDER)
                .encode(olderReceipt())
                .array();

        assertThat(new EventCodec(name -> List.of(OLDER), null).decode(bytes, Receipt.class))
                .isEqualTo(new Receipt("e", "d", Verdict.DELETED, null, null));
        assertRefused(bytes, Reason.UNKNOWN_SCHEMA);
    }

    @Test
    void writesAnOlderSchemaUnlessAnAppendedFieldIsSet() {
        assertWrittenWith(OLDER, new Receipt("e", "d", Verdict.DELETED, null, null), true);
        assertWrittenWith(OLDER, new Receipt("e", "d", Verdict.DELETED, 1L, null), false);
    }

    @Test
    void anAppendedSymbolNeedsTheNewerSchema() {
        Schema older = without(Receipt.getClassSchema(), ",\"REJECTED\"");

        assertWrittenWith(older, new Receipt("e", "d", Verdict.DELETED, 1L, null), true);
        assertWrittenWith(older, new Receipt("e", "d", Verdict.REJECTED, 1L, null), false);
    }

    @Test
    void anAppendedBranchNeedsTheNewerSchema() throws IOException {
        Schema older = without(PublishSchemas.parse("DatasetEvent-1"), ",\\{\"name\":\"[\\w.]*DeleteDataset\".*?}]}");

        assertWrittenWith(older, EVENT, true);
        assertWrittenWith(older, new DatasetEvent("d", "e", List.of(new Reanalyse(), new DeleteDataset("d"))), false);
    }

    @Test
    void anAppendedFieldIsFoundAtAnyDepth() throws IOException {
        Schema older = without(PublishSchemas.parse("DatasetEvent-1"), ",\\{\"name\":\"read\".*?}}");
        Source read = Source.newBuilder()
                .setText("a b")
                .setRead(Map.of("header", "no"))
                .build();

        assertWrittenWith(older, EVENT, true);
        assertWrittenWith(older, new DatasetEvent("d", "e", List.of(new Reanalyse(), new SetStrata(read))), false);
        assertThat(new EventCodec(name -> List.of(older), null).encodeJson(EVENT))
                .asString(UTF_8)
                .contains("\"edges\"")
                .doesNotContain("\"read\"");
    }

    private static Schema without(Schema schema, String pattern) {
        return new Schema.Parser()
                .parse(SchemaNormalization.toParsingForm(schema).replaceFirst(pattern, ""));
    }

    private static void assertWrittenWith(Schema older, SpecificRecord event, boolean expected) {
        EventCodec both = new EventCodec(name -> List.of(older), null);

        byte[] bytes = both.encode("topic", event);

        assertThat(EventCodec.fingerprint(older)).isNotEqualTo(EventCodec.fingerprint(event.getSchema()));
        assertThat(HexFormat.of().formatHex(bytes, 2, 10))
                .isEqualTo(EventCodec.fingerprint(expected ? older : event.getSchema()));
        assertThat(both.decode(bytes, event.getClass())).isEqualTo(event);
    }

    @Test
    void anInterruptIsNoOutageOfTheRegistry() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            EventCodec waiting =
                    Versions.codec(new SchemaRegistry(URI.create("http://127.0.0.1:" + silent.getLocalPort())));
            Thread.currentThread().interrupt();

            assertThatThrownBy(() -> waiting.encode("topic", EVENT)).isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void takesJsonOnlyWhereItIsAllowed() {
        byte[] json = (" " + AvroJson.write(EVENT)).getBytes(UTF_8);

        assertThat(codec.decodeAllowingJson(json, DatasetEvent.class)).isEqualTo(EVENT);
        assertRefused(json, Reason.FOREIGN_FRAMING);
    }

    @Test
    void givesAReasonForEveryKindOfBadValue() {
        byte[] sound = codec.encode("topic", EVENT);

        assertRefused(null, Reason.NULL_VALUE);
        assertRefused(new byte[0], Reason.FOREIGN_FRAMING);
        assertRefused(new byte[] {0, 0, 0, 0, 1, 2}, Reason.FOREIGN_FRAMING);
        assertRefused(Arrays.copyOf(sound, sound.length + 1), Reason.MALFORMED);
        for (int length = 10; length < sound.length; length++) {
            assertRefused(Arrays.copyOf(sound, length), Reason.MALFORMED);
        }
    }

    @Test
    void aHugeLengthInASmallValueCostsNoMemory() {
        byte[] sound = codec.encode("topic", EVENT);
        byte[] twoBillion = {-128, -48, -84, -13, 14};
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int at = 10; at < sound.length; at++) {
            assertRefused(
                    ByteBuffer.allocate(at + 5)
                            .put(sound, 0, at)
                            .put(twoBillion)
                            .array(),
                    Reason.MALFORMED);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(200_000_000);
    }

    private void assertRefused(byte[] bytes, Reason reason) {
        assertThatThrownBy(() -> codec.decode(bytes, DatasetEvent.class))
                .isInstanceOfSatisfying(
                        UndecodableException.class, e -> assertThat(e.reason()).isEqualTo(reason));
    }
}
