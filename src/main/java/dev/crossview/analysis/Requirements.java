package dev.crossview.analysis;

import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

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
            check(view);
        }
        options.methods().forEach(method -> MethodDefinition.of(method).checkViews(views, options));
        if (options.nullHypothesis() == Options.Null.DEGREE
                && views.stream().noneMatch(view -> view.view().kind() == ViewKind.NETWORK)) {
            throw new InputException("BAD_OPTION", "--null degree needs a network view to take degrees from.");
        }
    }

    static void check(NamedView view) {
        view.fitOptions().requireSuitedTo(view.view().kind());
        if (view.view() instanceof Network network && network.edgeCount() == 0) {
            throw new InputException("NO_EDGES", "View '" + view.name() + "' has no edges, other than loops.");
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
        for (List<Integer> tested : TestGroup.tested(sizes.size(), options)) {
            options.methods()
                    .forEach(method -> MethodDefinition.of(method)
                            .checkSizes(tested.stream().map(sizes::get).toList()));
        }
    }

    /** {@code sizes} goes by the ids of the fits. */
    static void checkSizes(TestGroup group, List<FitSize> sizes) {
        for (TestSpec test : group.tests()) {
            MethodDefinition.of(test.method())
                    .checkSizes(test.fits().stream().map(sizes::get).toList());
        }
    }
}
