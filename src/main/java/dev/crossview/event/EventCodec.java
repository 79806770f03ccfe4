package dev.crossview.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crossview.event.UndecodableException.Reason;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Events as bytes. Writes Avro's single-object encoding or, given a registry, Confluent's framing; reads both.
 * An event is written with the oldest version of its schema that holds it whole, so that earlier releases read whatever
 * uses nothing new. Safe for many threads.
 */
public final class EventCodec {
    private static final byte[] SINGLE_OBJECT = {(byte) 0xc3, 0x01};
    private static final int SINGLE_OBJECT_HEADER = 10;
    private static final int CONFLUENT_HEADER = 5;

    private record Resolution(Schema writer, Schema reader) {}

    private final @Nullable SchemaRegistry registry;
    private final Function<String, List<Schema>> earlier;
    private final Map<Schema, List<SchemaVersion>> versions = new ConcurrentHashMap<>();
    private final Map<Resolution, DatumReader<Object>> readers = new ConcurrentHashMap<>();

    /** {@code earlier} gives the former versions of a record by its simple name, oldest first. */
    EventCodec(Function<String, List<Schema>> earlier, @Nullable SchemaRegistry registry) {
        this.earlier = earlier;
        this.registry = registry;
    }

    /** A schema's CRC-64-AVRO fingerprint in hexadecimal, with its bytes in the order that they are sent. */
    public static String fingerprint(Schema schema) {
        return HexFormat.of().toHexDigits(Long.reverseBytes(SchemaNormalization.parsingFingerprint64(schema)));
    }

    /** Throws {@link UncheckedIOException} if the registry is down, and {@link SchemaRefusedException}. */
    public byte[] encode(String topic, SpecificRecord event) {
        if (registry == null) {
            SchemaVersion version = oldestHolding(event, 0);
            byte[] header = ByteBuffer.allocate(SINGLE_OBJECT_HEADER)
                    .put(SINGLE_OBJECT)
                    .put(HexFormat.of().parseHex(version.fingerprint()))
                    .array();
            return write(header, event, version);
        }
        // A registry checks each version against those before it, so they must reach it in order. Where the operator
        // registers them, it may have only some.
        SchemaRefusedException refusal = null;
        for (SchemaVersion version : versionsOf(event.getSchema())) {
            try {
                int id = registry.idOf(topic + "-value", version.schema());
                if (version.holds().test(event)) {
                    return write(
                            ByteBuffer.allocate(CONFLUENT_HEADER).putInt(1, id).array(), event, version);
                }
            } catch (SchemaRefusedException e) {
                refusal = e;
            }
        }
        throw Objects.requireNonNull(refusal);
    }

    private static byte[] write(byte[] header, SpecificRecord event, SchemaVersion version) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(header);
        try {
            BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(out, null);
            version.writer().write(event, encoder);
            encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** {@linkplain AvroJson Plain JSON}, without the fields that the event's oldest version lacks, unless it is watched. */
    public byte[] encodeJson(SpecificRecord event) {
        // JSON has no headers, so the first version cannot hold a watched result.
        return AvroJson.write(
                        event,
                        oldestHolding(event, HeaderFields.isWatched(event) ? 1 : 0)
                                .schema())
                .getBytes(UTF_8);
    }

    private SchemaVersion oldestHolding(SpecificRecord event, int skipped) {
        return versionsOf(event.getSchema()).stream()
                .skip(skipped)
                .filter(version -> version.holds().test(event))
                .findFirst()
                .orElseThrow();
    }

    private List<SchemaVersion> versionsOf(Schema current) {
        return versions.computeIfAbsent(
                current,
                unseen -> Stream.concat(earlier.apply(current.getName()).stream(), Stream.of(current))
                        .map(schema -> SchemaVersion.of(schema, current))
                        .toList());
    }

    /** Throws {@link UndecodableException} for bad bytes, and {@link UncheckedIOException} if the registry is down. */
    public <T extends SpecificRecord> T decode(byte @Nullable [] bytes, Class<T> type) {
        if (bytes == null) {
            throw new UndecodableException(Reason.NULL_VALUE, "The record has no value.");
        }
        Schema reader = AvroTypes.schemaOf(type);
        if (bytes.length >= SINGLE_OBJECT_HEADER && bytes[0] == SINGLE_OBJECT[0] && bytes[1] == SINGLE_OBJECT[1]) {
            Schema writer = writerOf(HexFormat.of().formatHex(bytes, 2, SINGLE_OBJECT_HEADER), reader);
            return type.cast(read(bytes, SINGLE_OBJECT_HEADER, writer, reader));
        }
        if (bytes.length >= CONFLUENT_HEADER && bytes[0] == 0) {
            return type.cast(read(
                    bytes, CONFLUENT_HEADER, writerOf(ByteBuffer.wrap(bytes).getInt(1)), reader));
        }
        throw new UndecodableException(
                Reason.FOREIGN_FRAMING, "The value has neither Avro's single-object header nor Confluent's.");
    }

    /** As {@link #decode}, but a value that begins like a JSON object is read as {@linkplain AvroJson plain JSON}. */
    public <T extends SpecificRecord> T decodeAllowingJson(byte @Nullable [] bytes, Class<T> type) {
        return bytes != null && isJson(bytes) ? AvroJson.read(bytes, type) : decode(bytes, type);
    }

    private static boolean isJson(byte[] bytes) {
        for (byte next : bytes) {
            if (next != ' ' && next != '\t' && next != '\r' && next != '\n') {
                return next == '{';
            }
        }
        return false;
    }

    private Schema writerOf(String fingerprint, Schema reader) {
        return versionsOf(reader).stream()
                .filter(version -> version.fingerprint().equals(fingerprint))
                .findFirst()
                .orElseThrow(() -> new UndecodableException(
                        Reason.UNKNOWN_SCHEMA,
                        "No version of " + reader.getName() + " has the fingerprint " + fingerprint + "."))
                .schema();
    }

    private Schema writerOf(int id) {
        if (registry == null) {
            throw new UndecodableException(
                    Reason.FOREIGN_FRAMING, "The value has Confluent's framing, but no schema registry is configured.");
        }
        return registry.schemaOf(id)
                .orElseThrow(() ->
                        new UndecodableException(Reason.UNKNOWN_SCHEMA, "The registry has no Avro schema " + id + "."));
    }

    private Object read(byte[] bytes, int offset, Schema writer, Schema reader) {
        // Avro itself would resolve any record to any other whose fields all have defaults.
        if (!writer.getName().equals(reader.getName())) {
            throw new UndecodableException(
                    Reason.UNKNOWN_SCHEMA, "The value is a " + writer.getName() + ", not a " + reader.getName() + ".");
        }
        try {
            DatumReader<Object> resolving = readers.computeIfAbsent(
                    new Resolution(writer, reader),
                    unseen -> new SpecificDatumReader<>(writer, reader, AvroTypes.model()));
            Supplier<BinaryDecoder> decoder =
                    () -> DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null);
            try {
                return readAll(resolving, decoder.get());
            } catch (EOFException tooShort) {
                // Avro reckons the least size of an array's items by the reader's schema, whose records may have more
                // fields.
                // So the writer's schema checks the sizes, and the reader gets a stream that does not tell its length.
                readAll(new GenericDatumReader<>(writer), decoder.get());
                InputStream stream =
                        new BufferedInputStream(new ByteArrayInputStream(bytes, offset, bytes.length - offset));
                return readAll(resolving, DecoderFactory.get().binaryDecoder(stream, null));
            }
        } catch (IOException | RuntimeException e) {
            throw new UndecodableException(
                    Reason.MALFORMED, "The value is not a whole " + reader.getName() + ": " + e, e);
        }
    }

    private static Object readAll(DatumReader<Object> reader, BinaryDecoder in) throws IOException {
        Object event = reader.read(null, in);
        if (!in.isEnd()) {
            throw new IOException("bytes are left over");
        }
        return event;
    }
}
