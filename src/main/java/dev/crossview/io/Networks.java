package dev.crossview.io;

import dev.crossview.view.Network;
import dev.crossview.view.Settings;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Hands a file to the reader of its format. */
final class Networks {
    private Networks() {}

    static Network read(Content content, Reading reading) {
        Optional<NetworkFormat> format = reading.options().find(ReadFlags.FORMAT);
        if (content instanceof TextInput text) {
            format = format.or(() -> NetworkFormat.declaredBy(text.sample(), reading));
            if (format.isPresent() && !format.get().tabular()) {
                return readDeclared(format.get(), text, reading);
            }
        } else if (format.isPresent() && !format.get().tabular()) {
            throw reading.error("BAD_OPTION", "A workbook can hold only the formats edges, matrix and sif.");
        }
        return readRows(new SampledRows(content.rows(), reading), format.orElse(null), reading);
    }

    private static Network readDeclared(NetworkFormat format, TextInput text, Reading reading) {
        String what = "the format " + Settings.spelling(format);
        reading.refuseOptions(
                what,
                ReadFlags.COLUMNS,
                ReadFlags.HEADER,
                ReadFlags.SEPARATOR,
                ReadFlags.DECIMAL,
                ReadFlags.QUOTE,
                ReadFlags.COMMENT);
        if (format != NetworkFormat.GRAPHML && format != NetworkFormat.GML) {
            reading.refuseOptions(what, ReadFlags.ID_COLUMN);
        }
        return switch (format) {
            case GRAPHML -> new GraphMl(reading).read(text);
            case GML -> new Gml(text, reading).read();
            case PAJEK -> new Pajek(reading).read(text);
            case MATRIX_MARKET -> new MatrixMarket(text, reading).read();
            default -> new Multinet(reading).read(text);
        };
    }

    private static Network readRows(SampledRows sample, @Nullable NetworkFormat format, Reading reading) {
        GivenFlags options = reading.options();
        reading.refuseOptions("a network in rows, whose ends are chosen with --columns", ReadFlags.ID_COLUMN);
        boolean open = format == null && !options.has(ReadFlags.COLUMNS);
        List<Row> rows = sample.rows();
        // In SIF a lone cell is a node and a row may be of any length, so only a blank line can mark a title.
        int title = Titles.standsApart(rows) && !Sif.matches(rows.subList(0, 1), "") ? 1 : 0;
        if (format == NetworkFormat.SIF
                || (open
                        && !options.find(ReadFlags.HEADER).orElse(false)
                        && Sif.matches(rows.subList(title, rows.size()), reading.name()))) {
            sample.dropTitles(title);
            return Sif.read(sample, reading);
        }
        sample.dropTitles();
        if (format == NetworkFormat.MATRIX
                || (open && !options.has(ReadFlags.WHERE) && !options.has(ReadFlags.WEIGHT))) {
            MatrixLayout layout = MatrixLayout.of(sample, reading);
            if (format == NetworkFormat.MATRIX || layout.fits(sample, reading)) {
                return AdjacencyMatrix.read(sample, layout, reading);
            }
        }
        return EdgeList.read(Table.below(sample, reading), reading);
    }
}
