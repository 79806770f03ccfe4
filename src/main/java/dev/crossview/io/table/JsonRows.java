package dev.crossview.io.table;

import com.fasterxml.jackson.core.JsonToken;
import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** JSON records as rows: one object a line, or an array of objects or of arrays. The first records name the columns. */
final class JsonRows implements RowSource {
    private static final int MAX_AHEAD = 1_000;
    private static final int MAX_CHARS_AHEAD = 1 << 21;

    private record Entry(long line, Map<String, String> cells) {}

    private final Json json;
    private final Reading reading;
    private final Deque<Entry> ahead = new ArrayDeque<>();
    private final Set<String> names = new LinkedHashSet<>();
    private final Row row = new Row();
    private final boolean objects;
    private boolean inArray;
    private boolean atRecord;
    private boolean headerGiven;
    private boolean warned;

    JsonRows(TextInput text, Reading reading) {
        this.reading = reading;
        this.json = new Json(text, reading);
        inArray = json.next() == JsonToken.START_ARRAY;
        atRecord = !inArray || json.next() != JsonToken.END_ARRAY;
        objects = json.isAt(JsonToken.START_OBJECT);
        headerGiven = !objects;
        long chars = 0;
        while (atRecord && ahead.size() < MAX_AHEAD && chars < MAX_CHARS_AHEAD) {
            Entry entry = read();
            ahead.add(entry);
            names.addAll(entry.cells().keySet());
            chars += entry.cells().entrySet().stream()
                    .mapToLong(cell ->
                            8L + cell.getKey().length() + cell.getValue().length())
                    .sum();
        }
        reading.require(Limit.COLUMNS, names.size());
        // One object with nothing but further objects or lists in it is a document of some other kind.
        if (objects
                && ahead.size() == 1
                && !atRecord
                && ahead.getFirst().cells().entrySet().stream()
                        .anyMatch(cell ->
                                cell.getKey().contains(".") || cell.getValue().contains(", "))) {
            throw reading.unsupported(
                    "JSON that is neither records nor a node-link graph",
                    "Write one record a line, as pandas does with orient='records' and lines=True.");
        }
    }

    private Entry read() {
        if (!json.isAt(objects ? JsonToken.START_OBJECT : JsonToken.START_ARRAY)) {
            throw reading.error("BAD_SYNTAX", json.line(), "This JSON value is not a record like the first.");
        }
        Entry entry = new Entry(json.line(), json.record(reading.kind() != ViewKind.NETWORK));
        JsonToken token = json.next();
        if (inArray && token == JsonToken.END_ARRAY) {
            inArray = false;
            token = json.next();
        }
        atRecord = token != null;
        return entry;
    }

    @Override
    public @Nullable Row next() {
        if (!headerGiven) {
            headerGiven = true;
            return names.isEmpty() ? null : Row.of(0, List.copyOf(names));
        }
        while (atRecord || !ahead.isEmpty()) {
            Entry entry = ahead.isEmpty() ? read() : ahead.remove();
            row.start(entry.line());
            for (String name : objects ? names : entry.cells().keySet()) {
                row.add(entry.cells().getOrDefault(name, ""));
            }
            if (objects && !warned && !names.containsAll(entry.cells().keySet())) {
                warned = true;
                List<String> late = entry.cells().keySet().stream()
                        .filter(name -> !names.contains(name))
                        .toList();
                reading.warn(
                        "LATE_FIELDS",
                        "Line " + entry.line() + " has " + Phrases.some(late, 3)
                                + ", which the first records lack and which was ignored. Put a record with every field first.");
            }
            if (row.width() > 0) {
                return row;
            }
        }
        return null;
    }

    @Override
    public boolean startsWithHeader() {
        return objects;
    }
}
