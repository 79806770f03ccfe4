package dev.crossview.screen;

import dev.crossview.analysis.study.Requirements;
import dev.crossview.inference.Method;
import dev.crossview.view.InputException;
import dev.crossview.view.Internal;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import dev.crossview.view.Settings;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a screen will test. It follows from the options and the views' names, so it is checked before any work. */
@Internal
public record ScreenPlan(List<String> names, ScreenOptions options) {
    /** Half a million pairs, whose evidence and result one process must hold. */
    public static final int MAX_VIEWS = 1_000;

    /** Throws {@link InputException} for a screen that cannot be done. */
    public static ScreenPlan checked(List<String> names, Stream<ViewKind> kinds, ScreenOptions options) {

        if (names.size() > MAX_VIEWS) {
            throw new InputException(
                    "LIMIT_EXCEEDED",
                    "A screen may have " + Phrases.count(MAX_VIEWS, "view") + ", not " + names.size() + ".");
        }

        Requirements.check(names, kinds, options.tests());
        Optional<String> against = options.against();
        if (against.isPresent() && !names.contains(against.get())) {
            throw Settings.invalid("against", against.get(), "one of the views " + Phrases.some(names, 8));
        }
        List<Method> methods = options.tests().methods();
        if (methods.size() > 1 || methods.contains(Method.BESTEST)) {
            throw new InputException("BAD_OPTION", "A screen takes one --method, other than bestest.");
        }
        if (options.analysis().splitPairs()) {
            throw new InputException("BAD_OPTION", "A screen fits each view once, so it cannot take --split-pairs.");
        }
        int pairs = against.isPresent() ? names.size() - 1 : names.size() * (names.size() - 1) / 2;
        Limit.PERMUTATIONS.require(
                (long) StoppingRule.permutationsToReject(1, pairs, options.fdr()),
                "At this --fdr, one related pair among " + Phrases.count(pairs, "pair") + " would need");
        return new ScreenPlan(List.copyOf(names), options);
    }

    List<Pair> pairs() {
        int target = options.against().map(names::indexOf).orElse(-1);
        List<Pair> pairs = new ArrayList<>();
        for (int first = 0; first < names.size(); first++) {
            for (int second = 0; second < names.size(); second++) {
                if (target < 0 ? first < second : first == target && second != target) {
                    pairs.add(new Pair(first, second));
                }
            }
        }
        return pairs;
    }
}
