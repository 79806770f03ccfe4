package dev.crossview.simulation;

import java.util.function.Function;

/**
 * A way to draw views. To add one, add a constant here and the function that draws it: the commands, their help and
 * their checks follow. A design takes the {@link Parameter}s that its defaults name.
 */
public enum Design {
    SBM("two block models", "n 1000, k 6, r 2, s 0.02, delta 0.5", BlockDesigns::sbm),
    DCSBM("the same with independent hubs", "n 1000, k 6, r 2, s 0.02, delta 0.5", BlockDesigns::dcsbm),
    SBM_FEATURES(
            "a network and ten columns", "n 500, k 3, r 2, s 0.015, sigma 6, delta 0.5", BlockDesigns::sbmFeatures),
    DCSBM_FEATURES("the same with hubs", "n 500, k 3, r 2, s 0.015, sigma 6, delta 0.5", BlockDesigns::dcsbmFeatures),
    UNBALANCED("association in small communities", "n 1000, k 6, r 2.5, s 0.025, delta 0.5", BlockDesigns::unbalanced),
    // The density at which θ is the paper's: its mean of 0.5, times the squared mean popularity.
    SHARED_POPULARITY("small networks, the same hubs", "n 50, k 2, s 0.12005, delta 0", BlockDesigns::sharedPopularity),
    HEAVY_TAILS("the same log-normal hubs", "n 1000, k 3, r 3, s 0.008, sigma 1.3, delta 0", BlockDesigns::heavyTails),
    SBM_LABELS("a network and a table of labels", "n 600, k 4, r 5, s 0.0267, delta 0.7", BlockDesigns::sbmLabels),
    UNEVEN("one network is denser and clearer", "n 600, k 4, r 3, s 0.02, delta 0.7", BlockDesigns::uneven),
    NESTED("k communities inside two", "n 600, k 8, r 8, s 0.0267, delta 1", BlockDesigns::nested),
    SHARED_EDGES("networks that report the same ties", "n 600, k 3, r 1.43, s 0.0227, delta 0", SharedTies::draw),
    LAYERS(
            "families of related layers",
            "n 500, k 4, r 4, s 0.03, layers 60, families 4, family-size 6, missing 0.2, delta 0.5",
            Layers::draw),
    TRIANGLES("no association: separate triangles", "n 120, k 4, delta 0", NullDesigns::triangles),
    CLIQUES("separate cliques of four", "n 120, k 4, delta 0", NullDesigns::cliques),
    STARS("separate stars of five", "n 120, k 4, delta 0", NullDesigns::stars),
    PATHS("separate paths of four", "n 120, k 4, delta 0", NullDesigns::paths),
    TREES("one binary tree in each view", "n 127, k 4, delta 0", NullDesigns::trees),
    RINGS("one ring in each view", "n 120, k 4, delta 0", NullDesigns::rings),
    NO_COMMUNITIES("every pair equally likely", "n 120, k 4, s 0.05, delta 0", NullDesigns::noCommunities),
    REPEATED_ROWS("two tables of a cube's corners", "n 120, k 4, delta 0", NullDesigns::repeatedRows),
    COUNTS("communities only in counts", "n 400, k 3, r 2, s 0.05, strengths 0, delta 0.35", WeightedDesigns::counts),
    SIGNS("only in signs", "n 400, k 3, r 3, s 0.05, strengths 0, delta 0.35", WeightedDesigns::signs),
    AMOUNTS(
            "only in heavy-tailed amounts",
            "n 400, k 3, r 15, s 0.05, sigma 2, strengths 0, delta 0.35",
            WeightedDesigns::amounts),
    CORRELATIONS(
            "in a complete correlation matrix",
            "n 400, k 3, s 1, sigma 2, strengths 0, delta 0.35",
            WeightedDesigns::correlations),
    HIERARCHY(
            "only in direction, downwards",
            "n 400, k 3, r 5, s 0.05, strengths 0, delta 0.35",
            WeightedDesigns::hierarchy),
    CYCLE(
            "only in direction, round a ring",
            "n 400, k 3, r 5, s 0.05, strengths 0, delta 0.35",
            WeightedDesigns::cycle),
    NOISY_WEIGHTS(
            "sbm with random weights",
            "n 1000, k 6, r 2, s 0.02, strengths 0, delta 0.5",
            WeightedDesigns::noisyWeights),
    NOISY_DIRECTIONS(
            "sbm with random directions",
            "n 1000, k 6, r 2, s 0.02, strengths 0, delta 0.5",
            WeightedDesigns::noisyDirections);

    private final String summary;
    private final String defaults;

    // Each is a reference to a static method.
    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<Generator, SimulatedData> drawing;

    Design(String summary, String defaults, Function<Generator, SimulatedData> drawing) {
        this.summary = summary;
        this.defaults = defaults;
        this.drawing = drawing;
    }

    /** A few words for the help. */
    public String summary() {
        return summary;
    }

    /** Such as "n 50, k 2". */
    public String defaults() {
        return defaults;
    }

    SimulatedData draw(Generator generator) {
        return drawing.apply(generator);
    }
}
