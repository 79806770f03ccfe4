package dev.crossview.io.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.cell.Values;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Walks JSON as a stream, within the limits. */
public final class Json {
    private static final Pattern START = Pattern.compile(
            "\\s*(\\[\\s*)?\\{\\s*(\"([^\"\\\\]|\\\\.){0,200}+\"\\s*:|$)|\\s*\\[\\s*(\\[\\s*[\"\\d-]|$)");

    private final JsonParser parser;
    private final Reading reading;
    private final long maxCells = Limit.COLUMNS.value();
    private final long maxText = Limit.LINE_LENGTH.value();
    private final long maxDepth = Limit.NESTING.value();
    private int depth;
    private long cells;
    private long text;

    /** JSON is often one line, so the limit on lines applies to each record in it instead. */
    public Json(TextInput input, Reading reading) {
        this.reading = reading;
        input.allowLongLines();
        StreamReadConstraints limits = StreamReadConstraints.builder()
                .maxStringLength((int) maxText)
                .maxNestingDepth(Integer.MAX_VALUE)
                .build();
        try {
            // Python writes NaN and Infinity.
            parser = JsonFactory.builder()
                    .streamReadConstraints(limits)
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                    .build()
                    .createParser(input);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static boolean starts(String sample) {
        return START.matcher(sample).lookingAt();
    }

    /** The next token, or null at the end. */
    public @Nullable JsonToken next() {
        try {
            JsonToken token = parser.nextToken();
            depth += token == null ? 0 : token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            if (depth > maxDepth) {
                throw reading.exceeded(Limit.NESTING);
            }
            return token;
        } catch (IOException e) {
            throw explain(e);
        }
    }

    /** The current name or plain value. Null is empty. */
    public String text() {
        try {
            return parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText();
        } catch (IOException e) {
            throw explain(e);
        }
    }

    public long line() {
        return Math.max(1, parser.currentTokenLocation().getLineNr());
    }

    public boolean isAt(JsonToken token) {
        return parser.currentToken() == token;
    }

    /** Passes over the current value. */
    public void skip() {
        int level = parser.currentToken().isStructStart() ? depth : Integer.MAX_VALUE;
        while (depth >= level) {
            next();
        }
    }

    /**
     * The current value as cells by name. A nested field is named {@code outer.inner}.
     *
     * @param spread whether each item of an array of numbers gets a cell, as {@code name.1}; other arrays are one cell
     */
    public Map<String, String> record(boolean spread) {
        Map<String, String> record = new LinkedHashMap<>();
        cells = 0;
        text = 0;
        if (isAt(JsonToken.START_ARRAY)) {
            while (next() != JsonToken.END_ARRAY) {
                flatten(Integer.toString(record.size() + 1), spread, record);
            }
        } else {
            flatten("", spread, record);
        }
        return record;
    }

    private void flatten(String name, boolean spread, Map<String, String> record) {
        if (isAt(JsonToken.START_OBJECT)) {
            while (next() != JsonToken.END_OBJECT) {
                String field = counted((name.isEmpty() ? "" : name + ".") + text());
                next();
                flatten(field, spread, record);
            }
            return;
        }
        List<String> items = new ArrayList<>();
        boolean array = isAt(JsonToken.START_ARRAY);
        int level = array ? depth : Integer.MAX_VALUE;
        do {
            if (parser.currentToken().isScalarValue()) {
                items.add(counted(text()));
            }
        } while (depth >= level && next() != null);
        if (array && spread && !items.isEmpty() && items.stream().noneMatch(Values::isText)) {
            IntStream.range(0, items.size()).forEach(item -> put(record, name + "." + (item + 1), items.get(item)));
        } else {
            put(record, name, items.size() == 1 ? items.get(0) : String.join(", ", items));
        }
    }

    private void put(Map<String, String> record, String name, String value) {
        if (record.put(name, value) != null) {
            throw reading.error(
                    "BAD_SYNTAX", line(), "The field " + Phrases.quote(name) + " comes twice in one record.");
        }
    }

    private String counted(String piece) {
        text += piece.length();
        if (++cells > 2 * maxCells) {
            throw reading.exceeded(Limit.COLUMNS);
        } else if (text > maxText) {
            throw reading.exceeded(Limit.LINE_LENGTH);
        }
        return piece;
    }

    private RuntimeException explain(IOException e) {
        if (e instanceof StreamConstraintsException
                && String.valueOf(e.getMessage()).startsWith("String")) {
            return reading.exceeded(Limit.LINE_LENGTH);
        } else if (e instanceof JsonProcessingException syntax) {
            String cause = syntax.getOriginalMessage().replaceFirst("(?s)( \\((for|start) |: enable|\\n).*", "");
            return reading.error(
                    "BAD_SYNTAX",
                    Math.max(1, parser.currentLocation().getLineNr()),
                    "This is not valid JSON. "
                            + cause.substring(0, Math.min(200, cause.length())).replaceAll("\\p{Cc}", "?") + ".");
        }
        return new UncheckedIOException(e);
    }
}
