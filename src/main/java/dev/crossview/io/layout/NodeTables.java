package dev.crossview.io.layout;

import dev.crossview.io.cell.Row;
import dev.crossview.io.cell.Values;
import dev.crossview.io.reading.Candidates;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.SampledRows;
import dev.crossview.io.table.Table;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The ways in which rows can hold a value or a label for each node. */
public final class NodeTables {
    private NodeTables() {}

    public static View view(SampledRows sample, Reading reading) {
        if (reading.kind() == ViewKind.FEATURES) {
            return Features.read(table(sample, reading), reading);
        }
        boolean open = Stream.of(ReadFlags.COLUMNS, ReadFlags.ID_COLUMN, ReadFlags.HEADER, ReadFlags.TRANSPOSE)
                        .noneMatch(reading.options()::has)
                && !sample.startsWithHeader();
        return new Candidates<Supplier<View>>("The rows were read as", "FORMAT_GUESSED")
                .add(() -> Memberships.read(table(sample, reading), reading), 0.5, "a row for each node", "--id-column")
                .add(
                        () -> Memberships.read(Table.of(CommunityLists.rows(sample, reading), reading), reading),
                        open ? CommunityLists.fit(sample.rows()) : 0,
                        "a row for each community",
                        "")
                .add(() -> refuseTree(reading), open && isTree(sample.rows()) ? 1 : 0, "Infomap's tree", "")
                .choose(reading)
                .get();
    }

    public static View strata(SampledRows sample, Reading reading) {
        return Memberships.readLabels(table(sample, reading), reading);
    }

    public static View ids(SampledRows sample, Reading reading) {
        return Features.readIds(table(sample, reading), reading);
    }

    private static Table table(SampledRows sample, Reading reading) {
        return Table.of(reading.options().has(ReadFlags.TRANSPOSE) ? Transposed.of(sample, reading) : sample, reading);
    }

    /** A path through the modules, such as 1:2:7, and then a flow. */
    private static boolean isTree(List<Row> rows) {
        return rows.get(0).text(0).matches("\\d+(:\\d+){1,50}")
                && rows.get(0).width() >= 3
                && Values.of(rows.subList(0, 1), 1).fractions();
    }

    private static View refuseTree(Reading reading) {
        throw reading.unsupported("Infomap's tree", "Run Infomap with --clu, and give the .clu file.");
    }
}
