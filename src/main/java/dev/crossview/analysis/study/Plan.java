package dev.crossview.analysis.study;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.Options;
import dev.crossview.analysis.agreement.AllPairs;
import dev.crossview.analysis.fitting.Derivation;
import dev.crossview.analysis.fitting.FitFamily;
import dev.crossview.analysis.fitting.FitSpec;
import dev.crossview.analysis.method.MethodDefinition;
import dev.crossview.inference.Method;
import java.util.ArrayList;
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

    private Plan(List<String> names, Options options, List<Method> methods, OptionalInt leastNodesApart) {
        this.names = List.copyOf(names);
        this.options = options;
        this.leastNodesApart = leastNodesApart;
        FitSpec.Nodes nodes = leastNodesApart.isPresent()
                ? FitSpec.Nodes.OWN
                : options.fitOn() == Options.FitOn.OWN ? FitSpec.Nodes.OWN_FOR_SHARED : FitSpec.Nodes.SHARED;
        Derivation derivation = options.splitPairs() ? Derivation.SPLIT : Derivation.WHOLE;
        SortedMap<Integer, IntFunction<FitSpec>> families = new TreeMap<>();
        for (Method method : methods) {
            // The methods of one family have one null.
            boolean degreeNull = options.nullOf(method, true) == Options.Null.DEGREE;
            FitFamily family = MethodDefinition.of(method).family();
            families.putIfAbsent(family.rank(), view -> new FitSpec(view, derivation, nodes, family, degreeNull));
        }
        if (options.agreement()) {
            FitFamily folds = leastNodesApart.isPresent() ? FitFamily.BRIEF_FOLDS : FitFamily.FOLDS;
            families.put(folds.rank(), view -> new FitSpec(view, Derivation.WHOLE, nodes, folds, false));
        }
        // Fits that stand apart go view by view, so that a worker can tell the family from the id and one view.
        List<Integer> ranks = List.copyOf(families.keySet());
        boolean byView = leastNodesApart.isPresent();
        for (int id = 0; id < ranks.size() * names.size(); id++) {
            int rank = ranks.get(byView ? id % ranks.size() : id / names.size());
            fits.add(requireNonNull(families.get(rank)).apply(byView ? id / ranks.size() : id % names.size()));
            ids.computeIfAbsent(rank, unseen -> new ArrayList<>()).add(id);
        }
    }

    /** Views that are fitted for the nodes that all of them share. */
    public static Plan of(List<String> names, Options options) {
        return new Plan(names, options, options.methods(), OptionalInt.empty());
    }

    /** The same with no tests, and only the fits of the agreement. */
    public static Plan ofAgreement(List<String> names, Options options) {
        return new Plan(names, options.withAgreement(true), List.of(), OptionalInt.empty());
    }

    /** Views that are each fitted on their own nodes, if they have so many. One may fail, and the others go on. */
    public static Plan apart(List<String> names, Options options, int leastNodes) {
        return new Plan(names, options, options.methods(), OptionalInt.of(leastNodes));
    }

    private static int rank(Method method) {
        return MethodDefinition.of(method).family().rank();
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

    /** For each view, the id of its fit in one family; empty if the plan has none. */
    public List<Integer> fitsOf(FitFamily family) {
        return ids.getOrDefault(family.rank(), List.of());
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
        return options.pairwise()
                ? AllPairs.pairsOf(views)
                : List.of(IntStream.range(0, views).boxed().toList());
    }
}
