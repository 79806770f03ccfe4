package dev.crossview.io.table;

import dev.crossview.io.cell.Row;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** One column of a Parquet file. A nested field is named {@code outer.inner}, and a list is read as in JSON. */
final class ParquetColumn {
    private final String name;
    private final int index;
    private final ColumnDescriptor descriptor;
    private final ParquetCells cells;
    private final Reading reading;
    private final boolean spread;
    private final long maxItems = Limit.COLUMNS.value();
    private final Row items = new Row();
    private @Nullable ColumnReader reader;
    private long left;
    private int width = -1;

    private ParquetColumn(
            String name, int index, SchemaElement element, int repetition, int definition, Reading reading) {
        this.name = name;
        this.index = index;
        this.reading = reading;
        String stored = element.getType().name().replaceFirst("^BYTE_ARRAY$", "BINARY");
        PrimitiveType type = new PrimitiveType(
                Type.Repetition.OPTIONAL,
                PrimitiveType.PrimitiveTypeName.valueOf(stored),
                element.getType_length(),
                name);
        this.descriptor = new ColumnDescriptor(new String[] {name}, type, repetition, definition);
        this.cells = new ParquetCells(element, reading);
        this.spread = repetition > 0 && reading.kind() != ViewKind.NETWORK && !stored.equals("BINARY");
    }

    /** The columns of a schema, which lists its tree depth first. pandas' row names, which it stores last, come first. */
    static List<ParquetColumn> of(List<SchemaElement> schema, Reading reading) {
        List<ParquetColumn> columns = new ArrayList<>();
        Iterator<SchemaElement> elements = schema.iterator();
        addChildren(elements.next(), elements, new Level("", 0, 0, 0, false), columns, reading);
        columns.sort(Comparator.comparing(column -> !column.name.isEmpty()));
        return columns;
    }

    /** Where a field is in the tree, and whether its child is a list's element, whose name is not worth keeping. */
    private record Level(String name, int repetition, int definition, int depth, boolean unnamed) {
        Level child(SchemaElement element, boolean inList) {
            boolean repeated = element.getRepetition_type() == FieldRepetitionType.REPEATED;
            boolean wrapper = repeated && inList && element.getNum_children() == 1;
            String own = element.getName().equals("__index_level_0__") ? "" : element.getName();
            return new Level(
                    unnamed || (repeated && inList) ? name : (depth == 0 ? "" : name + ".") + own,
                    repetition + (repeated ? 1 : 0),
                    definition + (element.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1),
                    depth + 1,
                    wrapper);
        }
    }

    private static void addChildren(
            SchemaElement parent,
            Iterator<SchemaElement> elements,
            Level level,
            List<ParquetColumn> columns,
            Reading reading) {
        reading.require(Limit.NESTING, level.depth() + 1L);
        for (int child = 0; child < parent.getNum_children(); child++) {
            SchemaElement element = elements.next();
            Level own = level.child(element, level.depth() > 0 && parent.getNum_children() == 1);
            if (element.getNum_children() > 0 || !element.isSetType()) {
                addChildren(element, elements, own, columns, reading);
            } else {
                columns.add(new ParquetColumn(
                        own.name(), columns.size(), element, own.repetition(), own.definition(), reading));
                reading.require(Limit.COLUMNS, columns.size());
            }
        }
    }

    List<String> names() {
        return spread && width > 0
                ? IntStream.rangeClosed(1, width)
                        .mapToObj(item -> name + "." + item)
                        .toList()
                : List.of(name);
    }

    void start(RowGroup group, ParquetFile file) {
        ParquetPages pages =
                new ParquetPages(file, group.getColumns().get(index).getMeta_data(), descriptor);
        left = pages.getTotalValueCount();
        if (descriptor.getMaxRepetitionLevel() == 0 && left != group.getNum_rows()) {
            throw new IllegalStateException("a column has another length than its row group");
        }
        reader = new ColumnReaderImpl(descriptor, pages, cells, null);
    }

    /** Adds the next row's cell or cells. */
    void addTo(Row row) {
        ColumnReader values = Objects.requireNonNull(reader);
        if (descriptor.getMaxRepetitionLevel() == 0) {
            addValue(values, row);
            return;
        }
        items.start(row.line());
        do {
            addValue(values, items);
            if (items.size() > maxItems) {
                throw reading.exceeded(Limit.COLUMNS);
            }
        } while (left > 0 && values.getCurrentRepetitionLevel() > 0);
        if (!spread) {
            row.add(String.join(", ", items.texts()));
            return;
        }
        width = width < 0 ? items.size() : width;
        if (items.width() > width) {
            throw reading.error(
                    "RAGGED_ROW", row.line(), "The list " + Phrases.quote(name) + " is longer than in the first row.");
        }
        IntStream.range(0, width).forEach(item -> row.add(items, item));
    }

    private void addValue(ColumnReader values, Row row) {
        if (left-- <= 0) {
            throw new IllegalStateException("a column ends before its row group");
        }
        if (values.getCurrentDefinitionLevel() == descriptor.getMaxDefinitionLevel()) {
            cells.directTo(row);
            values.writeCurrentValueToConverter();
        } else {
            row.add("");
        }
        values.consume();
    }
}
