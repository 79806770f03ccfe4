package dev.crossview.analysis.study;

import dev.crossview.analysis.Options;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.analysis.method.FitSize;
import dev.crossview.analysis.method.MethodDefinition;
import dev.crossview.analysis.nulls.LeastPValue;
import dev.crossview.analysis.nulls.NullModel;
import dev.crossview.analysis.nulls.Resolution;
import dev.crossview.inference.PermutationTest;
import dev.crossview.inference.Strata;
import dev.crossview.view.Network;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One method's test of some fits under their null. Every study builds its tests here. Thread-safe. */
public final class Comparison {
    private final TestSpec spec;
    private final MethodDefinition method;
    private final NullModel nullModel;
    private final List<FittedView> fits;
    private final Options.Null hypothesis;
    private final long seed;
    private final boolean brief;
    private final int permutations;
    private @Nullable PermutationTest test;

    /** A brief test finds only its statistic. Nothing costly happens before {@link #test}. */
    public Comparison(TestSpec spec, NullModel nullModel, Options options, long seed, boolean brief) {
        this.spec = spec;
        this.nullModel = nullModel;
        this.seed = seed;
        this.brief = brief;
        permutations = options.permutations();
        method = MethodDefinition.of(spec.method());
        fits = spec.fits().stream().map(nullModel::fit).toList();
        hypothesis = options.nullOf(spec.method(), fits.stream().anyMatch(fit -> fit.network() != null));
    }

    public List<FittedView> fits() {
        return fits;
    }

    /** One entry for each view but the first. */
    public List<Strata> strata() {
        return nullModel.strata(spec.fits(), hypothesis);
    }

    /** The second view's strata if the test has the degree null, and otherwise those of degree alone. */
    Strata degreeStrata() {
        return hypothesis == Options.Null.DEGREE ? strata().get(0) : nullModel.ofDegreeAlone(spec.fits());
    }

    /** Refuses fits that are too large for the method. */
    public synchronized PermutationTest test() {
        if (test == null) {
            method.checkSizes(fits.stream().map(FitSize::of).toList());
            test = new PermutationTest(spec.views(), method.statistic(fits, strata(), seed, brief), strata(), seed);
        }
        return test;
    }

    /** Why its p-value gives no verdict, if so, in a family of so many tests. There is a name for each of its views. */
    public Optional<Warning> whyUndecided(List<String> names, long family) {
        // These have warnings of their own, whose advice is the one that helps.
        if (Resolution.tooFewPermutations(permutations, family).isPresent()
                || fits.stream().flatMap(fit -> fit.fit().warnings().stream()).anyMatch(Resolution::isTooDense)) {
            return inexact();
        }
        OptionalDouble least = LeastPValue.above(
                Resolution.LEVEL / family, fits, strata(), this::test, method.lowerIsExtreme(), permutations);
        if (least.isEmpty()) {
            return inexact();
        }
        return Optional.of(Resolution.tooFewOrders(
                least.getAsDouble(), family, least.getAsDouble() == 1 ? heldFixed(names) : List.of()));
    }

    /** The names of the views whose communities no permutation changes. */
    public List<String> heldFixed(List<String> names) {
        return IntStream.range(0, fits.size())
                .filter(view -> fits.get(view).labelsByScale().stream()
                        .allMatch(strata().get(Math.max(0, view - 1))::holdFixed))
                .mapToObj(names::get)
                .toList();
    }

    public Optional<Warning> inexact() {
        return nullModel.inexact(spec.fits(), hypothesis);
    }

    /** What a reader should know about this test, whatever its p-value. There is a name for each of its views. */
    public List<Warning> warnings(List<String> names) {
        List<Warning> warnings = new ArrayList<>(nullModel.warnings(spec.fits(), hypothesis, names));
        Network first = fits.get(0).network();
        if (!method.usesWeights() && first != null && !first.edgeType().plain()) {
            warnings.add(new Warning(
                    "METHOD_IGNORES_WEIGHTS",
                    "The " + method.title() + " sees only which pairs of '" + names.get(0)
                            + "' are joined, not their weights or direction. --method p2lrt uses them."));
        }
        return warnings;
    }
}
