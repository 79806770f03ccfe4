package dev.crossview.benchmark;

import dev.crossview.event.Sources;
import dev.crossview.event.avro.RemoveEdges;
import dev.crossview.event.avro.ScreenSummary;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.screen.LayerCases;
import dev.crossview.service.Cases;
import dev.crossview.service.Deployment;
import dev.crossview.service.TemporaryDirectory;
import dev.crossview.service.client.ChangeBuilder;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.Parameter;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.Network;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * {@code bin/benchmark Screens [LAYERS [METHOD]]}: one screen of layers of 2,000 nodes on roles in this process, and then
 * the same after one layer is replaced. With the default of 300 layers, 2% of the pairs are related.
 */
public final class Screens {
    private Screens() {}

    /** As many families of seven as fit. */
    static SimulatedData large(int layers, long seed) {
        return Simulation.of(Design.LAYERS)
                .with(Parameter.N, "2000")
                .with(Parameter.S, "0.0075")
                .with(Parameter.LAYERS, Integer.toString(layers))
                .with(Parameter.FAMILIES, Integer.toString(layers / 7))
                .with(Parameter.FAMILY_SIZE, "7")
                .draw(seed);
    }

    public static void main(String[] args) throws Exception {
        int layers = args.length > 0 ? Integer.parseInt(args[0]) : 300;
        String method = args.length > 1 ? args[1] : "adaptive";
        try (TemporaryDirectory store = TemporaryDirectory.create();
                Deployment deployment = Deployment.withAllRoles(store.path(), Map.of("settle", "0"))) {
            List<Object> changes = new ArrayList<>(List.of(new SetOptions(Map.of("screen", "true", "method", method))));
            SimulatedData data = large(layers, 1);
            LayerCases.views(data).forEach(view -> changes.add(ChangeBuilder.setView(view, deployment.store())));
            time("The whole screen", deployment, changes.toArray());

            for (int layer = 0; layer < 3; layer++) {
                List<List<String>> edges = Cases.edges((Network) data.views().get(layer));
                time(
                        "100 edges fewer in one layer",
                        deployment,
                        new RemoveEdges(data.layerNames().get(layer), Sources.edges(edges.subList(0, 100))));
            }
        }
        System.out.println(Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .collect(Collectors.joining()));
        System.exit(0);
    }

    private static void time(String what, Deployment deployment, Object... changes) {
        double cpu = cpuSeconds();
        long start = System.nanoTime();
        ScreenSummary screen = deployment.change("layers", changes).result().getScreen();
        System.out.printf(
                Locale.ROOT,
                "%s: %.1f s, %.1f s of CPU; %,d of %,d pairs related; %,d permutations, 1/%.0f of 9,999 a pair%n",
                what,
                (System.nanoTime() - start) / 1e9,
                cpuSeconds() - cpu,
                screen.getRelated(),
                screen.getTested(),
                screen.getPermutations(),
                9999.0 * screen.getTested() / screen.getPermutations());
    }

    private static double cpuSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }
}
