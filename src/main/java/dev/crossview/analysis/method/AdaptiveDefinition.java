package dev.crossview.analysis.method;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.fitting.FitFamily;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.inference.Exceedances;
import dev.crossview.inference.Observation;
import dev.crossview.inference.ScaleScore;
import dev.crossview.inference.Statistic;
import dev.crossview.inference.Strata;
import dev.crossview.inference.scales.AdaptiveStatistic;
import dev.crossview.inference.scales.ScalePair;
import dev.crossview.view.InputException;
import java.util.ArrayList;
import java.util.List;

/** The test over several scales at once. */
final class AdaptiveDefinition extends MethodDefinition {
    @Override
    public String title() {
        return "Adaptive test";
    }

    @Override
    public String citation() {
        return "Crossview's adaptive test, a soft maximum of the standardised agreement of block models and of Leiden"
                + " partitions (Traag, Waltman and van Eck 2019) at five resolutions";
    }

    @Override
    public FitFamily family() {
        return FitFamily.SCALES;
    }

    /** Fine partitions follow degree. */
    @Override
    public Options.Null defaultNull(boolean hasNetwork) {
        return hasNetwork ? Options.Null.DEGREE : Options.Null.FREE;
    }

    @Override
    public void checkViews(List<NamedView> views, Options options) {
        if (views.size() > 2 && !options.pairwise()) {
            throw new InputException(
                    "BAD_OPTION",
                    "--method adaptive tests two views at a time, and there are " + views.size() + ". Add --pairwise.");
        }
    }

    @Override
    public Statistic statistic(List<FittedView> views, List<Strata> strata, long seed, boolean brief) {
        return new AdaptiveStatistic(
                ScalePair.all(
                        views.get(0).fit(),
                        views.get(0).scales(),
                        views.get(1).fit(),
                        views.get(1).scales(),
                        strata.get(0)),
                views.get(0).nodes(),
                strata.get(0),
                seed,
                brief);
    }

    @Override
    public TestResult.Details details(Observation observed, Exceedances count) {
        if (!(observed.parts() instanceof Observation.Scales found)) {
            return TestResult.Details.NONE;
        }
        double[] pValues = count.cellPValues();
        List<TestResult.Scale> scales = new ArrayList<>();
        for (ScaleScore scale : found.scales()) {
            scales.add(new TestResult.Scale(
                    scale.name(), scale.communitySizes(), scale.score(), pValues[scales.size()], scale.effectSize()));
        }
        return new TestResult.Details.OfScales(List.copyOf(scales), found.overlaps());
    }
}
