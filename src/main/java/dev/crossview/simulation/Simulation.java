package dev.crossview.simulation;

import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.Settings;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** A design and its parameters. Immutable: each {@code with} method returns a changed copy. */
public final class Simulation {
    private final Design design;
    private final Map<Parameter, Number> values;

    private Simulation(Design design, Map<Parameter, Number> values) {
        this.design = design;
        this.values = values;
    }

    /** A design with its defaults. */
    public static Simulation of(Design design) {
        Map<Parameter, Number> values = new EnumMap<>(Parameter.class);
        for (String setting : design.defaults().split(", ", -1)) {
            String[] words = setting.split(" ", 2);
            Parameter parameter = Parameter.named(words[0]);
            values.put(parameter, parameter.option().parser().apply(words[1]));
        }
        return new Simulation(design, values);
    }

    /** Refuses a parameter that the design does not take, and a value that no design takes. */
    public Simulation with(Parameter parameter, String text) {
        if (!values.containsKey(parameter)) {
            throw new InputException(
                    "BAD_OPTION",
                    "--" + parameter.option().name() + " does not apply to the design " + Settings.spelling(design)
                            + ".");
        }
        Map<Parameter, Number> changed = new EnumMap<>(values);
        changed.put(parameter, parameter.option().parser().apply(text));
        return new Simulation(design, changed);
    }

    public Simulation withN(int nodes) {
        return with(Parameter.N, Integer.toString(nodes));
    }

    public Simulation withK(int communities) {
        return with(Parameter.K, Integer.toString(communities));
    }

    public Simulation withR(double strength) {
        return with(Parameter.R, Double.toString(strength));
    }

    /** The expected share of pairs that are joined, before probabilities above 1 are capped. */
    public Simulation withS(double density) {
        return with(Parameter.S, Double.toString(density));
    }

    public Simulation withDelta(double association) {
        return with(Parameter.DELTA, Double.toString(association));
    }

    public Simulation withSigma(double deviation) {
        return with(Parameter.SIGMA, Double.toString(deviation));
    }

    /** Draws one data set, in time linear in its edges. The same seed gives the same data. */
    public SimulatedData draw(long seed) {
        Limit.NODES.require(n(), "--n asks for");
        if (k() > n()) {
            throw new InputException("BAD_OPTION", "--k is " + k() + ", which is more than the " + n() + " nodes.");
        }
        double density = values.getOrDefault(Parameter.S, 0).doubleValue();
        Limit.EDGES.require((long) (density * n() * (n() - 1) / 2), "--n and --s ask for");
        return design.draw(new Generator(this, seed));
    }

    public Design design() {
        return design;
    }

    public int n() {
        return get(Parameter.N).intValue();
    }

    public int k() {
        return get(Parameter.K).intValue();
    }

    public double delta() {
        return get(Parameter.DELTA).doubleValue();
    }

    Number get(Parameter parameter) {
        return Objects.requireNonNull(values.get(parameter), "the design's defaults lack a parameter that it uses");
    }

    /** The parameters that this design uses, by the names of their command-line flags. */
    public Map<String, Number> parameters() {
        Map<String, Number> parameters = new LinkedHashMap<>();
        values.forEach((parameter, value) -> parameters.put(parameter.option().name(), value));
        return parameters;
    }
}
