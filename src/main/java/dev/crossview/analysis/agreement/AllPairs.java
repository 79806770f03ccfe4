package dev.crossview.analysis.agreement;

import dev.crossview.analysis.Agreement;
import dev.crossview.analysis.Agreements;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.analysis.fitting.ViewWarnings;
import dev.crossview.analysis.nulls.NullModel;
import dev.crossview.fit.NetworkFit;
import dev.crossview.inference.Method;
import dev.crossview.inference.Strata;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.NodeIds;
import dev.crossview.view.SourcedView;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The agreements of an analysis. */
public final class AllPairs {
    /** With more views a result has neither parts nor differences, which grow as the cube of the views. */
    public static final int MAX_VIEWS_IN_DETAIL = 10;

    private static final double DOMINANT_SHARE = 0.4;

    private AllPairs() {}

    /** There is a name and a fit of the family {@link FitFamily#FOLDS} for each view, or no fit at all. */
    public static Agreements of(
            List<String> names, List<FittedView> fits, @Nullable SourcedView strata, long seed, ThreadPool pool) {
        if (fits.isEmpty()) {
            return Agreements.NONE;
        }
        NodeIds nodes = fits.get(0).nodes();
        Strata known = strata == null ? null : NullModel.known(strata, nodes);
        List<ComparedView> views = pool.map(
                names.size(), (view, threads) -> ComparedView.of(names.get(view), fits.get(view), nodes, seed));
        List<List<Integer>> pairs = pairsOf(names.size());
        boolean detailed = names.size() <= MAX_VIEWS_IN_DETAIL;
        PairAgreement[] kept = new PairAgreement[detailed ? pairs.size() : 0];
        List<Agreement> agreements = pool.map(pairs.size(), (index, threads) -> {
            PairAgreement pair = new PairAgreement(
                    views.get(pairs.get(index).get(0)),
                    views.get(pairs.get(index).get(1)),
                    known,
                    threads);
            if (detailed) {
                kept[index] = pair;
            }
            return pair.result(detailed, seed, threads);
        });
        List<Agreement.Difference> differences = pairsOf(kept.length).stream()
                .filter(two -> !Collections.disjoint(pairs.get(two.get(0)), pairs.get(two.get(1))))
                .map(two -> kept[two.get(0)].minus(kept[two.get(1)]))
                .toList();
        return new Agreements(
                agreements,
                differences,
                views.stream()
                        .map(view -> ComparedView.reproducibility(view.name(), view.fitted()))
                        .toList());
    }

    /** The positions of each two of so many things, in order. */
    public static List<List<Integer>> pairsOf(int count) {
        return IntStream.range(0, count)
                .boxed()
                .flatMap(first -> IntStream.range(first + 1, count).mapToObj(second -> List.of(first, second)))
                .toList();
    }

    /** Modularity cuts a dominant community in pieces, and its degrees give it away, so it counts for too little. */
    public static Stream<Warning> warnings(List<ViewSummary> views, Options options) {
        // On a real network the paper's fit puts most nodes of low degree in one block, so its shares tell nothing
        // here.
        boolean paper = options.fit() == NetworkFit.PAPER && !options.methods().equals(List.of(Method.ADAPTIVE));
        return views.stream()
                .filter(view -> !paper || view.kind() != ViewKind.NETWORK)
                .filter(view -> view.kind() != ViewKind.MEMBERSHIPS
                        && view.k() > 1
                        && view.pi().get(0) >= DOMINANT_SHARE
                        && view.pi().get(0) >= 2 * view.pi().get(1))
                .map(
                        view -> new Warning(
                                "DOMINANT_COMMUNITY",
                                ViewWarnings.about(
                                        view.name(),
                                        "Its model has one community with "
                                                + Math.round(100 * view.pi().get(0))
                                                + "% of the nodes. The agreement counts such a community for too little, so it may be far off,"
                                                + " and its interval does not allow for that. If you have the communities, compare them as --memberships.")));
    }
}
