package dev.crossview.screen;

import dev.crossview.analysis.Agreement;
import dev.crossview.analysis.Estimate;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Provenance;
import dev.crossview.analysis.agreement.ComparedView;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.analysis.fitting.SharedNodes;
import dev.crossview.analysis.fitting.ViewWarnings;
import dev.crossview.analysis.study.FitOutcome;
import dev.crossview.analysis.study.Inputs;
import dev.crossview.inference.Adjustments;
import dev.crossview.inference.Method;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import dev.crossview.view.Phrases;
import dev.crossview.view.View;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The last stage of a screen: puts the result together. */
final class ScreenAssembler {
    /** What a result says of one view. */
    private record Description(
            ScreenedView view, String name, Map<String, String> options, String sha256, List<Warning> warnings)
            implements Provenance.Input {}

    private final Screening screening;
    private final Inputs inputs;
    private final ScreenOptions options;
    private final List<String> names;
    private final Method method;
    private final List<SkippedPair> skipped = new ArrayList<>();

    ScreenAssembler(Screening screening) {
        inputs = screening.inputs();
        this.screening = screening;
        options = screening.plan().options();
        names = screening.plan().names();
        method = options.tests().methods().get(0);
    }

    /** Every pair must be decided. */
    ScreenResult result(ThreadPool pool) {
        NamedView first = inputs.views().get(0);
        List<Description> views = pool.map(names.size(), (view, threads) -> describe(view, first));
        List<Pair> tested = new ArrayList<>();
        for (Pair pair : screening.plan().pairs()) {
            whySkipped(pair).ifPresentOrElse(skipped::add, () -> tested.add(pair));
        }
        List<PairResult> tests = tests(tested);
        Clustering clustering = Clustering.of(names, tested, tests);
        return new ScreenResult(
                options.fdr(),
                method,
                options.against().orElse(null),
                views.stream().map(Description::view).toList(),
                tests,
                List.copyOf(skipped),
                options.against().isPresent() ? List.of() : clustering.groups(),
                clustering.order(),
                warnings(views, tested, tests),
                Provenance.of(options.tests().seed(), options.effective(), views, inputs.strataSha256()),
                reproducibility(pool));
    }

    /** A view's ids are compared with those of the first view alone, so that the views need not be in memory at once. */
    private Description describe(int position, NamedView first) {
        NamedView named = inputs.views().get(position);
        View view = named.view();
        FitOutcome outcome = inputs.outcomes().get(position);
        FittedView fitted = outcome.failure() == null ? inputs.fits().get(position) : null;
        List<Warning> warnings = new ArrayList<>(ViewWarnings.of(named, fitted).toList());
        if (view.nodes().positional()) {
            warnings.add(SharedNodes.matchedByPosition(named));
        }
        warnings.addAll(SharedNodes.suspiciousIds(List.of(first, named)));
        if (outcome.failure() != null) {
            warnings.add(new Warning("VIEW_NOT_FITTED", outcome.failure().message() + " Its pairs are skipped."));
        }
        ScreenedView summary = new ScreenedView(
                named.name(),
                view.kind(),
                view.nodes().size(),
                view instanceof Network network ? network.edgeCount() : null,
                fitted == null ? null : fitted.fit().k(),
                outcome.reused(),
                outcome.failure());
        return new Description(
                summary,
                named.name(),
                named.fitOptions().asMap(),
                named.source().sha256(),
                warnings);
    }

    private Optional<SkippedPair> whySkipped(Pair pair) {
        for (int view : List.of(pair.first(), pair.second())) {
            Warning failure = inputs.outcomes().get(view).failure();
            if (failure != null) {
                return Optional.of(new SkippedPair(namesOf(pair), null, failure.code(), failure.message()));
            }
        }
        Evidence evidence = screening.evidenceOn(pair);
        return Optional.ofNullable(evidence.skipped())
                .map(reason -> new SkippedPair(
                        namesOf(pair),
                        evidence.nodes(),
                        reason.code(),
                        named(reason, pair).message()));
    }

    private Warning named(Warning warning, Pair pair) {
        return Evidence.named(
                warning,
                pair.inOrderOf(inputs.outcomes()).stream().map(names::get).toList());
    }

    private @Nullable Estimate named(@Nullable Estimate estimate, Pair pair) {
        return estimate == null || estimate.reason() == null
                ? estimate
                : Estimate.none(named(new Warning("", estimate.reason()), pair).message());
    }

    private List<Agreement.Reproducibility> reproducibility(ThreadPool pool) {
        Inputs folds = screening.folds();
        return pool.map(folds.outcomes().size(), (view, threads) -> {
            Warning failure = folds.outcomes().get(view).failure();
            return failure == null
                    ? ComparedView.reproducibility(names.get(view), folds.fits().get(view))
                    : new Agreement.Reproducibility(names.get(view), false, failure.message());
        });
    }

    private List<PairResult> tests(List<Pair> tested) {
        int end = screening.horizon();
        double[] adjusted = Adjustments.benjaminiHochberg(tested.stream()
                .mapToDouble(pair -> screening.evidenceOn(pair).pValueAt(end))
                .toArray());
        double fdr = options.fdr();
        return IntStream.range(0, adjusted.length)
                .mapToObj(index -> {
                    Evidence evidence = screening.evidenceOn(tested.get(index));
                    return new PairResult(
                            namesOf(tested.get(index)),
                            evidence.nodes(),
                            method,
                            evidence.statistic(),
                            evidence.pValueAt(end),
                            adjusted[index],
                            evidence.permutationsUpTo(end),
                            evidence.exceedancesUpTo(end),
                            evidence.effectSize(),
                            adjusted[index] <= fdr,
                            evidence.sharedEdges(),
                            named(evidence.agreement(), tested.get(index)),
                            named(evidence.beyond(), tested.get(index)));
                })
                .toList();
    }

    private List<String> namesOf(Pair pair) {
        return List.of(names.get(pair.first()), names.get(pair.second()));
    }

    /** One warning of each kind, however many views it concerns. */
    private List<Warning> warnings(List<Description> views, List<Pair> tested, List<PairResult> tests) {
        Stream<Warning> ofPairs = tested.stream()
                .flatMap(pair -> screening.evidenceOn(pair).warnings().stream().map(warning -> named(warning, pair)));
        List<Warning> warnings = new ArrayList<>(ViewWarnings.condensed(
                Stream.concat(views.stream().flatMap(view -> view.warnings().stream()), ofPairs)
                        .distinct(),
                code -> true));
        tested.stream()
                .filter(this::sharesFewNodes)
                .findFirst()
                .ifPresent(pair -> warnings.add(SharedNodes.fewShared(
                        List.of(inputs.views().get(pair.first()), inputs.views().get(pair.second())),
                        screening.evidenceOn(pair).nodes())));
        long sharing = tests.stream()
                .filter(pair -> pair.related() && pair.sharedEdges())
                .count();
        if (sharing > 0) {
            warnings.add(
                    new Warning(
                            "SHARED_EDGES",
                            "In " + Phrases.count(sharing, "related pair")
                                    + " the networks share far more edges than their communities"
                                    + " and degrees explain, which alone can relate them. Check a pair with 'run --split-pairs'."));
        }
        if (tests.isEmpty()) {
            warnings.add(new Warning(
                    "NO_PAIRS",
                    "No pair could be tested. Of the first: " + skipped.get(0).reason()));
        }
        for (String name : options.ignored()) {
            warnings.add(new Warning("OPTION_IGNORED", "--" + name + " does not apply to a screen."));
        }
        return List.copyOf(warnings);
    }

    private boolean sharesFewNodes(Pair pair) {
        return SharedNodes.areFew(
                screening.evidenceOn(pair).nodes(),
                Math.min(
                        inputs.outcomes().get(pair.first()).nodes(),
                        inputs.outcomes().get(pair.second()).nodes()));
    }
}
