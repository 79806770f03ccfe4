package dev.crossview.power;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.crossview.analysis.Agreements;
import dev.crossview.analysis.Estimate;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Progress;
import dev.crossview.analysis.agreement.AllPairs;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.analysis.study.DirectRunner;
import dev.crossview.analysis.study.Plan;
import dev.crossview.inference.agreement.Interval;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.view.Network;
import dev.crossview.view.Settings;
import dev.crossview.view.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Estimates the agreement in many simulated data sets, and compares it with the truth. It runs no test. A network is
 * taken as an edge list would give it, without its isolated nodes.
 */
public record AgreementStudy(SimulatedViews design, Options options, int replicates) {
    private static final double ROUNDING = 1e-9;

    /**
     * What the study found of one agreement or difference. All from the bias on are of the replicates with an estimate.
     *
     * @param truth the correlation in the true communities, as the mean over all replicates
     * @param estimated the share of the replicates that had an estimate
     * @param coverage the share whose interval held the truth
     * @param aboveZero the share whose whole interval was above 0
     */
    public record Row(
            String of, double truth, Mean estimated, Mean bias, Mean coverage, Mean halfWidth, Mean aboveZero) {}

    /**
     * What the study found at one Δ.
     *
     * @param partsFound the share of the replicates in which the first pair has a part at a false discovery rate of
     *     0.05. With no association, that is the false discovery rate
     */
    public record Point(double delta, List<Row> agreements, List<Row> differences, Mean partsFound) {}

    private record Measure(String of, double truth, Estimate estimate) {}

    private record Replicate(List<Measure> agreements, List<Measure> differences, boolean partsFound) {}

    public AgreementStudy {
        Settings.inRange("replicates", replicates, 1, PowerStudy.MAX_REPLICATES);
    }

    /** Runs the replicates side by side, and calls {@code progress} after each, from any of the threads. */
    public Point run(double delta, ThreadPool pool, Runnable progress) {
        List<Replicate> all = pool.map(replicates, (index, threads) -> {
            Replicate replicate = replicate(delta, index);
            progress.run();
            return replicate;
        });
        return new Point(
                delta,
                rows(all, Replicate::agreements),
                rows(all, Replicate::differences),
                Mean.share(all, Replicate::partsFound));
    }

    private Replicate replicate(double delta, int index) {
        SimulatedData data = design.simulation()
                .withDelta(delta)
                .draw(Seeds.derive(options.seed(), "replicate data", index))
                .byFamily();
        if (data.views().size() > AllPairs.MAX_VIEWS_IN_DETAIL) {
            throw Settings.invalid("layers", Integer.toString(data.views().size()), "at most 10 with --agreement");
        }
        List<String> names = IntStream.rangeClosed(1, data.views().size())
                .mapToObj(Integer::toString)
                .toList();
        List<NamedView> views = IntStream.range(0, names.size())
                .mapToObj(view -> NamedView.of(
                        names.get(view), listed(design.asRead(data.views().get(view)))))
                .toList();
        Plan plan =
                Plan.ofAgreement(names, options.withSeed(Seeds.derive(options.seed(), "replicate analysis", index)));
        List<FittedView> fits = new DirectRunner(ThreadPool.SERIAL, Progress.SILENT)
                .fit(plan, views, null)
                .fits();
        Agreements found = AllPairs.of(names, fits, null, plan.options().seed(), ThreadPool.SERIAL);
        ToDoubleFunction<List<String>> truth =
                pair -> data.agreement(names.indexOf(pair.get(0)), names.indexOf(pair.get(1)));
        return new Replicate(
                found.agreements().stream()
                        .map(pair -> new Measure(name(pair.views()), truth.applyAsDouble(pair.views()), pair.leading()))
                        .toList(),
                found.differences().stream()
                        .map(two -> new Measure(
                                name(two.first()) + " - " + name(two.second()),
                                truth.applyAsDouble(two.first()) - truth.applyAsDouble(two.second()),
                                two.estimate()))
                        .toList(),
                found.agreements().get(0).parts().stream().anyMatch(part -> part.adjustedPValue() <= PowerStudy.LEVEL));
    }

    private static String name(List<String> pair) {
        return String.join("x", pair);
    }

    private static View listed(View view) {
        return view instanceof Network network ? network.withoutIsolatedNodes() : view;
    }

    private static List<Row> rows(List<Replicate> all, Function<Replicate, List<Measure>> kind) {
        return IntStream.range(0, kind.apply(all.get(0)).size())
                .mapToObj(index -> row(all.stream()
                        .map(replicate -> kind.apply(replicate).get(index))
                        .toList()))
                .toList();
    }

    private static Row row(List<Measure> measures) {
        double truth = Mean.of(measures, Measure::truth).mean();
        List<Interval> found = measures.stream()
                .flatMap(measure -> measure.estimate().interval().stream())
                .toList();
        return new Row(
                measures.get(0).of(),
                truth,
                Mean.share(measures, measure -> measure.estimate().value() != null),
                Mean.of(found, interval -> interval.value() - truth),
                Mean.share(
                        found,
                        interval -> interval.lower() - ROUNDING <= truth && truth <= interval.upper() + ROUNDING),
                Mean.of(found, interval -> (interval.upper() - interval.lower()) / 2),
                Mean.share(found, interval -> interval.lower() > 0));
    }

    public String toText(List<Point> points) {
        List<String> lines = new ArrayList<>(List.of(
                design.title(),
                "agreement, " + replicates + " replicates",
                "",
                "Means (standard error):",
                line(
                        "delta",
                        "views",
                        "truth",
                        "estimated",
                        "bias",
                        "coverage",
                        "half width",
                        "above 0",
                        "a part found")));
        for (Point point : points) {
            Stream.concat(point.agreements().stream(), point.differences().stream())
                    .forEach(row -> {
                        Function<Mean, String> ifAny = mean -> row.estimated().mean() > 0 ? mean.text() : "";
                        lines.add(line(
                                PowerCurve.plain(point.delta()),
                                row.of(),
                                String.format(Locale.ROOT, "%.3f", row.truth()),
                                row.estimated().text(),
                                ifAny.apply(row.bias()),
                                ifAny.apply(row.coverage()),
                                ifAny.apply(row.halfWidth()),
                                ifAny.apply(row.aboveZero()),
                                row.equals(point.agreements().get(0))
                                        ? point.partsFound().text()
                                        : ""));
                    });
        }
        return String.join("\n", lines);
    }

    public String toJson(List<Point> points) {
        ObjectNode root =
                PowerJson.start(design, Map.of("agreement", "true", "seed", Long.toString(options.seed())), replicates);
        root.withObjectProperty("options").remove("fit-k");
        return PowerJson.finish(root, points.stream().map(PowerJson::fields).toList());
    }

    private static String line(Object... cells) {
        return String.format("%-7s %-11s%-8s%-15s%-16s%-15s%-15s%-15s%s", cells).stripTrailing();
    }
}
