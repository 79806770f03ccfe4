package dev.crossview.analysis.fitting;

import dev.crossview.analysis.NamedView;
import dev.crossview.numeric.Seeds;
import dev.crossview.view.ContentHash;
import dev.crossview.view.InputException;
import dev.crossview.view.Network;
import dev.crossview.view.View;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Deals each pair of nodes to one of the networks, by a hash of the seed and the two ids. A network keeps only the edges
 * that were dealt to it, so no tie is seen twice. Everything later, the keys of fits included, sees only what is kept.
 */
final class PairSplit {
    private PairSplit() {}

    /** The networks take their shares in the order of their contents' hashes, so their names and order cannot matter. */
    static View of(List<NamedView> views, int view, long seed) {
        if (!(views.get(view).view() instanceof Network whole)) {
            return views.get(view).view();
        }
        String[] hashes = views.stream().map(PairSplit::hash).toArray(String[]::new);
        List<Integer> networks = IntStream.range(0, views.size())
                .filter(other -> views.get(other).view() instanceof Network)
                .boxed()
                .sorted(Comparator.comparing(other -> hashes[other]))
                .toList();
        Network kept = keep(whole, networks.indexOf(view), networks.size(), seed);
        if (kept.edgeCount() == 0) {
            throw new InputException(
                    "NO_EDGES", "--split-pairs leaves view '" + views.get(view).name() + "' no edges.");
        }
        return kept;
    }

    private static String hash(NamedView view) {
        ContentHash hash = new ContentHash();
        view.view().addFitInputTo(hash);
        return hash.hex();
    }

    private static Network keep(Network whole, int share, int shares, long seed) {
        long[] keys = new long[whole.nodes().size()];
        Arrays.setAll(keys, node -> Seeds.ofText(seed, whole.nodes().get(node)));
        // Rows are sorted by id, so a pair has the same lower end in every view.
        return whole.filtered(
                (lower, higher) -> Math.floorMod(Seeds.derive(keys[lower], "pair", keys[higher]), shares) == share);
    }
}
