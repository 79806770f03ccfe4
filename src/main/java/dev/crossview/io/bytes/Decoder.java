package dev.crossview.io.bytes;

import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;

/**
 * Bytes to characters. The encoding is the one that the options or the file's first bytes give. Failing those it is
 * UTF-8, or Windows-1252 if the first byte beyond ASCII is not UTF-8. No byte is ever replaced or skipped.
 */
final class Decoder {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final Pattern XML_ENCODING = Pattern.compile("<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w-]*)");

    /** Bytes that are common in UTF-8 and senseless in Windows-1252. Beside a stray byte they show a mixture. */
    private static final Pattern UTF_8_LETTER = Pattern.compile("[\\xC2\\xC3\\xE2][\\x80-\\xBF]");

    private final InputStream in;
    private final Reading reading;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).limit(0);
    private CharsetDecoder decoder;
    private boolean settled;
    private boolean ended;

    Decoder(InputStream in, Reading reading) throws IOException {
        this.in = in;
        this.reading = reading;
        refill();
        Optional<Charset> known = reading.option(ReadFlags.ENCODING).or(this::marked);
        settled = known.isPresent();
        decoder = known.orElse(StandardCharsets.UTF_8).newDecoder();
        reading.note("encoding", decoder.charset().name());
    }

    private Optional<Charset> marked() {
        String start = new String(bytes.array(), 0, Math.min(200, bytes.limit()), StandardCharsets.ISO_8859_1);
        if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
            return Optional.of(Charset.forName("UTF-32"));
        } else if (start.startsWith("\357\273\277")) {
            return Optional.of(StandardCharsets.UTF_8);
        } else if (start.startsWith("\377\376") || start.matches("(?s)([^\0]\0){2}.*")) {
            return Optional.of(StandardCharsets.UTF_16LE);
        } else if (start.startsWith("\376\377") || start.matches("(?s)(\0[^\0]){2}.*")) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        Matcher xml = XML_ENCODING.matcher(start);
        // A declaration that could be read as single bytes is not UTF-16, whatever it says.
        return xml.lookingAt()
                        && Charset.isSupported(xml.group(1))
                        && !xml.group(1).matches("(?i)utf-?(16|32).*")
                ? Optional.of(Charset.forName(xml.group(1)))
                : Optional.empty();
    }

    /** Adds characters to a buffer, and none at the end. It throws only once all before the fault are delivered. */
    void decodeInto(CharBuffer out) throws IOException {
        int start = out.position();
        while (true) {
            int firstByte = bytes.position();
            CoderResult result = decoder.decode(bytes, out, ended);
            settled |= bytes.position() - firstByte != out.position() - start;
            if (out.position() > start || (ended && result.isUnderflow())) {
                return;
            } else if (!result.isError()) {
                refill();
            } else if (settled || UTF_8_LETTER.matcher(rest()).find()) {
                throw new CharacterCodingException();
            } else {
                fallBack();
            }
        }
    }

    String encoding() {
        return decoder.charset().name();
    }

    private CharSequence rest() {
        return StandardCharsets.ISO_8859_1.decode(bytes.duplicate());
    }

    private void fallBack() {
        settled = true;
        decoder = WINDOWS.newDecoder();
        reading.note("encoding", WINDOWS.name());
        reading.warn(
                "ENCODING_GUESSED",
                "The file is not UTF-8, so it was read as Windows-1252. If accented ids look wrong, give --encoding.");
    }

    private void refill() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int count;
        try {
            count = in.readNBytes(bytes.array(), bytes.position(), wanted);
        } catch (ZipException | EOFException e) {
            // The XML parser would take this for the end of the file.
            throw reading.corrupt();
        }
        ended = count < wanted;
        bytes.position(bytes.position() + count).flip();
    }
}
