package dev.crossview.analysis.nulls;

import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.view.Network;
import dev.crossview.view.Phrases;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Warns of networks that report the same ties, which makes every method find association. */
public final class SharedEdges {
    private record Labelled(String name, Network network, int[] labels) {}

    private record Pair(String first, String second, EdgeOverlap overlap) {}

    private SharedEdges() {}

    /** One warning, which names the pair with the most unexplained edges.  There is one fit for each name. */
    public static Optional<Warning> warning(List<String> names, List<FittedView> fits) {
        List<Labelled> earlier = new ArrayList<>();
        List<Pair> found = new ArrayList<>();
        for (int view = 0; view < names.size(); view++) {
            Network network = fits.get(view).network();
            if (network != null) {
                int[] labels = fits.get(view).fit().labels();
                for (Labelled other : earlier) {
                    EdgeOverlap overlap = EdgeOverlap.between(other.network(), other.labels(), network, labels);
                    if (overlap.matters()) {
                        found.add(new Pair(other.name(), names.get(view), overlap));
                    }
                }
                earlier.add(new Labelled(names.get(view), network, labels));
            }
        }
        return found.stream()
                .max(Comparator.comparingDouble(
                        pair -> pair.overlap().shared() - pair.overlap().expected()))
                .map(pair -> new Warning("SHARED_EDGES", describe(pair, found.size() - 1)));
    }

    private static String describe(Pair pair, int others) {
        return String.format(
                Locale.ROOT,
                "'%s' and '%s' share %,d edges, where their communities and degrees explain %,.0f. That alone can give a"
                        + " small p-value.%s Check with --split-pairs.",
                pair.first(),
                pair.second(),
                pair.overlap().shared(),
                pair.overlap().expected(),
                others > 0 ? " So it is in " + Phrases.count(others, "more pair") + "." : "");
    }
}
