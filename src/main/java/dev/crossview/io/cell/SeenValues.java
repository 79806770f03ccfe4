package dev.crossview.io.cell;

import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.List;

/** The first few distinct values in a column, for messages. It allocates nothing for a value that it has seen. */
public final class SeenValues {
    private static final int MAX_SHOWN = 8;

    private final List<String> values = new ArrayList<>();

    public void add(Row row, int column) {
        if (values.size() > MAX_SHOWN) {
            return;
        }
        for (int i = 0; i < values.size(); i++) {
            if (row.is(column, values.get(i))) {
                return;
            }
        }
        values.add(row.text(column));
    }

    public List<String> sorted() {
        return values.stream().sorted().toList();
    }

    @Override
    public String toString() {
        return Phrases.some(sorted(), MAX_SHOWN + 1) + (values.size() > MAX_SHOWN ? " and perhaps others" : "");
    }

    /** Whether there were no others. */
    public boolean complete() {
        return values.size() <= MAX_SHOWN;
    }
}
