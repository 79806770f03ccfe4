package dev.crossview.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.crossview.io.cell.Formulas;
import dev.crossview.screen.PairPage;
import dev.crossview.screen.PairResult;
import dev.crossview.screen.SkippedPair;
import dev.crossview.view.Internal;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The pairs of a screen as CSV: the tested ones from the strongest down, and then the skipped. */
@Internal
public final class ScreenCsv {
    private static final List<String> HEADER = List.of(
            "first",
            "second",
            "nodes",
            "related",
            "effect_size",
            "p",
            "adjusted_p",
            "statistic",
            "permutations",
            "exceedances",
            "shared_edges",
            "skipped",
            "effect_size_at_least");

    private ScreenCsv() {}

    public static void write(PairPage page, Writer out) throws IOException {
        CsvWriter csv = CsvTables.writer(out, 2);
        List<String> header = new ArrayList<>(HEADER);
        page.estimates().forEach(name -> header.addAll(List.of(name, name + "_lower", name + "_upper")));
        csv.writeRecord(header);
        for (PairResult pair : page.tests()) {
            List<String> row = new ArrayList<>(List.of(
                    Formulas.guard(pair.views().get(0)),
                    Formulas.guard(pair.views().get(1)),
                    Integer.toString(pair.nodes()),
                    Boolean.toString(pair.related()),
                    CsvTables.number(pair.effectSize()),
                    CsvTables.number(pair.pValue()),
                    CsvTables.number(pair.adjustedPValue()),
                    CsvTables.number(pair.statistic()),
                    Integer.toString(pair.permutations()),
                    Integer.toString(pair.exceedances()),
                    Boolean.toString(pair.sharedEdges()),
                    "",
                    CsvTables.number(pair.effectSizeAtLeast())));
            Stream.of(pair.agreement(), pair.beyond())
                    .filter(Objects::nonNull)
                    .flatMap(estimate -> Stream.of(estimate.value(), estimate.lower(), estimate.upper()))
                    .forEach(figure -> row.add(figure == null ? "" : CsvTables.number(figure)));
            csv.writeRecord(row);
        }
        for (SkippedPair pair : page.skipped()) {
            String[] row = new String[header.size()];
            Arrays.fill(row, "");
            row[0] = Formulas.guard(pair.views().get(0));
            row[1] = Formulas.guard(pair.views().get(1));
            row[2] = Objects.toString(pair.nodes(), "");
            row[HEADER.indexOf("skipped")] = pair.code();
            csv.writeRecord(row);
        }
        csv.flush();
    }
}
