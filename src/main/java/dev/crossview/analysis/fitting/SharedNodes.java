package dev.crossview.analysis.fitting;

import dev.crossview.analysis.NamedView;
import dev.crossview.view.IdMismatch;
import dev.crossview.view.IdNumbering;
import dev.crossview.view.InputException;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The nodes that every view has, and anything suspicious about how they were matched. */
public record SharedNodes(NodeIds ids, List<Warning> warnings) {
    private static final int MIN_NODES = 3;

    /** Sharing less than this of the smallest view suggests two systems of ids. */
    private static final double SUSPICIOUS_SHARE = 0.25;

    public static SharedNodes of(List<NamedView> views) {
        List<Warning> warnings = new ArrayList<>();
        views.stream()
                .filter(view -> nodesOf(view).positional())
                .forEach(view -> warnings.add(byPosition(view, views)));
        NodeIds shared = views.stream()
                .map(SharedNodes::nodesOf)
                .reduce(NodeIds::intersect)
                .orElseThrow();

        if (shared.size() == 0) {
            throw new InputException("NO_SHARED_NODES", "The views have no node in common. " + diagnosis(views));
        }

        if (shared.size() < MIN_NODES) {
            throw new InputException(
                    "TOO_FEW_NODES",
                    "The views share only " + Phrases.count(shared.size(), "node") + ", too few to test. "
                            + diagnosis(views));
        }
        if (areFew(shared.size(), smallest(views))) {
            warnings.add(fewShared(views, shared.size()));
        }
        warnings.addAll(suspiciousIds(views));
        return new SharedNodes(shared, List.copyOf(warnings));
    }

    public static boolean areFew(int shared, int smallest) {
        return shared < SUSPICIOUS_SHARE * smallest;
    }

    private static int smallest(List<NamedView> views) {
        return views.stream().mapToInt(view -> nodesOf(view).size()).min().orElseThrow();
    }

    public static Warning fewShared(List<NamedView> views, int shared) {
        return new Warning(
                "FEW_SHARED_NODES",
                String.format(
                        Locale.ROOT,
                        "The views share only %,d nodes, of %,d in the smallest. %s",
                        shared,
                        smallest(views),
                        diagnosis(views)));
    }

    /** Ids that match, or nearly, but most likely stand for other nodes. */
    public static List<Warning> suspiciousIds(List<NamedView> views) {
        List<Warning> warnings = new ArrayList<>();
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
        return warnings;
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
        return matchedByPosition(unnamed);
    }

    public static Warning matchedByPosition(NamedView unnamed) {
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
