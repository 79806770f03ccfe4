package dev.crossview.analysis.method;

import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.fit.Fit;
import dev.crossview.inference.Coupling;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Method;
import dev.crossview.inference.Observation;
import dev.crossview.inference.Statistic;
import dev.crossview.inference.Strata;
import dev.crossview.inference.coupling.PseudoLikelihoodRatio;
import dev.crossview.inference.labels.GStatistic;
import dev.crossview.view.InputException;
import dev.crossview.view.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The paper's test. Where every view gives plain labels its maximum has a closed form, so no table is too large. */
final class P2lrtDefinition extends MethodDefinition {
    /** A Newton step costs the cube of the cells of C. */
    private static final int MAX_CELLS = 2_500;

    @Override
    public String title() {
        return "P²LRT";
    }

    @Override
    public String citation() {
        return "the pseudo-pseudo-likelihood ratio test (P²LRT) of Gao, Witten and Bien (Biometrics,"
                + " doi:10.1111/biom.13464)";
    }

    @Override
    public void checkSizes(List<FitSize> sizes) {
        if (FitSize.cells(sizes) > MAX_CELLS && !sizes.stream().allMatch(FitSize::certain)) {
            throw new InputException(
                    "TOO_MANY_CELLS",
                    String.format(
                            Locale.ROOT,
                            "C would have at least %s = %,.0f cells, and the limit is %,d. %s for fewer communities with"
                                    + " --k. --method adaptive has no limit.",
                            sizes.stream().map(size -> "" + size.k()).collect(Collectors.joining(" × ")),
                            FitSize.cells(sizes),
                            MAX_CELLS,
                            sizes.size() > 2 ? "Test pairs of views with --pairwise, or ask" : "Merge labels, or ask"));
        }
    }

    @Override
    public Statistic statistic(List<FittedView> views, List<Strata> strata, long seed, boolean brief) {
        List<Fit> fits = views.stream().map(FittedView::fit).toList();
        return FitSize.cells(views.stream().map(FitSize::of).toList()) > MAX_CELLS
                ? new GStatistic(Method.P2LRT, fits)
                : new PseudoLikelihoodRatio(fits, strata);
    }

    @Override
    public TestResult.Details details(Observation observed, Exceedances count) {
        if (!(observed.parts() instanceof Observation.Cells cells)
                || cells.coupling().c().length == 0) {
            return TestResult.Details.NONE;
        }
        Coupling table = cells.coupling();
        return new TestResult.Details.OfTable(
                new TestResult.Table(IntStream.of(table.shape()).boxed().toList(), boxed(table.c())),
                new TestResult.Cells(boxed(table.observed()), boxed(table.expected()), boxed(count.cellPValues())));
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    @Override
    public List<Warning> warnings(List<FitSize> sizes) {
        return FitSize.cells(sizes) <= MAX_CELLS
                ? List.of()
                : List.of(new Warning(
                        "TABLE_OMITTED",
                        String.format(
                                Locale.ROOT,
                                "The labels make more than %,d cells, so the result has the statistic and its p-value"
                                        + " but no Ĉ.",
                                MAX_CELLS)));
    }
}
