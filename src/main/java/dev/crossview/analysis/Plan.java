package dev.crossview.analysis;

import dev.crossview.view.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What an analysis will compute. It follows from the options and the views' descriptions, so every role can make it
 * without reading any data. Fits and groups go by their positions here.
 *
 * @param fits one for each view in each family that a method needs. The first family describes the views in the
 *     result, and there a fit's id is its view's position
 */
@Internal
public record Plan(List<ViewSpec> views, Options options, List<FitSpec> fits) {
    public static Plan of(List<ViewSpec> views, Options options) {
        List<Integer> all = IntStream.range(0, views.size()).boxed().toList();
        List<FitSpec> fits = new ArrayList<>();
        for (FitFamily family : FitFamily.neededBy(options.methods())) {
            for (int view : all) {
                FitAlgorithm algorithm = family.algorithmFor(views.get(view).kind(), options);
                Options shared = algorithm.isRandom() ? options.bearingOnFit() : Options.defaults();
                fits.add(new FitSpec(
                        view,
                        all,
                        options.fitOn(),
                        algorithm,
                        family.nullOfNetworks(options),
                        views.get(view).options(),
                        shared));
            }
        }
        return new Plan(List.copyOf(views), options, List.copyOf(fits));
    }

    /** Made on demand: the aggregator makes a plan at every step, and the tests grow as the square of the views. */
    public List<TestGroup> groups() {
        return List.of(TestGroup.of(views.stream().map(ViewSpec::kind).toList(), options));
    }
}
