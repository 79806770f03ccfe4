package dev.crossview.screen;

import dev.crossview.analysis.FittedView;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Provenance;
import dev.crossview.inference.Method;
import dev.crossview.view.IdNumbering;
import dev.crossview.view.Internal;
import dev.crossview.view.Network;
import dev.crossview.view.Phrases;
import dev.crossview.view.View;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The last stage of a screen: puts the result together. */
@Internal
public final class ScreenAssembler {
    /** What a result says of one view. */
    public record Description(ScreenedView view, Map<String, String> options, String sha256, List<Warning> warnings) {
        /** {@code fitted} is null if the outcome is a failure. A view's ids are compared with those of the first view. */
        public static Description of(
                NamedView named, FitOutcome outcome, @Nullable FittedView fitted, NamedView first) {
            View view = named.source().view();
            List<Warning> warnings = new ArrayList<>(named.source().warnings());
            warnings.addAll(fitted == null ? List.of() : fitted.fit().warnings());
            if (view.nodes().positional()) {
                warnings.add(
                        new Warning("MATCHED_BY_POSITION", "It names no nodes, so its rows were matched by position."));
            }
            warnings.replaceAll(
                    warning -> new Warning(warning.code(), "View '" + named.name() + "': " + warning.message()));
            shifted(first, named).or(() -> shifted(named, first)).ifPresent(warnings::add);
            ScreenedView summary = new ScreenedView(
                    named.name(),
                    view.kind(),
                    view.nodes().size(),
                    view instanceof Network network ? network.edgeCount() : null,
                    fitted == null ? null : fitted.fit().k(),
                    outcome.reused(),
                    outcome.failure());
            return new Description(
                    summary, named.fitOptions().asMap(), named.source().sha256(), warnings);
        }

        private static Optional<Warning> shifted(NamedView one, NamedView other) {
            return IdNumbering.shifted(
                    one.name(),
                    one.source().view().nodes(),
                    other.name(),
                    other.source().view().nodes());
        }
    }

    private final Screening screening;
    private final ScreenOptions options;
    private final List<String> names;
    private final Method method;
    private final List<SkippedPair> skipped = new ArrayList<>();

    private ScreenAssembler(Screening screening) {
        this.screening = screening;
        options = screening.plan().options();
        names = screening.plan().names();
        method = options.tests().methods().get(0);
    }

    /** Every pair must be decided. */
    public static ScreenResult assemble(Screening screening, List<Description> views, @Nullable String strataSha256) {
        return new ScreenAssembler(screening).result(views, strataSha256);
    }

    private ScreenResult result(List<Description> views, @Nullable String strataSha256) {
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
                warnings(views, tests),
                provenance(views, strataSha256));
    }

    private Optional<SkippedPair> whySkipped(Pair pair) {
        for (int view : List.of(pair.first(), pair.second())) {
            Warning failure = screening.fits().get(view).failure();
            if (failure != null) {
                return Optional.of(new SkippedPair(namesOf(pair), null, failure.code(), failure.message()));
            }
        }
        Evidence evidence = screening.evidenceOn(pair);
        return Optional.ofNullable(evidence.skipped())
                .map(reason -> new SkippedPair(namesOf(pair), evidence.nodes(), reason.code(), reason.message()));
    }

    private List<PairResult> tests(List<Pair> tested) {
        int end = screening.horizon();
        double[] adjusted = StoppingRule.adjust(tested.stream()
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
                            evidence.sharedEdges());
                })
                .toList();
    }

    private List<String> namesOf(Pair pair) {
        return List.of(names.get(pair.first()), names.get(pair.second()));
    }

    /** One warning of each kind, however many views it concerns. */
    private List<Warning> warnings(List<Description> views, List<PairResult> tests) {
        Map<String, List<String>> byCode = new LinkedHashMap<>();
        for (Description view : views) {
            Warning failure = view.view().failure();
            Stream.concat(
                            view.warnings().stream(),
                            Stream.ofNullable(failure)
                                    .map(cause -> new Warning(
                                            "VIEW_NOT_FITTED", cause.message() + " Its pairs are skipped.")))
                    .forEach(warning -> byCode.computeIfAbsent(warning.code(), code -> new ArrayList<>())
                            .add(warning.message()));
        }
        List<Warning> warnings = new ArrayList<>();
        byCode.forEach((code, messages) -> warnings.add(new Warning(
                code,
                messages.get(0)
                        + (messages.size() > 1 ? " (And " + (messages.size() - 1) + " more of this kind.)" : ""))));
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

    private Provenance provenance(List<Description> views, @Nullable String strataSha256) {
        SortedMap<String, String> settings = options.effective();
        List<String> inputs = new ArrayList<>();
        for (Description view : views) {
            view.options().forEach((name, value) -> settings.put(view.view().name() + "." + name, value));
            inputs.add("sha256:" + view.sha256());
        }
        if (strataSha256 != null) {
            inputs.add("sha256:" + strataSha256);
        }
        return new Provenance(
                Provenance.VERSION,
                options.tests().seed(),
                Collections.unmodifiableSortedMap(settings),
                List.copyOf(inputs));
    }
}
