package dev.crossview.analysis.study;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.Options;
import dev.crossview.analysis.fitting.Derivation;
import dev.crossview.analysis.fitting.FitFamily;
import dev.crossview.analysis.fitting.FitSpec;
import dev.crossview.analysis.method.MethodDefinition;
import dev.crossview.inference.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What a study will compute. It follows from the options and the views' names, so it needs none of their data. */
public final class Plan {
    private final List<String> names;
    private final Options options;
    private final OptionalInt leastNodesApart;
    private final List<FitSpec> fits = new ArrayList<>();

    /** For each family, the id of each view's fit. */
    private final SortedMap<Integer, List<Integer>> ids = new TreeMap<>();

    private Plan(List<String> names, Options options, OptionalInt leastNodesApart) {
        this.names = List.copyOf(names);
        this.options = options;
        this.leastNodesApart = leastNodesApart;
        FitSpec.Nodes nodes = leastNodesApart.isPresent()
                ? FitSpec.Nodes.OWN
                : options.fitOn() == Options.FitOn.OWN ? FitSpec.Nodes.OWN_FOR_SHARED : FitSpec.Nodes.SHARED;
        Derivation derivation = options.splitPairs() ? Derivation.SPLIT : Derivation.WHOLE;
        for (Method method : options.methods().stream()
                .sorted(Comparator.comparingInt(Plan::rank))
                .toList()) {
            // The methods of one family have one null.
            boolean degreeNull = options.nullOf(method, true) == Options.Null.DEGREE;
            FitFamily family = MethodDefinition.of(method).family();
            ids.computeIfAbsent(
                    family.rank(),
                    rank -> addForEachView(view -> new FitSpec(view, derivation, nodes, family, degreeNull)));
        }
    }

    /** Views that are fitted for the nodes that all of them share. */
    public static Plan of(List<String> names, Options options) {
        return new Plan(names, options, OptionalInt.empty());
    }

    /** Views that are each fitted on their own nodes, if they have so many. One may fail, and the others go on. */
    public static Plan apart(List<String> names, Options options, int leastNodes) {
        return new Plan(names, options, OptionalInt.of(leastNodes));
    }

    private static int rank(Method method) {
        return MethodDefinition.of(method).family().rank();
    }

    private List<Integer> addForEachView(IntFunction<FitSpec> spec) {
        int first = fits.size();
        IntStream.range(0, names.size()).mapToObj(spec).forEach(fits::add);
        return IntStream.range(first, fits.size()).boxed().toList();
    }

    public List<String> names() {
        return names;
    }

    public Options options() {
        return options;
    }

    public boolean isApart() {
        return leastNodesApart.isPresent();
    }

    int leastNodes() {
        return leastNodesApart.orElse(0);
    }

    /** By their ids. */
    public List<FitSpec> fits() {
        return fits;
    }

    /** For each view, the id of the fit that describes it in the result. */
    public List<Integer> leadingFits() {
        return requireNonNull(ids.get(ids.firstKey()));
    }

    /** Every method on all the views together or, with {@code --pairwise}, on each pair. */
    public List<TestSpec> tests() {
        List<Method> methods = options.methods();
        List<TestSpec> tests = new ArrayList<>();
        for (List<Integer> views : tested(names.size(), options)) {
            for (Method method : methods) {
                tests.add(new TestSpec(
                        method,
                        views,
                        views.stream()
                                .map(requireNonNull(ids.get(rank(method)))::get)
                                .toList()));
            }
        }
        return tests;
    }

    /** The sets of views that are tested. */
    static List<List<Integer>> tested(int views, Options options) {
        List<Integer> all = IntStream.range(0, views).boxed().toList();
        return options.pairwise()
                ? all.stream()
                        .flatMap(first -> all.stream().skip(first + 1L).map(second -> List.of(first, second)))
                        .toList()
                : List.of(all);
    }
}
