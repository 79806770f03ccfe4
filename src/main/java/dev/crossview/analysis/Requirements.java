package dev.crossview.analysis;

import dev.crossview.inference.Method;
import dev.crossview.inference.PermutationTest;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.ViewKind;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What views and options must satisfy together. Each check runs as early as it can. */
final class Requirements {
    private Requirements() {}

    static void check(List<NamedView> views, Options options) {
        if (views.size() < 2) {
            throw new InputException(
                    "TOO_FEW_VIEWS", "An analysis needs at least two views, and has " + views.size() + ".");
        }
        Limit.PERMUTATIONS.require(options.permutations(), "--permutations asks for");
        Set<String> names = new HashSet<>();
        for (NamedView view : views) {
            if (!names.add(view.name())) {
                throw new InputException("DUPLICATE_VIEW", "Two views are named '" + view.name() + "'.");
            }
            view.fitOptions().requireSuitedTo(view.view().kind());
            if (view.view() instanceof Network network && network.edgeCount() == 0) {
                throw new InputException("NO_EDGES", "View '" + view.name() + "' has no edges, other than loops.");
            }
        }
        List<ViewKind> kinds = views.stream().map(view -> view.view().kind()).toList();
        if (options.methods().contains(Method.BESTEST) && (kinds.size() != 2 || kinds.get(0) != ViewKind.NETWORK)) {
            throw new InputException("BAD_OPTION", "--method bestest needs exactly two views, the first a network.");
        }
        if (options.nullHypothesis() == Options.Null.DEGREE && !kinds.contains(ViewKind.NETWORK)) {
            throw new InputException("BAD_OPTION", "--null degree needs a network view to take degrees from.");
        }
    }

    /** Refuses a C that will be too large even if every estimated K is 2. */
    static void checkSizes(List<NamedView> views, NodeIds shared, Options options) {
        checkCells(views.stream().map(view -> minK(view, shared)).toList(), options);
    }

    private static int minK(NamedView named, NodeIds shared) {
        if (!(named.view() instanceof MembershipTable table)) {
            return named.fitOptions().k().orElse(2);
        }
        int k = table.communities().size();
        int[] rows = table.nodes().rowsOf(shared);
        return (int) IntStream.range(0, k)
                .filter(column -> IntStream.of(rows).anyMatch(row -> table.probabilities()[row * k + column] > 1e-6))
                .count();
    }

    static void checkCells(List<Integer> ks, Options options) {
        for (List<Integer> tested : testedViews(ks.size(), options)) {
            double cells = tested.stream().mapToDouble(ks::get).reduce(1, (a, b) -> a * b);
            if (cells > PermutationTest.MAX_CELLS) {
                String shape =
                        tested.stream().map(view -> ks.get(view).toString()).collect(Collectors.joining(" × "));
                String remedy =
                        tested.size() > 2 ? "Test pairs of views with --pairwise, or ask" : "Merge labels, or ask";
                throw new InputException(
                        "TOO_MANY_CELLS",
                        String.format(
                                Locale.ROOT,
                                "C would have at least %s = %,.0f cells, and the limit is %,d. %s for fewer communities with --k.",
                                shape,
                                cells,
                                PermutationTest.MAX_CELLS,
                                remedy));
            }
        }
    }

    /** The sets of views that are tested: all of them together, or each pair. */
    static List<List<Integer>> testedViews(int views, Options options) {
        if (!options.pairwise()) {
            return List.of(IntStream.range(0, views).boxed().toList());
        }
        return IntStream.range(0, views)
                .boxed()
                .flatMap(first -> IntStream.range(first + 1, views).mapToObj(second -> List.of(first, second)))
                .toList();
    }
}
