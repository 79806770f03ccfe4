package dev.crossview.analysis;

import dev.crossview.inference.DegreeConfounding;
import dev.crossview.inference.Strata;
import dev.crossview.view.InputException;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Phrases;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which nodes may trade places: any, those in one of the user's strata, those of similar degree, or both of these. */
final class NullHypothesis {
    private final List<FittedView> fits;
    private final NodeIds nodes;
    private final Strata known;
    private final Map<Integer, Strata> byDegree = new ConcurrentHashMap<>();

    /** The fits go by their ids in the plan. */
    NullHypothesis(List<FittedView> fits, @Nullable MembershipTable strata) {
        this.fits = fits;
        nodes = fits.get(0).fit().memberships().nodes();
        known = strata == null ? Strata.free(nodes.size()) : Strata.ofLabels(labels(strata, nodes));
    }

    /** The stratum of each node. Refuses a table that lacks some of them, or is unsure of one. */
    static int[] labels(MembershipTable strata, NodeIds nodes) {
        List<String> missing = nodes.asList().stream()
                .filter(id -> strata.nodes().indexOf(id) < 0)
                .toList();
        if (!missing.isEmpty()) {
            throw new InputException(
                    "MISSING_STRATUM",
                    "The strata lack " + missing.size() + " of the shared nodes: " + Phrases.some(missing, 5) + ".");
        }
        int k = strata.communities().size();
        return IntStream.of(strata.nodes().rowsOf(nodes))
                .map(row -> IntStream.range(0, k)
                        .filter(label -> strata.probabilities()[row * k + label] == 1)
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                "BAD_STRATUM",
                                "Node '" + strata.nodes().get(row) + "' needs one stratum, not probabilities.")))
                .toArray();
    }

    /** The strata of each tested view but the first, which is never permuted. */
    List<Strata> strataOf(TestSpec test) {
        return test.fits().stream()
                .skip(1)
                .map(fit -> test.nullHypothesis() == Options.Null.FREE
                        ? known
                        : byDegree.computeIfAbsent(
                                networkFor(fit, test),
                                id -> known.splitByDegree(wholeNetwork(id), nodes, fits.get(id)::partitions)))
                .toList();
    }

    /** The second view's strata if the test has the degree null, and otherwise those of degree alone. */
    Strata byDegree(TestSpec test) {
        if (test.nullHypothesis() == Options.Null.DEGREE || fits.stream().allMatch(fit -> fit.network() == null)) {
            return strataOf(test).get(0);
        }
        return known.splitByDegree(wholeNetwork(networkFor(test.fits().get(1), test)), nodes, List::of);
    }

    /** The fit of the view's own network, or else the first of its test, or else of the analysis. */
    private int networkFor(int fit, TestSpec test) {
        return Stream.of(
                        Stream.of(fit),
                        test.fits().stream(),
                        IntStream.range(0, fits.size()).boxed())
                .flatMap(ids -> ids)
                .filter(id -> fits.get(id).network() != null)
                .findFirst()
                .orElseThrow();
    }

    private Network wholeNetwork(int fit) {
        FittedView view = fits.get(fit);
        return Objects.requireNonNullElse(view.scales().whole(), view.network());
    }

    List<Warning> warnings(TestGroup group, List<String> names) {
        List<Warning> warnings = new ArrayList<>();
        if (known.fixedShare() > 0.5) {
            warnings.add(new Warning(
                    "STRATA_TOO_FINE",
                    "Most nodes are alone in their stratum and never move, so the test has little power."));
        }
        long family = group.tests().stream().map(TestSpec::views).distinct().count();
        group.tests().stream()
                .mapToDouble(test ->
                        strataOf(test).stream().mapToDouble(Strata::orders).reduce(1, (a, b) -> a * b))
                .max()
                .stream()
                .mapToObj(orders -> Resolution.tooFewOrders(orders, family))
                .forEach(warning -> warning.ifPresent(warnings::add));
        warnOfHubs(group, names).ifPresent(warnings::add);
        group.tests().stream()
                .flatMap(test -> WeightWarnings.of(test, fits, strataOf(test), names).stream())
                .distinct()
                .forEach(warnings::add);
        return List.copyOf(warnings);
    }

    /** One warning, however many pairs of freely permuted networks share their hubs. */
    private Optional<Warning> warnOfHubs(TestGroup group, List<String> names) {
        Set<List<Integer>> seen = new HashSet<>();
        List<String> found = new ArrayList<>();
        for (TestSpec test : group.tests()) {
            int views =
                    test.nullHypothesis() == Options.Null.FREE ? test.views().size() : 0;
            for (int first = 0; first < views; first++) {
                for (int second = first + 1; second < views; second++) {
                    if (seen.add(List.of(test.views().get(first), test.views().get(second)))) {
                        sharedHubs(test, first, second, names).ifPresent(found::add);
                    }
                }
            }
        }
        String others = found.size() > 1 ? " So it is in " + Phrases.count(found.size() - 1, "more pair") + "." : "";
        return found.stream()
                .findFirst()
                .map(text -> new Warning("DEGREE_CONFOUNDING", text + others + " Check with --null degree."));
    }

    private Optional<String> sharedHubs(TestSpec test, int first, int second, List<String> names) {
        FittedView one = fits.get(test.fits().get(first));
        FittedView other = fits.get(test.fits().get(second));
        if (one.network() == null || other.network() == null) {
            return Optional.empty();
        }
        DegreeConfounding hubs = DegreeConfounding.between(one.fit(), one.network(), other.fit(), other.network());
        return Optional.of(hubs)
                .filter(DegreeConfounding::matters)
                .map(shared -> String.format(
                        Locale.ROOT,
                        "Degrees in '%s' and '%s' are correlated (%.2f) and the fitted communities track degree,"
                                + " which alone can give a small p-value.",
                        names.get(test.views().get(first)),
                        names.get(test.views().get(second)),
                        shared.correlation()));
    }
}
