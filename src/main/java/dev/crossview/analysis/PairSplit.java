package dev.crossview.analysis;

import dev.crossview.numeric.Seeds;
import dev.crossview.view.ContentHash;
import dev.crossview.view.InputException;
import dev.crossview.view.Network;
import dev.crossview.view.SourcedView;
import java.util.ArrayList;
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
    static List<NamedView> of(List<NamedView> views, long seed) {
        String[] hashes = views.stream().map(PairSplit::hash).toArray(String[]::new);
        List<Integer> networks = IntStream.range(0, views.size())
                .filter(view -> views.get(view).view() instanceof Network)
                .boxed()
                .sorted(Comparator.comparing(view -> hashes[view]))
                .toList();
        if (networks.size() < 2) {
            throw new InputException("BAD_OPTION", "--split-pairs needs two or more network views.");
        }
        List<NamedView> split = new ArrayList<>(views);
        for (int share = 0; share < networks.size(); share++) {
            split.set(networks.get(share), keep(views.get(networks.get(share)), share, networks.size(), seed));
        }
        return split;
    }

    private static String hash(NamedView view) {
        ContentHash hash = new ContentHash();
        view.view().addFitInputTo(hash);
        return hash.hex();
    }

    private static NamedView keep(NamedView view, int share, int shares, long seed) {
        Network whole = (Network) view.view();
        long[] keys = new long[whole.nodes().size()];
        Arrays.setAll(keys, node -> key(whole.nodes().get(node), seed));
        // Rows are sorted by id, so a pair has the same lower end in every view.
        Network kept = whole.filtered(
                (lower, higher) -> Math.floorMod(Seeds.derive(keys[lower], "pair", keys[higher]), shares) == share);
        if (kept.edgeCount() == 0) {
            throw new InputException("NO_EDGES", "--split-pairs leaves view '" + view.name() + "' no edges.");
        }
        SourcedView source = view.source();
        return new NamedView(
                view.name(),
                new SourcedView(kept, source.sha256(), source.cleaning(), source.warnings()),
                view.fitOptions());
    }

    private static long key(String id, long seed) {
        long key = seed;
        for (int i = 0; i < id.length(); i++) {
            key = Seeds.derive(key, "id", id.charAt(i));
        }
        return key;
    }
}
