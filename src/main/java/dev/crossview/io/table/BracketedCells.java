package dev.crossview.io.table;

import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.RowSource;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps together what Python prints in brackets, such as the id {@code (0, 1)} or a dictionary of attributes. */
final class BracketedCells implements RowSource {
    /** Such a group at the start of a cell, with something in it that would be taken for a separator. */
    static final Pattern GROUP =
            Pattern.compile("(?<![^\\s,;])(\\([^()\\n]{1,200}, [^()\\n]{1,200}\\)|\\{'[^{}\\n]{1,2000}})(?![^\\s,;])");

    private final RowSource source;
    private final Row joined = new Row();

    BracketedCells(RowSource source) {
        this.source = source;
    }

    @Override
    public char separator() {
        return source.separator();
    }

    @Override
    public @Nullable Row next() {
        Row row = source.next();
        if (row == null || row.isComment()) {
            return row;
        }
        joined.start(row.line());
        StringBuilder group = new StringBuilder();
        String closing = "";
        for (String cell : row.texts()) {
            if (closing.isEmpty()) {
                closing = cell.startsWith("(") ? ")" : cell.startsWith("{") ? "}" : "";
            } else {
                group.append(separator() == ' ' ? " " : separator() + " ");
            }
            if (group.append(cell).length() == 0 || cell.endsWith(closing)) {
                joined.add(group.toString());
                group.setLength(0);
                closing = "";
            }
        }
        return closing.isEmpty() ? joined : row;
    }
}
