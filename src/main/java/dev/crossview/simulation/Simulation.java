package dev.crossview.simulation;

import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.Settings;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A design and its parameters. Immutable: each {@code with} method returns a changed copy. */
public final class Simulation {
    private final Design design;
    private final int n;
    private final int k;
    private final @Nullable Double r;
    private final double s;
    private final double delta;
    private final @Nullable Double sigma;

    private Simulation(
            Design design, int n, int k, @Nullable Double r, double s, double delta, @Nullable Double sigma) {
        this.design = design;
        this.n = n;
        this.k = k;
        this.r = r;
        this.s = s;
        this.delta = delta;
        this.sigma = sigma;
    }

    /** A design with one of the paper's settings. Those that study false positives have Δ = 0, the others 0.5. */
    public static Simulation of(Design design) {
        return switch (design) {
            case SBM, DCSBM -> new Simulation(design, 1000, 6, 2.0, 0.02, 0.5, null);
            case SBM_FEATURES, DCSBM_FEATURES -> new Simulation(design, 500, 3, 2.0, 0.015, 0.5, 6.0);
            // The density at which θ is the paper's: its mean of 0.5, times the squared mean popularity.
            case SHARED_POPULARITY -> new Simulation(design, 50, 2, null, 0.12005, 0, null);
            case UNBALANCED -> new Simulation(design, 1000, 6, 2.5, 0.025, 0.5, null);
            case HEAVY_TAILS -> new Simulation(design, 1000, 3, 3.0, 0.008, 0, 1.3);
        };
    }

    /** The number of nodes. */
    public Simulation withN(int nodes) {
        Limit.NODES.require(Settings.inRange("n", nodes, 2, Integer.MAX_VALUE), "--n asks for");
        return new Simulation(design, nodes, k, r, s, delta, sigma);
    }

    /** The number of communities in each view. */
    public Simulation withK(int communities) {
        if (design == Design.SHARED_POPULARITY || design == Design.UNBALANCED) {
            require(communities == k, "k", communities, k + " in the design " + Settings.spelling(design));
        }
        int most = design.hasFeatures() ? GaussianFeatures.MAX_CLUSTERS : (int) Limit.COMMUNITIES.value();
        return new Simulation(design, n, Settings.inRange("k", communities, 2, most), r, s, delta, sigma);
    }

    /** The strength of the communities: an edge is 2r times as likely within one as between two. */
    public Simulation withR(double strength) {
        requireUsed("r", r);
        require(strength > 0 && strength <= 1e9, "r", strength, "above 0 and at most 1e9");
        return new Simulation(design, n, k, strength, s, delta, sigma);
    }

    /** The expected share of pairs that are joined, before probabilities above 1 are capped. */
    public Simulation withS(double density) {
        require(density > 0 && density <= 1, "s", density, "above 0 and at most 1");
        return new Simulation(design, n, k, r, density, delta, sigma);
    }

    /** The association, from 0 for independent communities to 1 for the design's strongest. */
    public Simulation withDelta(double association) {
        require(association >= 0 && association <= 1, "delta", association, "from 0 to 1");
        return new Simulation(design, n, k, r, s, association, sigma);
    }

    /** The standard deviation of the features around their means, or of the log popularities. */
    public Simulation withSigma(double deviation) {
        requireUsed("sigma", sigma);
        int most = design.hasFeatures() ? 1_000_000 : 10;
        require(deviation > 0 && deviation <= most, "sigma", deviation, "above 0 and at most " + most);
        return new Simulation(design, n, k, r, s, delta, deviation);
    }

    private void requireUsed(String name, @Nullable Double current) {
        if (current == null) {
            throw new InputException(
                    "BAD_OPTION", "--" + name + " does not apply to the design " + Settings.spelling(design) + ".");
        }
    }

    private static void require(boolean valid, String name, Number value, String expected) {
        if (!valid) {
            throw Settings.invalid(name, value.toString(), expected);
        }
    }

    /** Draws one data set, in time linear in its edges. The same seed gives the same data. */
    public SimulatedData draw(long seed) {
        if (k > n) {
            throw new InputException("BAD_OPTION", "--k is " + k + ", which is more than the " + n + " nodes.");
        }
        Limit.EDGES.require((long) (s * n * (n - 1) / 2), "--n and --s ask for");
        return new Generator(this, seed).draw();
    }

    public Design design() {
        return design;
    }

    public int n() {
        return n;
    }

    public int k() {
        return k;
    }

    public double delta() {
        return delta;
    }

    double r() {
        return r == null ? Double.NaN : r;
    }

    double s() {
        return s;
    }

    double sigma() {
        return sigma == null ? Double.NaN : sigma;
    }

    /** The parameters that this design uses, by the names of their command-line flags. */
    public Map<String, Number> parameters() {
        Map<String, Number> parameters = new LinkedHashMap<>();
        parameters.put("n", n);
        parameters.put("k", k);
        if (r != null) {
            parameters.put("r", r);
        }
        parameters.put("s", s);
        if (sigma != null) {
            parameters.put("sigma", sigma);
        }
        parameters.put("delta", delta);
        return parameters;
    }
}
