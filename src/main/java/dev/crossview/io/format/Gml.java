package dev.crossview.io.format;

import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.edges.Direction;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the Graph Modelling Language: keys, each with a number, a quoted string or a bracketed list of more keys. */
final class Gml {
    private static final Pattern ENTITY = Pattern.compile("&(?:#(\\d{1,7})|#[xX](\\p{XDigit}{1,6})|(\\w+));");
    private static final Map<String, String> ENTITIES =
            Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">", "apos", "'");

    private enum Token {
        TEXT,
        OPEN,
        CLOSE,
        END
    }

    private final TextInput text;
    private final Reading reading;
    private final GraphItems items;
    private final long maxDepth = Limit.NESTING.value();
    private final long maxText = Limit.LINE_LENGTH.value();
    private final CharBuffer buffer = CharBuffer.allocate(8192).limit(0);
    private final StringBuilder word = new StringBuilder();
    private long line = 1;
    private int graphs;

    private Gml(TextInput text, Reading reading) {
        this.text = text;
        this.reading = reading;
        this.items = new GraphItems(Direction.BOTH_WAYS, reading);
    }

    static GraphItems read(TextInput text, Reading reading) {
        Gml file = new Gml(text, reading);
        file.readList("", 0);
        if (file.graphs != 1) {
            throw reading.error("BAD_SYNTAX", "A GML file must hold one graph, and this holds " + file.graphs + ".");
        }
        return file.items;
    }

    /** Reads to the end of a list, and gives those of its keys that have a plain value. */
    private Map<String, String> readList(String name, int depth) {
        if (depth > maxDepth) {
            throw reading.exceeded(Limit.NESTING);
        }
        long start = line;
        Map<String, String> values = new LinkedHashMap<>();
        for (Token token = next(); token != (depth == 0 ? Token.END : Token.CLOSE); token = next()) {
            if (token != Token.TEXT) {
                throw token == Token.END
                        ? reading.error("BAD_SYNTAX", start, "A [ is never closed. Is the file cut short?")
                        : reading.error("BAD_SYNTAX", line, "A bracket stands where a key should.");
            }
            String key = word.toString();
            switch (next()) {
                case TEXT -> {
                    values.putIfAbsent(key, word.toString());
                    if (depth == 1 && key.equals("directed")) {
                        items.directAll(line, word.toString());
                    }
                }
                case OPEN -> readChild(name, key, depth + 1);
                default -> throw reading.error("BAD_SYNTAX", line, "The key " + Phrases.quote(key) + " has no value.");
            }
        }
        return values;
    }

    private void readChild(String parent, String key, int depth) {
        long start = line;
        Map<String, String> values = readList(key, depth);
        boolean inGraph = depth == 2 && parent.equals("graph");
        if (depth == 1 && key.equals("graph")) {
            graphs++;
        } else if (inGraph && key.equals("node")) {
            items.node(start, values.getOrDefault("id", ""), values);
        } else if (inGraph && key.equals("edge")) {
            items.edge(start, values.getOrDefault("source", ""), values.getOrDefault("target", ""), "", values);
        }
    }

    private Token next() {
        int c = take();
        while (c == '#' || isSpace(c)) {
            boolean comment = c == '#';
            c = take();
            while (comment && c >= 0 && c != '\n') {
                c = take();
            }
        }
        word.setLength(0);
        if (c < 0 || c == '[' || c == ']') {
            return c < 0 ? Token.END : c == '[' ? Token.OPEN : Token.CLOSE;
        }
        if (c == '"') {
            readString();
        } else {
            word.append((char) c);
            while (peek() >= 0 && !isSpace(peek()) && peek() != '[' && peek() != ']' && peek() != '"') {
                word.append((char) take());
            }
        }
        return Token.TEXT;
    }

    /** Text that was copied from a web page has no-break spaces. */
    private static boolean isSpace(int c) {
        return (c >= 0 && c <= ' ') || c == '\u00a0';
    }

    private void readString() {
        long start = line;
        for (int c = take(); c != '"'; c = take()) {
            if (c < 0 || word.length() > maxText) {
                throw reading.error("BAD_QUOTES", start, "A quote is never closed.");
            }
            word.append((char) c);
        }
        if (word.indexOf("&") >= 0) {
            String plain = ENTITY.matcher(word).replaceAll(entity -> Matcher.quoteReplacement(expand(entity)));
            word.replace(0, word.length(), plain);
        }
    }

    private static String expand(MatchResult entity) {
        if (entity.group(3) != null) {
            return ENTITIES.getOrDefault(entity.group(3), entity.group());
        }
        int code = entity.group(1) != null ? Integer.parseInt(entity.group(1)) : Integer.parseInt(entity.group(2), 16);
        return Character.isValidCodePoint(code) ? Character.toString(code) : entity.group();
    }

    private int peek() {
        if (!buffer.hasRemaining()) {
            try {
                int count = text.read(buffer.array(), 0, buffer.capacity());
                buffer.clear().limit(Math.max(0, count));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return buffer.hasRemaining() ? buffer.get(buffer.position()) : -1;
    }

    private int take() {
        int c = peek() < 0 ? -1 : buffer.get();
        line += c == '\n' ? 1 : 0;
        return c;
    }
}
