package dev.crossview.service;

import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.Watch;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.Sources;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Kind;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.event.avro.SetView;
import dev.crossview.event.avro.Status;
import dev.crossview.fit.FitOptions;
import dev.crossview.inference.Method;
import dev.crossview.screen.LayerCases;
import dev.crossview.service.client.StoredResults;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.store.Store;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Simulated analyses, and how their results are compared. */
public final class Cases {
    private Cases() {}

    public record Case(List<NamedView> views, Options options) {
        public Result direct() {
            return Crossview.of(views).withOptions(options).run().result();
        }

        public Case with(Options changed) {
            return new Case(views, changed);
        }

        /** An event whose sender needs no store. The views must be networks. */
        public DatasetEvent asText(String dataset) {
            List<Object> changes = new ArrayList<>(List.of(new SetOptions(options.given())));
            views.forEach(view -> {
                String edges = edges((Network) view.source().view()).stream()
                        .map(edge -> String.join("\t", edge) + "\n")
                        .collect(Collectors.joining());
                changes.add(new SetView(
                        view.name(),
                        Kind.NETWORK,
                        Sources.text(edges, Map.of()),
                        view.fitOptions().asMap()));
            });
            return new DatasetEvent(dataset, "first", changes);
        }

        public DatasetEvent event(Deployment deployment, String dataset) {
            return deployment.event(dataset, views, options);
        }
    }

    /** Independent views, so that the p-value is not extreme and a batch that is lost or doubled changes it. */
    public static Case networks(long seed, int nodes, int permutations) {
        SimulatedData sample = Simulation.of(Design.SBM)
                .withN(nodes)
                .withK(3)
                .withR(4)
                .withS(Math.min(0.1, 15.0 / nodes))
                .withDelta(0)
                .draw(seed);
        FitOptions three = FitOptions.defaults().withK(3);
        return new Case(
                List.of(
                        NamedView.of("a", sample.first()).fittedWith(three),
                        NamedView.of("b", sample.second()).fittedWith(three)),
                Options.defaults().withPermutations(permutations));
    }

    /** So many views of random labels, tested two at a time. It takes next to no computing. */
    public static Case pairwise(int views, int permutations) {
        List<NamedView> named = IntStream.range(0, views)
                .mapToObj(view -> {
                    int[] labels = new Random(view).ints(100, 0, 3).toArray();
                    return LayerCases.labels("v" + view, 0, labels.length, node -> labels[node]);
                })
                .toList();
        return new Case(
                named,
                Options.defaults()
                        .withPermutations(permutations)
                        .withPairwise(true)
                        .withMethods(Method.G_TEST));
    }

    /** All of a result, to the last digit, but for what may differ: fit reuse, the hashes of files, the watch and the build. */
    public static String essence(Result result) {
        return essence(ResultEvents.json("any", 1, result));
    }

    public static String essence(String json) {
        return json.replaceAll("\"watchedPValue\":[^,}]+", "")
                .replaceAll(",?\\{\"code\":\"" + Watch.NEEDS_PERMUTATIONS + "[^}]+}", "")
                .replace("\"fitReused\":true", "\"fitReused\":false")
                .replaceAll("\"version\":\"[^\"]+\"", "")
                .replaceAll("sha256:\\p{XDigit}+", "");
    }

    public static String essence(ResultEvent event, Store store) {
        if (event.getScreen() != null) {
            return LayerCases.essence(StoredResults.screen(event, store));
        }
        return event.getStatus() == Status.COMPLETED ? essence(StoredResults.result(event, store)) : event.toString();
    }

    public static List<MembershipTable> memberships(ResultEvent event, Store store) {
        return List.copyOf(Analysis.of(StoredResults.result(event, store), StoredResults.fits(event, store))
                .memberships());
    }

    /** Each edge once, as a pair of ids. */
    public static List<List<String>> edges(Network network) {
        List<List<String>> edges = new ArrayList<>();
        for (int node = 0; node < network.nodes().size(); node++) {
            for (int at = network.offsets()[node]; at < network.offsets()[node + 1]; at++) {
                if (node < network.neighbours()[at]) {
                    edges.add(List.of(network.nodes().get(node), network.nodes().get(network.neighbours()[at])));
                }
            }
        }
        return edges;
    }

    public static Network network(Collection<List<String>> edges) {
        NetworkBuilder builder = Network.builder();
        edges.forEach(edge -> builder.addEdge(edge.get(0), edge.get(1)));
        return builder.build();
    }
}
