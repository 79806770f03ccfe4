package dev.crossview.inference.agreement;

import dev.crossview.fit.partition.Folds;
import dev.crossview.inference.Strata;
import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every Q(x, y) of one view or two, over all folds and dealings, and how much each node and edge moves it. */
final class HeldOutScores {

    private static final int MIN_NODES_SIDE_BY_SIDE = 2_000;
    private static final double LARGE_SHARE = 0.05;

    private final List<Togetherness> views;
    private final int size;
    private final int[] strata;
    private final int stratumCount;
    /** By the view whose edges they are. */
    private final List<Scores> weights;
    /** Q(x, y) is term {@code x × size + y}. */
    private final List<Scores> scores = new ArrayList<>();

    private final boolean[] used;

    HeldOutScores(List<Togetherness> views, Strata alike, ThreadPool pool) {
        this.views = views;
        size = views.size();
        strata = alike.stratumOf();
        stratumCount = alike.count();
        used = new boolean[strata.length];
        weights = views.stream().map(Togetherness::newScores).toList();
        IntStream.range(0, size * size)
                .forEach(term -> scores.add(views.get(term % size).newScores()));
        OptionalInt dealings =
                views.stream().flatMapToInt(view -> view.dealings().stream()).min();
        NodeWeights nodeWeights = new NodeWeights(views);
        ThreadPool threads = strata.length < MIN_NODES_SIDE_BY_SIDE ? ThreadPool.SERIAL : pool;
        for (int dealing = 0; dealing < dealings.orElse(1); dealing++) {
            int number = dealing;
            List<List<Togetherness.HeldOut>> dealt =
                    threads.map(size, (view, unused) -> views.get(view).deal(number));
            for (int fold = 0; fold < (dealings.isPresent() ? Folds.COUNT : 1); fold++) {
                int held = fold;
                add(dealt.stream().map(folds -> folds.get(held)).toList(), nodeWeights, threads);
            }
        }
        for (int view = 0; view < size; view++) {
            int y = view;
            views.get(view).links().ifPresent(links -> joinEnds(links, y));
        }
    }

    /** Which nodes count must not depend on the fold's own edges, because an edge list hides its isolated nodes. */
    private void add(List<Togetherness.HeldOut> fold, NodeWeights nodeWeights, ThreadPool pool) {
        Memberships first = fold.get(0).communities();
        Memberships last = fold.get(size - 1).communities();
        int[] stratumOf = new int[strata.length];
        int[] sizes = new int[stratumCount];
        for (int node = 0; node < strata.length; node++) {
            sizes[strata[node]] += first.has(node) && last.has(node) ? 1 : 0;
        }
        for (int node = 0; node < strata.length; node++) {
            boolean counts = first.has(node) && last.has(node) && sizes[strata[node]] > 1;
            stratumOf[node] = counts ? strata[node] : -1;
            used[node] |= counts;
        }
        RowGroups members = RowGroups.byKey(stratumOf, stratumCount);
        double[][] factors = nodeWeights.of(fold, stratumOf);
        pool.forEach(size, x -> {
            fold.get(x).weigh(factors[x], weights.get(x));
            Centred fit = new Centred(fold.get(x).communities(), fold.get(x).offset(), stratumOf, members);
            for (int y = 0; y < size; y++) {
                fold.get(y).score(fit, factors[y], scores.get(x * size + y));
            }
        });
    }

    /** Leaves each edge's sum at its lower end and 0 at the other, and adds it to both of its nodes. */
    private void joinEnds(Network links, int y) {
        int[] opposites = links.opposites();
        Stream.concat(Stream.of(weights.get(y)), IntStream.range(0, size).mapToObj(x -> scores.get(x * size + y)))
                .forEach(sums -> {
                    for (int node = 0; node < strata.length; node++) {
                        for (int end = links.offsets()[node]; end < links.offsets()[node + 1]; end++) {
                            if (end < opposites[end]) {
                                sums.ends()[end] += sums.ends()[opposites[end]];
                                sums.ends()[opposites[end]] = 0;
                                sums.nodes()[node] += sums.ends()[end];
                                sums.nodes()[links.neighbours()[end]] += sums.ends()[end];
                            }
                        }
                    }
                });
    }

    /** How many nodes counted in some fold. */
    int nodes() {
        return (int) IntStream.range(0, used.length).filter(node -> used[node]).count();
    }

    /** Each Q. It is NaN for a view that had no pair to hold out. */
    double[] means() {
        return IntStream.range(0, scores.size())
                .mapToDouble(term ->
                        scores.get(term).total() / weights.get(term % size).total())
                .toArray();
    }

    /** Each node's part of a linear combination of the Q. */
    double[] byNode(double[] factors) {
        double[] parts = new double[strata.length];
        for (int term = 0; term < factors.length; term++) {
            double scale = factors[term] / (2 * weights.get(term % size).total());
            for (int node = 0; node < parts.length; node++) {
                parts[node] += scale
                        * (scores.get(term).nodes()[node] + scores.get(term).throughMeans()[node]);
            }
        }
        return parts;
    }

    Variances variances() {
        double[] means = means();
        int[] sizes = new int[stratumCount];
        IntStream.range(0, used.length).filter(node -> used[node]).forEach(node -> sizes[strata[node]]++);
        double[][] influence = new double[means.length][strata.length];
        double[][] ofEdges = new double[means.length][means.length];
        for (int term = 0; term < means.length; term++) {
            Scores sums = scores.get(term);
            Scores weight = weights.get(term % size);
            double total = weight.total();
            for (int node = 0; node < strata.length; node++) {
                // As in a jackknife, a node in a small stratum counts for more, since it hides in its own mean.
                double leverage = used[node] ? sizes[strata[node]] / (sizes[strata[node]] - 1.0) : 0;
                double moved = sums.nodes()[node] + sums.throughMeans()[node] - means[term] * weight.nodes()[node];
                influence[term][node] = leverage * moved / total;
            }
            for (int other = term % size; other <= term; other += size) {
                float[] others = scores.get(other).ends();
                double products = 0;
                for (int end = 0; end < others.length; end++) {
                    products += (sums.ends()[end] - means[term] * weight.ends()[end])
                            * (others[end] - means[other] * weight.ends()[end]);
                }
                ofEdges[term][other] = products / (total * total);
                ofEdges[other][term] = ofEdges[term][other];
            }
        }
        return new Variances(influence, ofEdges);
    }

    /**
     * What the variance of a combination of the Q gains where neighbours move it alike, as the proteins of one complex
     * do. Only what exceeds two of its own standard errors counts, so independent nodes lose no precision.
     */
    double covarianceOfNeighbours(double[] factors, double[] whole) {
        double[] influence = withinLargeCommunities(whole);
        double[] means = means();
        double most = 0;
        for (int y = 0; y < size; y++) {
            Network links = views.get(y).links().orElse(null);
            Scores weight = weights.get(y);
            double total = weight.total();
            double sum = 0;
            double squares = 0;
            for (int node = 0; links != null && node < influence.length; node++) {
                for (int end = links.offsets()[node]; end < links.offsets()[node + 1]; end++) {
                    if (node < links.neighbours()[end]) {
                        double own = 0;
                        for (int term = y; term < means.length; term += size) {
                            own += factors[term]
                                    * (scores.get(term).ends()[end] - means[term] * weight.ends()[end])
                                    / total;
                        }
                        double product = 2 * (influence[node] - own) * (influence[links.neighbours()[end]] - own);
                        sum += product;
                        squares += product * product;
                    }
                }
            }
            most = Math.max(most, sum - 2 * Math.sqrt(squares));
        }
        return most;
    }

    /** Small communities are a sample, but a few large ones are the structure itself: nodes are drawn within them. */
    private double[] withinLargeCommunities(double[] influence) {
        double[] within = influence.clone();
        for (Togetherness view : views) {
            RowGroups members = RowGroups.byKey(
                    view.communities().labels(), view.communities().count());
            for (int community = 0; community < members.count(); community++) {
                if (members.size(community) >= LARGE_SHARE * within.length) {
                    double mean = members.rowsOf(community)
                            .mapToDouble(node -> within[node])
                            .average()
                            .orElse(0);
                    members.rowsOf(community).forEach(node -> within[node] -= mean);
                }
            }
        }
        return within;
    }
}
