package dev.crossview.analysis;

import dev.crossview.view.IdMismatch;
import dev.crossview.view.IdNumbering;
import dev.crossview.view.InputException;
import dev.crossview.view.NodeIds;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The nodes that every view has, and anything suspicious about how they were matched. */
record SharedNodes(NodeIds ids, List<Warning> warnings) {
    private static final int MIN_NODES = 3;

    /** Sharing less than this of the smallest view suggests two systems of ids. */
    private static final double SUSPICIOUS_SHARE = 0.25;

    static SharedNodes of(List<NamedView> views) {
        List<Warning> warnings = new ArrayList<>();
        views.stream()
                .filter(view -> nodesOf(view).positional())
                .forEach(view -> warnings.add(byPosition(view, views)));
        NodeIds shared = views.stream()
                .map(SharedNodes::nodesOf)
                .reduce(NodeIds::intersect)
                .orElseThrow();
        int smallest =
                views.stream().mapToInt(view -> nodesOf(view).size()).min().orElseThrow();
        if (shared.size() == 0) {
            throw new InputException("NO_SHARED_NODES", "The views have no node in common. " + diagnosis(views));
        }
        String few = String.format(Locale.ROOT, "The views share only %,d nodes", shared.size());
        if (shared.size() < MIN_NODES) {
            throw new InputException("TOO_FEW_NODES", few + ", too few to test. " + diagnosis(views));
        }
        if (shared.size() < SUSPICIOUS_SHARE * smallest) {
            warnings.add(new Warning(
                    "FEW_SHARED_NODES",
                    few + String.format(Locale.ROOT, ", of %,d in the smallest. ", smallest) + diagnosis(views)));
        }
        List<NodeIds> all = views.stream().map(SharedNodes::nodesOf).toList();
        views.stream()
                .flatMap(view -> IdNumbering.scientific(view.name(), nodesOf(view), all).stream())
                .findFirst()
                .ifPresent(warnings::add);
        Map<Boolean, List<NamedView>> byZero = views.stream()
                .collect(Collectors.partitioningBy(view -> nodesOf(view).indexOf("0") >= 0));
        byZero.getOrDefault(true, List.of()).stream()
                .flatMap(a -> byZero.getOrDefault(false, List.of()).stream()
                        .flatMap(b -> IdNumbering.shifted(a.name(), nodesOf(a), b.name(), nodesOf(b)).stream()))
                .findFirst()
                .ifPresent(warnings::add);
        return new SharedNodes(shared, List.copyOf(warnings));
    }

    /** A view without ids can only be matched to views of its own size whose nodes are numbered from 1. */
    private static Warning byPosition(NamedView unnamed, List<NamedView> views) {
        NodeIds positions = nodesOf(unnamed);
        for (NamedView other : views) {
            if (nodesOf(other).size() != positions.size()) {
                throw new InputException(
                        "SIZES_DIFFER",
                        "View '" + unnamed.name()
                                + "' names no nodes, so it can only be matched by position, but it has "
                                + positions.size() + " nodes and '" + other.name() + "' has "
                                + nodesOf(other).size()
                                + ". Add node ids to it." + headerAdvice(unnamed, other));
            }
            if (!nodesOf(other).asList().equals(positions.asList())) {
                throw new InputException(
                        "NO_NODE_IDS",
                        "View '" + unnamed.name() + "' names no nodes, and those of '" + other.name()
                                + "' are not numbered from 1 to " + positions.size() + ". Add node ids to '"
                                + unnamed.name() + "'."
                                + (IdNumbering.countFromZero(nodesOf(other))
                                        ? " Or, as '" + other.name() + "' counts from 0, give --shift-ids 1 after it."
                                        : ""));
            }
        }
        return new Warning(
                "MATCHED_BY_POSITION",
                "View '" + unnamed.name() + "' names no nodes, so its rows were matched by position. Check that every"
                        + " view has them in one order.");
    }

    /** Compares the ids of the two views that overlap least. */
    private static String diagnosis(List<NamedView> views) {
        NamedView first = views.get(0);
        NamedView second = views.get(1);
        for (int a = 0; a < views.size(); a++) {
            for (int b = a + 1; b < views.size(); b++) {
                if (overlap(views.get(a), views.get(b)) < overlap(first, second)) {
                    first = views.get(a);
                    second = views.get(b);
                }
            }
        }
        return IdMismatch.explain(first.name(), first.view(), second.name(), second.view());
    }

    /** pandas heads an unnamed column with 0, which passes for a label or a value. */
    private static String headerAdvice(NamedView first, NamedView second) {
        int more = nodesOf(first).size() - nodesOf(second).size();
        NamedView longer = more > 0 ? first : second;
        return Math.abs(more) == 1
                        && nodesOf(longer).positional()
                        && longer.view().kind() != ViewKind.NETWORK
                ? " If line 1 of '" + longer.name() + "' is a header, such as the 0 that pandas writes, give --header."
                : "";
    }

    private static int overlap(NamedView first, NamedView second) {
        return nodesOf(first).intersect(nodesOf(second)).size();
    }

    private static NodeIds nodesOf(NamedView view) {
        return view.view().nodes();
    }
}
