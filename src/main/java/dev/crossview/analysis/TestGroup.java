package dev.crossview.analysis;

import dev.crossview.inference.Method;
import dev.crossview.view.Internal;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tests on one set of nodes. They are observed together, take their permutations in step, and fail together.
 *
 * @param nodesOf the views whose shared nodes are tested
 */
@Internal
public record TestGroup(List<Integer> nodesOf, List<TestSpec> tests) {
    /** Every method on all the views together or, with {@code --pairwise}, on each pair. */
    public static TestGroup of(List<ViewKind> kinds, Options options) {
        List<Integer> all = IntStream.range(0, kinds.size()).boxed().toList();
        List<Method> methods = options.methods();
        List<FitFamily> families = FitFamily.neededBy(methods);
        List<TestSpec> tests = new ArrayList<>();
        for (List<Integer> tested : tested(all.size(), options)) {
            boolean hasNetwork = tested.stream().anyMatch(view -> kinds.get(view) == ViewKind.NETWORK);
            for (Method method : methods) {
                int first = families.indexOf(MethodDefinition.of(method).family()) * all.size();
                tests.add(new TestSpec(
                        method,
                        options.nullOf(method, hasNetwork),
                        tested,
                        tested.stream().map(view -> first + view).toList()));
            }
        }
        return new TestGroup(all, List.copyOf(tests));
    }

    /** Its tests {@code from} (inclusive) to {@code to} (exclusive). */
    public TestGroup part(int from, int to) {
        return new TestGroup(nodesOf, tests.subList(from, to));
    }

    /** The sets of views that are tested. */
    static List<List<Integer>> tested(int views, Options options) {
        return options.pairwise()
                ? pairs(views)
                : List.of(IntStream.range(0, views).boxed().toList());
    }

    private static List<List<Integer>> pairs(int views) {
        return IntStream.range(0, views)
                .boxed()
                .flatMap(first -> IntStream.range(first + 1, views).mapToObj(second -> List.of(first, second)))
                .toList();
    }
}
