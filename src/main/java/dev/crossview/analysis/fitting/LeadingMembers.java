package dev.crossview.analysis.fitting;

import dev.crossview.fit.Fit;
import dev.crossview.view.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** The few nodes by which a reader can recognise each community. */
final class LeadingMembers {
    private static final int MAX_SHOWN = 10;

    private LeadingMembers() {}

    /** For each community, its best-connected nodes in a network, and otherwise its most certain. Ties go by id. */
    static List<List<String>> of(FittedView fitted) {
        Fit fit = fitted.fit();
        Network network = fitted.network();
        int[] labels = fit.labels();
        IntToDoubleFunction merit = network == null
                ? node -> fit.memberships().probabilities()[node * fit.k() + labels[node]]
                : network::degree;
        List<List<Integer>> leaders =
                Stream.<List<Integer>>generate(ArrayList::new).limit(fit.k()).toList();
        for (int node = 0; node < labels.length; node++) {
            List<Integer> ranked = leaders.get(labels[node]);
            double own = merit.applyAsDouble(node);
            int place = ranked.size();
            while (place > 0 && merit.applyAsDouble(ranked.get(place - 1)) < own) {
                place--;
            }
            if (own > 0 && place < MAX_SHOWN) {
                ranked.add(place, node);
                ranked.subList(Math.min(MAX_SHOWN, ranked.size()), ranked.size())
                        .clear();
            }
        }
        return leaders.stream()
                .map(ranked ->
                        ranked.stream().map(fit.memberships().nodes()::get).toList())
                .toList();
    }
}
