package dev.crossview.analysis.agreement;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.Agreement;
import dev.crossview.analysis.Estimate;
import dev.crossview.inference.Adjustments;
import dev.crossview.inference.Strata;
import dev.crossview.inference.agreement.Cohesion;
import dev.crossview.inference.agreement.Correlation;
import dev.crossview.inference.agreement.Interval;
import dev.crossview.inference.agreement.Memberships;
import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The agreement of one pair of views, or why it has none. Analyses and screens both take it from here. */
public final class PairAgreement {
    /** A wider interval would say nothing, and its middle would mislead. */
    private static final double MAX_WIDTH = 1;

    private final List<ComparedView> views;
    private final Strata known;
    private final boolean stratified;
    private final Measured plain;
    /** The same as {@link #plain} if there is nothing to allow for. */
    private final Measured leading;

    /** The correlation is null if there is no estimate. */
    private record Measured(Estimate estimate, @Nullable Correlation correlation) {
        Measured(String reason) {
            this(Estimate.none(reason), null);
        }
    }

    /** The strata are null if the user gave none. */
    public PairAgreement(ComparedView first, ComparedView second, @Nullable Strata strata, ThreadPool pool) {
        views = List.of(first, second);
        Strata free = Strata.free(first.togetherness().communities().nodes());
        known = strata == null ? free : strata;
        plain = measure(free, "on the shared nodes, once their degrees are allowed for", pool);
        leading = strata == null || plain.correlation() == null ? plain : measure(strata, "within the strata", pool);
        stratified = strata != null;
    }

    private Measured measure(Strata strata, String where, ThreadPool pool) {
        for (ComparedView view : views) {
            if (!view.reproduces()) {
                return new Measured("The communities of " + Phrases.quote(view.name()) + " do not reproduce.");
            }
            Optional<String> sparse = view.tooSparse();
            if (sparse.isPresent()) {
                return new Measured(sparse.get());
            }
        }
        Correlation correlation =
                new Correlation(views.get(0).togetherness(), views.get(1).togetherness(), strata, pool);
        for (int view = 0; view < views.size(); view++) {
            if (!correlation.predicts(view)) {
                return new Measured("The communities of "
                        + Phrases.quote(views.get(view).name()) + " leave nothing to compare " + where + ".");
            }
        }
        Interval interval = correlation.estimate();
        return interval.upper() - interval.lower() <= MAX_WIDTH
                ? new Measured(Estimate.of(interval), correlation)
                : new Measured(
                        "The communities are too faint, or the nodes too few: the interval would be wider than 1.");
    }

    /** Parts cost time, and a result has room for those of only a few pairs. */
    public Agreement result(boolean withParts, long seed, ThreadPool pool) {
        return new Agreement(
                names(),
                plain.estimate(),
                plain.correlation() == null ? 0 : plain.correlation().nodes(),
                stratified ? leading.estimate() : null,
                withParts ? parts(seed, pool) : List.of());
    }

    List<String> names() {
        return views.stream().map(ComparedView::name).toList();
    }

    Agreement.Difference minus(PairAgreement other) {
        Correlation own = leading.correlation();
        Correlation others = other.leading.correlation();
        return new Agreement.Difference(
                names(),
                other.names(),
                own == null || others == null
                        ? Estimate.none("One of the two pairs has no estimate.")
                        : Estimate.of(own.minus(others)));
    }

    private List<Agreement.Part> parts(long seed, ThreadPool pool) {
        List<List<Agreement.Part>> byView = new ArrayList<>(List.of(List.of(), List.of()));
        pool.forEach(2, view -> byView.set(view, partsOf(views.get(view), views.get(1 - view), seed)));
        List<Agreement.Part> parts = byView.stream().flatMap(List::stream).toList();
        double[] adjusted = Adjustments.benjaminiHochberg(
                parts.stream().mapToDouble(Agreement.Part::pValue).toArray());
        // Shared edges alone can hold a fitted community together in another network. The agreement is free of them.
        boolean doubtful = views.stream().noneMatch(ComparedView::isGiven)
                && !leading.estimate().isAboveZero();
        return IntStream.range(0, adjusted.length)
                .mapToObj(index -> {
                    Agreement.Part part = parts.get(index);
                    return new Agreement.Part(
                            part.view(),
                            part.name(),
                            part.nodes(),
                            part.share(),
                            part.pValue(),
                            doubtful ? 1 : adjusted[index]);
                })
                .toList();
    }

    private List<Agreement.Part> partsOf(ComparedView view, ComparedView other, long seed) {
        if (!view.reproduces()) {
            return List.of();
        }
        Memberships communities = view.togetherness().communities();
        RowGroups members = RowGroups.byKey(communities.labels(), communities.count());
        double[] shares = leading.estimate().isAboveZero()
                ? requireNonNull(leading.correlation()).shares()
                : null;
        Cohesion cohesion = new Cohesion(other.togetherness(), known, seed);
        List<Agreement.Part> parts = new ArrayList<>();
        for (int community = 0; community < members.count(); community++) {
            int[] nodes = members.rowsOf(community).toArray();
            if (nodes.length > 0 || view.isGiven()) {
                Double share = shares == null
                        ? null
                        : IntStream.of(nodes).mapToDouble(node -> shares[node]).sum();
                parts.add(new Agreement.Part(
                        view.name(), view.nameOf(community), nodes.length, share, cohesion.pValue(nodes), 1));
            }
        }
        return parts;
    }
}
