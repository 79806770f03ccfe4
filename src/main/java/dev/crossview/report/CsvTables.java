package dev.crossview.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.crossview.analysis.Agreement;
import dev.crossview.analysis.Result;
import dev.crossview.io.cell.Formulas;
import dev.crossview.view.MembershipTable;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Memberships and Ĉ as CSV. Numbers keep all their digits, and no spreadsheet takes a text for a formula. */
final class CsvTables {
    private static final List<String> FIGURES = List.of("c", "observed", "expected", "adjusted_p");

    private CsvTables() {}

    /** One row a node: its id, its most probable community, and its probability of each. */
    static void memberships(MembershipTable table, Writer out) throws IOException {
        int k = table.communities().size();
        try (CsvWriter csv = writer(out, 2)) {
            csv.writeRecord(Stream.concat(Stream.of("node", "community"), table.communities().stream())
                    .map(Formulas::guard)
                    .toList());
            String[] row = new String[2 + k];
            for (int node = 0; node < table.nodes().size(); node++) {
                row[0] = Formulas.guard(table.nodes().get(node));
                row[1] = Formulas.guard(table.label(node));
                for (int community = 0; community < k; community++) {
                    row[2 + community] = number(table.probabilities()[node * k + community]);
                }
                csv.writeRecord(row);
            }
        }
    }

    /** One row a cell: its community in each view, then its figures. This shape serves any number of views. */
    static void cells(List<String> views, List<Cell> cells, Writer out) throws IOException {
        try (CsvWriter csv = writer(out, views.size())) {
            csv.writeRecord(Stream.concat(views.stream().map(Formulas::guard), FIGURES.stream())
                    .toList());
            cells.forEach(cell -> csv.writeRecord(row(List.of(), cell)));
        }
    }

    /** The cells of all pairs in one table, each after the names of its two views. */
    static void cellsOfPairs(Result result, Writer out) throws IOException {
        try (CsvWriter csv = writer(out, 4)) {
            csv.writeRecord(
                    Stream.concat(Stream.of("first", "second", "first_community", "second_community"), FIGURES.stream())
                            .toList());
            for (Verdict verdict : Verdict.allOf(result)) {
                Cell.allOf(verdict)
                        .forEach(cell -> csv.writeRecord(row(verdict.test().views(), cell)));
            }
        }
    }

    /** One row for each label or community of each pair. */
    static void parts(List<Agreement> pairs, Writer out) throws IOException {
        try (CsvWriter csv = writer(out, 3)) {
            csv.writeRecord("view", "community", "other_view", "nodes", "share", "p", "adjusted_p");
            for (Agreement pair : pairs) {
                for (Agreement.Part part : pair.parts()) {
                    csv.writeRecord(
                            Formulas.guard(part.view()),
                            Formulas.guard(part.name()),
                            Formulas.guard(pair.views().get(1 - pair.views().indexOf(part.view()))),
                            Integer.toString(part.nodes()),
                            part.share() == null ? "" : number(part.share()),
                            number(part.pValue()),
                            number(part.adjustedPValue()));
                }
            }
        }
    }

    private static List<String> row(List<String> names, Cell cell) {
        return Stream.concat(
                        Stream.concat(names.stream(), cell.communities().stream())
                                .map(Formulas::guard),
                        DoubleStream.of(cell.c(), cell.observed(), cell.expected(), cell.pValue())
                                .mapToObj(CsvTables::number))
                .toList();
    }

    /** Quotes every text that is not a plain word, since some spreadsheets split at semicolons and not at commas. */
    static CsvWriter writer(Writer out, int textColumns) {
        Pattern plain = Pattern.compile("[\\w.-]*");
        QuoteStrategy quotes = new QuoteStrategy() {
            @Override
            public boolean quoteValue(int line, int column, String value) {
                return (line == 1 || column < textColumns)
                        && !plain.matcher(value).matches();
            }
        };
        return CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(quotes)
                .build(out);
    }

    static String number(double value) {
        return value == 0 ? "0" : value == 1 ? "1" : Double.toString(value);
    }
}
