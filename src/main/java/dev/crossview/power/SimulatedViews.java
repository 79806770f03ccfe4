package dev.crossview.power;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.study.FittedPair;
import dev.crossview.fit.FitOptions;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.Network;
import dev.crossview.view.Settings;
import dev.crossview.view.View;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/**
 * Draws each replicate from a design, and fits it anew.
 *
 * @param fitOptions how all views are fitted
 * @param plain whether to drop the weights and directions that the design draws
 */
public record SimulatedViews(Simulation simulation, FitOptions fitOptions, boolean plain) implements Experiment {
    public SimulatedViews(Simulation simulation, FitOptions fitOptions) {
        this(simulation, fitOptions, false);
    }

    @Override
    public Verdicts analyse(double delta, long dataSeed, Options options, int index) {
        SimulatedData sample = simulation.withDelta(delta).draw(dataSeed);
        List<NamedView> views = List.of(
                NamedView.of("view1", asRead(sample.views().get(0))).fittedWith(fitOptions),
                NamedView.of("view2", asRead(sample.views().get(1))).fittedWith(fitOptions));
        long seed = Seeds.derive(options.seed(), "replicate analysis", index);
        FittedPair pair = new FittedPair(views, null, options.withSeed(seed), ThreadPool.SERIAL);
        return new Verdicts(pair.rejects(PowerStudy.LEVEL), pair.k(), pair.warnings());
    }

    View asRead(View view) {
        return plain && view instanceof Network network ? network.plain() : view;
    }

    @Override
    public String title() {
        return parameters().entrySet().stream()
                .map(parameter -> parameter.getKey() + " = " + PowerCurve.plain(parameter.getValue()))
                .collect(Collectors.joining(
                        ", ", Settings.spelling(simulation.design()) + (plain ? ", plain: " : ": "), ""));
    }

    @Override
    public String describeK() {
        OptionalInt k = fitOptions.k();
        return k.isPresent() ? "K = " + k.getAsInt() : "K estimated";
    }

    @Override
    public Map<String, Object> fields() {
        OptionalInt k = fitOptions.k();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("design", Settings.spelling(simulation.design()));
        fields.put("parameters", parameters());
        if (plain) {
            fields.put("plain", true);
        }
        fields.put("options", Map.of("fit-k", k.isPresent() ? Integer.toString(k.getAsInt()) : "auto"));
        return fields;
    }

    private Map<String, Number> parameters() {
        Map<String, Number> parameters = simulation.parameters();
        parameters.remove("delta");
        return parameters;
    }
}
