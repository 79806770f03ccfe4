package dev.crossview.analysis.nulls;

import dev.crossview.analysis.Options;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.fit.Fit;
import dev.crossview.fit.edges.EdgeSignal;
import dev.crossview.fit.edges.NodeDegrees;
import dev.crossview.inference.Strata;
import dev.crossview.view.InputException;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Phrases;
import dev.crossview.view.SourcedView;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which nodes may trade places: any, those in one of the user's strata, those of similar degree, or both of these. */
public final class NullModel {
    /** The share of a fit's variance between strata above which the degree null has lost most of its power. */
    private static final double MAX_FIXED_SHARE = 0.5;

    /** Correlation matrices with shared strengths keep the level up to this size, and not at twice it. */
    private static final int MAX_DENSE_NODES = 200;

    private final List<FittedView> fits;
    private final Strata known;
    private final Map<Integer, Strata> byDegree = new ConcurrentHashMap<>();

    /** The fits are on the same nodes, and go by their ids. */
    public NullModel(List<FittedView> fits, @Nullable SourcedView strata) {
        this.fits = fits;
        known = known(strata, fits.get(0).nodes());
    }

    /** Refuses a degree null that has no degrees. */
    public static void requireNetwork(Stream<ViewKind> views, Options options) {
        if (options.nullHypothesis() == Options.Null.DEGREE && views.noneMatch(kind -> kind == ViewKind.NETWORK)) {
            throw new InputException("BAD_OPTION", "--null degree needs a network view to take degrees from.");
        }
    }

    /** The user's strata. Refuses a table that lacks some of the nodes, or is unsure of one. */
    public static Strata known(@Nullable SourcedView source, NodeIds nodes) {
        if (source == null) {
            return Strata.free(nodes.size());
        }
        MembershipTable strata = (MembershipTable) source.view();
        List<String> missing = nodes.asList().stream()
                .filter(id -> strata.nodes().indexOf(id) < 0)
                .toList();
        if (!missing.isEmpty()) {
            throw new InputException(
                    "MISSING_STRATUM",
                    "The strata lack " + missing.size() + " of the shared nodes: " + Phrases.some(missing, 5) + ".");
        }
        int k = strata.communities().size();
        return Strata.ofLabels(IntStream.of(strata.nodes().rowsOf(nodes))
                .map(row -> IntStream.range(0, k)
                        .filter(label -> strata.probabilities()[row * k + label] == 1)
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                "BAD_STRATUM",
                                "Node '" + strata.nodes().get(row) + "' needs one stratum, not probabilities.")))
                .toArray());
    }

    public FittedView fit(int id) {
        return fits.get(id);
    }

    /** The strata of each tested fit but the first, which is never permuted. */
    public List<Strata> strata(List<Integer> tested, Options.Null hypothesis) {
        return tested.stream()
                .skip(1)
                .map(fit -> hypothesis == Options.Null.FREE
                        ? known
                        : byDegree.computeIfAbsent(
                                networkFor(fit, tested).orElseThrow(),
                                id -> Degrees.seenBy(fits.get(id)).split(known, fits.get(id)::partitions)))
                .toList();
    }

    /** The second fit's strata of degree alone, or with no network only the user's. */
    public Strata ofDegreeAlone(List<Integer> tested) {
        return networkFor(tested.get(1), tested)
                .map(id -> Degrees.seenBy(fits.get(id)).split(known, List::of))
                .orElse(known);
    }

    /** The fit of the view's own network, or else the first of its test, or else of the study. */
    private Optional<Integer> networkFor(int fit, List<Integer> tested) {
        return Stream.of(
                        Stream.of(fit),
                        tested.stream(),
                        IntStream.range(0, fits.size()).boxed())
                .flatMap(ids -> ids)
                .filter(id -> fits.get(id).network() != null)
                .findFirst();
    }

    /** What a reader should know about the null of one test. There is a name for each of its fits. */
    public List<Warning> warnings(List<Integer> tested, Options.Null hypothesis, List<String> names) {
        List<Warning> warnings = new ArrayList<>();
        if (known.fixedShare() > 0.5) {
            warnings.add(new Warning(
                    "STRATA_TOO_FINE",
                    "Most nodes are alone in their stratum and never move, so the test has little power."));
        }
        List<Strata> strata = strata(tested, hypothesis);
        for (int view = 0; view < tested.size(); view++) {
            FittedView fitted = fits.get(tested.get(view));
            if (hypothesis == Options.Null.DEGREE) {
                heldFixed(fitted, strata.get(Math.max(0, view - 1)), names.get(view))
                        .ifPresent(warnings::add);
            }
            for (int other = view + 1; hypothesis == Options.Null.FREE && other < tested.size(); other++) {
                sharedHubs(fitted, fits.get(tested.get(other)), names.get(view), names.get(other))
                        .ifPresent(warnings::add);
            }
        }
        return warnings;
    }

    /**
     * The warning that strata cannot give this test its level. A fit of a large, dense network tells its weak nodes from
     * the rest better than the strata do, which passes for association if another network has the same ones.
     */
    public Optional<Warning> inexact(List<Integer> tested, Options.Null hypothesis) {
        List<FittedView> dense = tested.stream()
                .map(fits::get)
                .filter(fit -> hypothesis == Options.Null.DEGREE && isLargeAndDense(fit.seen()))
                .toList();
        boolean shared = IntStream.range(0, dense.size())
                .anyMatch(view -> dense.subList(0, view).stream()
                        .anyMatch(other -> DegreeConfounding.between(other, dense.get(view))
                                .correlated()));
        return Optional.of(
                        new Warning(
                                Resolution.INEXACT_NULL,
                                "The networks are dense, and their nodes' strengths are correlated. The degree null cannot hold all of that"
                                        + " fixed, so a small p-value may be a false alarm. Keep only the strongest edges with --min-abs-weight, so that under a quarter of the pairs are joined."))
                .filter(warning -> shared);
    }

    private static boolean isLargeAndDense(@Nullable Network network) {
        return network != null
                && network.edgeType().weighted()
                && network.nodes().size() > MAX_DENSE_NODES
                && NodeDegrees.dense(network);
    }

    /** A fit that leaves out what the null holds fixed says so itself. */
    private static Optional<Warning> heldFixed(FittedView fitted, Strata strata, String name) {
        Fit fit = fitted.fit();
        boolean follows = fitted.network() != null
                && !fitted.network().edgeType().plain()
                && fit.warnings().stream().noneMatch(warning -> warning.code().equals(EdgeSignal.HELD_FIXED))
                && DegreeConfounding.shareBetween(fit.memberships().probabilities(), fit.pi(), strata)
                        > MAX_FIXED_SHARE;
        return follows
                ? Optional.of(new Warning(
                        EdgeSignal.HELD_FIXED,
                        "The communities of '" + name + "' mostly follow what the degree null holds fixed, such as"
                                + " each node's strength. To count that as association, use --null free."))
                : Optional.empty();
    }

    private static Optional<Warning> sharedHubs(FittedView one, FittedView other, String name, String otherName) {
        if (one.network() == null || other.network() == null) {
            return Optional.empty();
        }
        return Optional.of(DegreeConfounding.between(one, other))
                .filter(DegreeConfounding::matters)
                .map(hubs -> new Warning(
                        "DEGREE_CONFOUNDING",
                        String.format(
                                Locale.ROOT,
                                "Degrees in '%s' and '%s' are correlated (%.2f) and the fitted communities track degree,"
                                        + " which alone can give a small p-value. Check with --null degree.",
                                name,
                                otherName,
                                hubs.correlation())));
    }
}
