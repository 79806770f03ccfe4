package dev.crossview.io.bytes;

import dev.crossview.io.reading.Reading;
import dev.crossview.view.Limit;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;

/**
 * A file's text, with its start open to inspection. Every line ends in a line feed, whatever it ended in before, and
 * none is longer than the limit. Lines that the options skip arrive empty, so that line numbers stay true.
 */
public final class TextInput extends Reader implements Content {
    private static final int SAMPLE_CHARS = 1 << 16;
    private static final int MAX_SAMPLE_CHARS = 1 << 21;
    private static final int SAMPLE_LINES = 30;
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char DOS_END_OF_FILE = 0x1A;

    private final Decoder decoder;
    private final Reading reading;
    private long maxLine = Limit.LINE_LENGTH.value();
    private final int skip;
    private final CharBuffer block = CharBuffer.allocate(1 << 16);
    private final String sample;
    private CharBuffer ready;
    private long lines;
    private long lineLength;
    private boolean afterReturn;
    private boolean ended;

    TextInput(Decoder decoder, Reading reading) throws IOException {
        this.decoder = decoder;
        this.reading = reading;
        this.skip = reading.skip();
        StringBuilder start = new StringBuilder();
        int dataLines = 0;
        while (!ended
                && start.length() < MAX_SAMPLE_CHARS
                && (start.length() < SAMPLE_CHARS || dataLines < SAMPLE_LINES)) {
            int from = start.length();
            start.append(block.array(), 0, nextBlock().limit());
            for (int i = Math.max(1, from); i < start.length(); i++) {
                dataLines += start.charAt(i - 1) == '\n' && "\n#%".indexOf(start.charAt(i)) < 0 ? 1 : 0;
            }
        }
        int lastLineEnd = start.lastIndexOf("\n");
        sample = start.substring(0, lastLineEnd < 0 ? start.length() : lastLineEnd + 1);
        ready = CharBuffer.wrap(start);
    }

    /** The first lines. Reading still starts at the beginning. */
    public String sample() {
        return sample;
    }

    /** For a format that limits the size of its records itself. */
    public void allowLongLines() {
        maxLine = Long.MAX_VALUE;
    }

    /** Whether the text is known to end before this line. */
    public boolean endsBefore(long line) {
        return ended && lines < line;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        while (!ready.hasRemaining()) {
            if (ended) {
                return -1;
            }
            ready = nextBlock();
        }
        int count = Math.min(length, ready.remaining());
        ready.get(buffer, offset, count);
        return count;
    }

    private CharBuffer nextBlock() throws IOException {
        try {
            decoder.decodeInto(block.clear());
        } catch (CharacterCodingException e) {
            throw reading.error(
                    "BAD_ENCODING", lines + 1, "This is not " + decoder.encoding() + " text. Give its --encoding.");
        }
        if (block.position() > 0) {
            return block.limit(tidy(block.array(), block.position())).rewind();
        }
        ended = true;
        if (lineLength > 0) {
            lines++;
            block.put('\n');
        }
        // One more, so that a quote left open always swallows a line end, and can be told by it.
        return block.put('\n').flip();
    }

    private int tidy(char[] text, int length) {
        int kept = 0;
        for (int i = 0; i < length; i++) {
            char c = text[i];
            if (c == '\n' || c == '\r') {
                if (c == '\r' || !afterReturn) {
                    text[kept++] = '\n';
                    lines++;
                    lineLength = 0;
                }
            } else if (c == 0) {
                throw reading.error(
                        "UNSUPPORTED_FORMAT", lines + 1, "This is binary data, or text that needs --encoding.");
            } else if (++lineLength > maxLine) {
                throw Limit.LINE_LENGTH.exceeded(reading.name() + ", line " + (lines + 1) + " has");
            } else if (lines >= skip && c != BYTE_ORDER_MARK && c != DOS_END_OF_FILE) {
                text[kept++] = c;
            }
            afterReturn = c == '\r';
        }
        return kept;
    }

    /** The stream belongs to the caller. */
    @Override
    public void close() {}
}
