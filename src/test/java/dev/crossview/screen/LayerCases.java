package dev.crossview.screen;

import dev.crossview.analysis.NamedView;
import dev.crossview.event.ScreenJson;
import dev.crossview.service.Cases;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.Parameter;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.MembershipTable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small sets of layers with planted families. */
public final class LayerCases {
    private LayerCases() {}

    /** Two families of three among ten layers, which each lack a fifth of 120 nodes. */
    public static SimulatedData planted(long seed) {
        return Simulation.of(Design.LAYERS)
                .with(Parameter.N, "120")
                .with(Parameter.K, "3")
                .with(Parameter.R, "12")
                .with(Parameter.S, "0.12")
                .with(Parameter.DELTA, "0.9")
                .with(Parameter.LAYERS, "10")
                .with(Parameter.FAMILIES, "2")
                .with(Parameter.FAMILY_SIZE, "3")
                .draw(seed);
    }

    public static List<NamedView> views(SimulatedData data) {
        return IntStream.range(0, data.views().size())
                .mapToObj(layer ->
                        NamedView.of(data.layerNames().get(layer), data.views().get(layer)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** All of a screen, to the last digit, but for fit reuse and the hashes of files. */
    public static String essence(ScreenResult result) {
        StringWriter json = new StringWriter();
        try {
            ScreenJson.write("screen", 1, result, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Cases.essence(json.toString());
    }

    /** Labels of the nodes numbered {@code from} up to {@code to}. */
    public static NamedView labels(String name, int from, int to, IntUnaryOperator label) {
        Map<String, String> labels = new HashMap<>();
        IntStream.range(from, to).forEach(node -> labels.put("n" + node, "c" + label.applyAsInt(node)));
        return NamedView.of(name, MembershipTable.ofLabels(labels));
    }
}
