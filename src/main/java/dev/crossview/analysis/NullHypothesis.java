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
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which nodes may trade places: any, those in one of the user's strata, those of similar degree, or both of these. */
final class NullHypothesis {
    private final List<FittedView> views;
    private final Strata known;
    private final Options.Null kind;

    NullHypothesis(List<FittedView> views, @Nullable MembershipTable strata, Options.Null kind) {
        this.views = views;
        this.kind = kind;
        NodeIds nodes = views.get(0).fit().memberships().nodes();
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
    List<Strata> strataOf(List<Integer> tested) {
        return tested.stream()
                .skip(1)
                .map(view -> kind == Options.Null.FREE ? known : known.splitByDegree(degreesFor(view, tested)))
                .toList();
    }

    /** The view's own degrees, or else those of the first network of its test, or else of the analysis. */
    private int[] degreesFor(int view, List<Integer> tested) {
        Stream<FittedView> nearest =
                Stream.concat(Stream.of(view), tested.stream()).map(views::get);
        Network network = Stream.concat(nearest, views.stream())
                .map(FittedView::network)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        return network.degrees();
    }

    List<Warning> warnings(List<String> names) {
        List<Warning> warnings = new ArrayList<>();
        if (known.fixedShare() > 0.5) {
            warnings.add(new Warning(
                    "STRATA_TOO_FINE",
                    "Most nodes are alone in their stratum and never move, so the test has little power."));
        }
        for (int first = 0; kind == Options.Null.FREE && first < views.size(); first++) {
            for (int second = first + 1; second < views.size(); second++) {
                warnOfHubs(first, second, names, warnings);
            }
        }
        return List.copyOf(warnings);
    }

    private void warnOfHubs(int first, int second, List<String> names, List<Warning> warnings) {
        Network one = views.get(first).network();
        Network other = views.get(second).network();
        if (one == null || other == null) {
            return;
        }
        DegreeConfounding hubs = DegreeConfounding.between(
                views.get(first).fit(), one.degrees(), views.get(second).fit(), other.degrees());
        if (hubs.matters()) {
            warnings.add(new Warning(
                    "DEGREE_CONFOUNDING",
                    String.format(
                            Locale.ROOT,
                            "Degrees in '%s' and '%s' are correlated (%.2f) and the fitted communities track degree,"
                                    + " which alone can give a small p-value. Check with --null degree.",
                            names.get(first),
                            names.get(second),
                            hubs.correlation())));
        }
    }
}
