package dev.crossview.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.event.Sources;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.AddEdges;
import dev.crossview.event.avro.Kind;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.RemoveEdges;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.ReweighEdges;
import dev.crossview.event.avro.SetView;
import dev.crossview.inference.Method;
import dev.crossview.report.HtmlReport;
import dev.crossview.report.TextReport;
import dev.crossview.service.client.StoredResults;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.EdgeType;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WeightedChangesTest {
    private static final SimulatedData SAMPLE = Simulation.of(Design.COUNTS)
            .withN(90)
            .withK(2)
            .withS(0.3)
            .withDelta(0)
            .draw(1);
    private static final Options OPTIONS =
            Options.defaults().withPermutations(39).withMethods(Method.P2LRT, Method.ADAPTIVE);

    private final Map<List<String>, Double> weights = new HashMap<>();
    private Brokerless services;

    @BeforeEach
    void publish(@TempDir Path store) {
        Network network = SAMPLE.first();
        for (List<String> edge : Cases.edges(network)) {
            weights.put(
                    edge,
                    network.weight(
                            network.nodes().indexOf(edge.get(0)),
                            network.nodes().indexOf(edge.get(1))));
        }
        services = new Brokerless(store, Map.of());
        services.send("first", current());
        settle();
    }

    @Test
    void editsGiveTheResultOfTheEditedNetwork() {
        List<List<String>> edges = Cases.edges(SAMPLE.first());
        List<String> back =
                edges.get(0).stream().sorted(Comparator.reverseOrder()).toList();
        String row = String.join(",", edges.get(1));
        weights.merge(edges.get(1), 7.5, Double::sum);
        weights.put(back, 3.0);
        weights.put(edges.get(2), 40.0);
        weights.remove(edges.get(0));

        services.send(
                "edits",
                new AddEdges("a", Sources.text("from,to,weight\n" + row + ",7\n" + row + ",0.5\n", Map.of())),
                new AddEdges("a", Sources.edges(List.of(back, back, back))),
                new ReweighEdges("a", Sources.edges(List.of(edges.get(2)), List.of(40.0))),
                new RemoveEdges("a", Sources.edges(List.of(edges.get(0)))));
        settle();

        ResultEvent last = services.results().get(1);
        assertThat(Cases.essence(last, services.store()))
                .isEqualTo(Cases.essence(current().direct()));
        assertThat(TextReport.render(StoredResults.result(last, services.store())))
                .contains("weighted, directed, fitted by edge size and direction");
        assertThat(HtmlReport.render(StoredResults.result(last, services.store())))
                .contains("A network, weighted, directed, that joins", "classes of edge size");
    }

    @Test
    void aChangeThatWouldLoseAWeightIsRejected() {
        List<List<String>> edge = List.of(List.of("n01", "n02"));
        Map<String, String> none = Map.of();
        Map<Object, String> reasons = Map.of(
                new ReweighEdges("a", Sources.edges(edge)),
                "need 'weights'",
                new ReweighEdges("a", Sources.text("from,to\nn01,n02\n", none)),
                "have no weights",
                new ReweighEdges("a", Sources.edges(edge, List.of(0.0))),
                "Remove the edge instead",
                new AddEdges("a", Sources.edges(edge, List.of(1.0, 2.0))),
                "one number for each",
                new AddEdges("a", Sources.edges(edge, List.of(Double.NaN))),
                "no finite number",
                new AddEdges("a", Sources.text("from,to,weight\nn01,n02,2\nn01,n03,NA\n", none)),
                "must have all its weights",
                new RemoveEdges("a", Sources.text("from,to,weight\nn01,n02,2\nn01,n03,0\n", none)),
                "would remove none",
                new SetView("c", Kind.NETWORK, Sources.edges(edge, List.of(2.0)), none),
                "read as 'weighted'");

        reasons.forEach((change, reason) -> {
            services.send(reason, change);
            settle();
            List<Receipt> receipts = services.sent(Topic.RECEIPTS, Receipt.class);
            assertThat(receipts.get(receipts.size() - 1).getError().getMessage())
                    .contains(reason);
        });
        assertThat(services.results()).hasSize(1);
    }

    private void settle() {
        services.run();
        services.pass(Duration.ofSeconds(1));
        services.run();
    }

    private Cases.Case current() {
        NetworkBuilder builder = Network.builder(new EdgeType(EdgeType.Weighting.WEIGHTS, true));
        weights.forEach((edge, weight) -> builder.addEdge(edge.get(0), edge.get(1), weight));
        return new Cases.Case(List.of(NamedView.of("a", builder.build()), NamedView.of("b", SAMPLE.second())), OPTIONS);
    }
}
