package dev.crossview.screen;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Orders views so that related ones sit together, and finds their groups. The views are the nodes of a graph, whose
 * edges are the related pairs, weighted by strength. Average linkage gives a tree, and its leaves give the order.
 * The groups are the branches that make modularity largest, among those whose halves are related in most of their
 * tested pairs: so strength divides views that are all related, and one false discovery joins no group.
 */
record Clustering(List<String> order, List<List<String>> groups) {
    /**
     * @param inner the weight of the edges within it
     * @param degree that of all the edges' ends in it
     * @param modularity what its best groups add
     */
    private record Branch(
            List<Integer> views, double inner, double degree, double modularity, List<List<Integer>> groups) {}

    static Clustering of(List<String> names, List<Pair> pairs, List<PairResult> tests) {
        int count = names.size();
        double[][] weight = new double[count][count];
        int[][] lead = new int[count][count];
        for (int index = 0; index < pairs.size(); index++) {
            int first = pairs.get(index).first();
            int second = pairs.get(index).second();
            PairResult test = tests.get(index);
            weight[first][second] = weight[second][first] = test.related() ? Math.max(1e-6, test.strength()) : 0;
            lead[first][second] = lead[second][first] = test.related() ? 1 : -1;
        }
        List<Branch> roots = new Linkage(weight, lead).roots();
        return new Clustering(
                roots.stream()
                        .flatMap(root -> root.views().stream())
                        .map(names::get)
                        .toList(),
                roots.stream()
                        .flatMap(root -> root.groups().stream())
                        .sorted(Comparator.comparingInt(group -> -group.size()))
                        .map(group -> group.stream().map(names::get).toList())
                        .toList());
    }

    /** The tables hold sums between branches, each under its first slot: of weights, and of related less unrelated pairs. */
    private static final class Linkage {
        private final double[][] weight;
        private final int[][] lead;
        private final Branch[] branches;
        private final int[] sizes;
        private final double ends;

        Linkage(double[][] weight, int[][] lead) {
            this.weight = weight;
            this.lead = lead;
            double[] degrees = Arrays.stream(weight)
                    .mapToDouble(row -> Arrays.stream(row).sum())
                    .toArray();
            ends = Math.max(Double.MIN_NORMAL, Arrays.stream(degrees).sum());
            sizes = new int[weight.length];
            Arrays.fill(sizes, 1);
            branches = new Branch[weight.length];
            Arrays.setAll(
                    branches,
                    view -> new Branch(List.of(view), 0, degrees[view], modularity(0, degrees[view]), List.of()));
        }

        List<Branch> roots() {
            for (Pair next = closest(); next != null; next = closest()) {
                join(next.first(), next.second());
            }
            return IntStream.range(0, sizes.length)
                    .filter(slot -> sizes[slot] > 0)
                    .mapToObj(slot -> branches[slot])
                    .sorted(Comparator.comparingInt(branch -> -branch.views().size()))
                    .toList();
        }

        private @Nullable Pair closest() {
            Pair closest = null;
            double best = 0;
            for (int first = 0; first < sizes.length; first++) {
                for (int second = first + 1; sizes[first] > 0 && second < sizes.length; second++) {
                    if (sizes[second] > 0 && weight[first][second] > best * sizes[first] * sizes[second]) {
                        best = weight[first][second] / sizes[first] / sizes[second];
                        closest = new Pair(first, second);
                    }
                }
            }
            return closest;
        }

        private void join(int kept, int gone) {
            Branch larger = branches[sizes[kept] >= sizes[gone] ? kept : gone];
            Branch smaller = branches[sizes[kept] >= sizes[gone] ? gone : kept];
            List<Integer> views = concat(larger.views(), smaller.views());
            double inner = larger.inner() + smaller.inner() + weight[kept][gone];
            double degree = larger.degree() + smaller.degree();
            double apart = larger.modularity() + smaller.modularity();
            branches[kept] = lead[kept][gone] > 0 && modularity(inner, degree) >= apart
                    ? new Branch(views, inner, degree, modularity(inner, degree), List.of(views))
                    : new Branch(views, inner, degree, apart, concat(larger.groups(), smaller.groups()));
            sizes[kept] += sizes[gone];
            sizes[gone] = 0;
            for (int other = 0; other < sizes.length; other++) {
                weight[other][kept] = weight[kept][other] += weight[gone][other];
                lead[other][kept] = lead[kept][other] += lead[gone][other];
            }
        }

        private double modularity(double inner, double degree) {
            return 2 * inner / ends - (degree / ends) * (degree / ends);
        }

        private static <T> List<T> concat(List<T> first, List<T> second) {
            return Stream.concat(first.stream(), second.stream()).toList();
        }
    }
}
