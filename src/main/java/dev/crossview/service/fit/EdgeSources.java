package dev.crossview.service.fit;

import static dev.crossview.service.fit.SourceReader.invalid;

import dev.crossview.event.avro.Source;
import dev.crossview.io.ReadOptions;
import dev.crossview.view.Cleaning;
import dev.crossview.view.EdgeType;
import dev.crossview.view.EdgeType.Weighting;
import dev.crossview.view.Network;
import dev.crossview.view.NetworkBuilder;
import dev.crossview.view.Phrases;
import dev.crossview.view.SourcedView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The weights and direction of the edges in a source. */
final class EdgeSources {
    private static final String WEIGHTED = "weighted";
    private static final String DISTANCES = "distances";
    private static final String DIRECTED = "directed";

    private EdgeSources() {}

    /** Adds the reading options that give edges this type. A stored view has its own. */
    static Source readAs(Source source, EdgeType type) {
        if (source.getStored() != null) {
            return source;
        }
        Map<String, String> read = new HashMap<>(source.getRead());
        if (type.weighted()) {
            read.put(type.weighting() == Weighting.DISTANCES ? DISTANCES : WEIGHTED, "true");
        }
        if (type.directed()) {
            read.put(DIRECTED, "true");
        }
        return new Source(
                source.getText(),
                source.getEdges(),
                source.getIds(),
                source.getFile(),
                source.getUpload(),
                null,
                source.getFileName(),
                read,
                source.getWeights());
    }

    /** The network of the edges that an event lists. */
    static SourcedView inline(Source source) {
        EdgeType type = typeOf(ReadOptions.defaults().with(source.getRead()).asMap());
        List<List<String>> edges = source.getEdges();
        List<Double> weights = source.getWeights();
        if (weights != null && !type.weighted()) {
            throw invalid("'weights' is only for edges that are added to, or reweighed in, a view read as 'weighted'.");
        }
        if (weights == null ? type.weighting() == Weighting.DISTANCES : weights.size() != edges.size()) {
            throw invalid("'weights' needs one number for each of the " + Phrases.count(edges.size(), "edge") + ".");
        }
        NetworkBuilder builder = Network.builder(type);
        long zeros = 0;
        for (int row = 0; row < edges.size(); row++) {
            List<String> edge = edges.get(row);
            if (edge.size() != 2 || edge.stream().anyMatch(String::isBlank)) {
                throw invalid("An edge is a pair of node ids, not [" + Phrases.some(edge, 4) + "].");
            }
            double weight = weights == null ? 1 : weights.get(row);
            zeros += weight == 0 && type.weighting() == Weighting.WEIGHTS ? 1 : 0;
            builder.addEdge(edge.get(0), edge.get(1), weight);
        }
        SourcedView view = SourcedView.of(builder.build());
        Cleaning merged = builder.cleaning();
        return new SourcedView(
                view.view(),
                view.sha256(),
                new Cleaning(merged.selfLoops(), merged.repeatedEdges(), merged.reversedEdges(), 0, zeros, 0, 0),
                List.of());
    }

    private static EdgeType typeOf(Map<String, String> read) {
        if (!Set.of(WEIGHTED, DISTANCES, DIRECTED).containsAll(read.keySet())) {
            throw invalid(
                    "Reading options apply only to a text, a file or an upload, but for weighted, distances and directed.");
        }
        Weighting weighting = "true".equals(read.get(DISTANCES))
                ? Weighting.DISTANCES
                : "true".equals(read.get(WEIGHTED)) ? Weighting.WEIGHTS : Weighting.NONE;
        return new EdgeType(weighting, "true".equals(read.get(DIRECTED)));
    }
}
