package dev.crossview.analysis.study;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.method.FitSize;
import dev.crossview.analysis.method.MethodDefinition;
import dev.crossview.analysis.nulls.NullModel;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What views and options must satisfy together. Each check runs as early as it can. */
public final class Requirements {
    private Requirements() {}

    /** What needs none of the views' data. */
    public static void check(List<String> names, Stream<ViewKind> kinds, Options options) {
        if (names.size() < 2) {
            throw new InputException(
                    "TOO_FEW_VIEWS", "An analysis needs at least two views, and has " + names.size() + ".");
        }
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw new InputException("DUPLICATE_VIEW", "Two views are named " + Phrases.quote(name) + ".");
            }
        }
        NullModel.requireNetwork(kinds, options);
    }

    static void check(List<NamedView> views, Options options) {
        List<ViewKind> kinds = views.stream().map(view -> view.view().kind()).toList();
        check(views.stream().map(NamedView::name).toList(), kinds.stream(), options);
        Limit.PERMUTATIONS.require(options.permutations(), "--permutations asks for");
        views.forEach(view -> check(view, 0));
        options.methods().forEach(method -> MethodDefinition.of(method).checkViews(views, options));
        if (options.splitPairs() && Collections.frequency(kinds, ViewKind.NETWORK) < 2) {
            throw new InputException("BAD_OPTION", "--split-pairs needs two or more network views.");
        }
    }

    static void check(NamedView view, int leastNodes) {
        view.fitOptions().requireSuitedTo(view.view().kind());
        if (view.view() instanceof Network network && network.edgeCount() == 0) {
            throw new InputException("NO_EDGES", "View '" + view.name() + "' has no edges, other than loops.");
        }
        if (view.view().nodes().size() < leastNodes) {
            throw new InputException(
                    "TOO_FEW_NODES", "View '" + view.name() + "' has fewer than " + leastNodes + " nodes.");
        }
    }

    /** Before any fit. Every fit's worker does this, so of many pairs only those of different sizes are looked at. */
    static void checkLeastSizes(List<NamedView> views, NodeIds shared, Options options) {
        List<FitSize> sizes = new ArrayList<>();
        for (NamedView view : views) {
            FitSize size = FitSize.atLeast(view, shared);
            if (!options.pairwise() || Collections.frequency(sizes, size) < 2) {
                sizes.add(size);
            }
        }
        for (List<Integer> tested : Plan.tested(sizes.size(), options)) {
            options.methods()
                    .forEach(method -> MethodDefinition.of(method)
                            .checkSizes(tested.stream().map(sizes::get).toList()));
        }
    }
}
