package dev.crossview.cli;

import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.EdgeType;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.InputException;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Phrases;
import dev.crossview.view.View;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes one simulated data set in the formats that 'run' reads. */
@Command(name = "simulate", description = "Write simulated views and their true communities.")
@SuppressWarnings("NullAway.Init")
final class SimulateCommand extends Subcommand {
    @Mixin
    private DesignFlags design;

    @Option(
            names = "--delta",
            paramLabel = "D",
            order = 15,
            description = "Association, from 0 (independent communities) to 1.")
    private @Nullable Double delta;

    @Option(names = "--seed", paramLabel = "N", order = 20, description = "Default: 1.")
    private long seed = 1;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            order = 21,
            description =
                    "Gets view1 and view2, as .tsv or .csv, labels1.csv and labels2.csv; or layers.tsv, families.csv and labels.csv.")
    private Path directory;

    @Override
    public Integer call() throws IOException {
        Simulation simulation = design.simulation();
        SimulatedData sample = (delta == null ? simulation : simulation.withDelta(delta)).draw(seed);
        try {
            Files.createDirectories(directory);
        } catch (IOException e) {
            throw new InputException("BAD_OPTION", "--out cannot make the directory '" + directory + "'.", e);
        }
        if (sample.isLayered()) {
            writeLayers(sample);
            return 0;
        }
        writeView("view1", sample.views().get(0));
        writeView("view2", sample.second());
        writeLabels("labels1.csv", sample.second().nodes(), sample.firstLabels());
        writeLabels("labels2.csv", sample.second().nodes(), sample.secondLabels());
        return 0;
    }

    private void writeView(String name, View view) throws IOException {
        if (view instanceof Network network) {
            writeEdges(directory.resolve(name + ".tsv"), network);
        } else {
            writeFeatures(directory.resolve(name + ".csv"), (FeatureTable) view);
        }
    }

    private void writeEdges(Path file, Network network) throws IOException {
        EdgeType type = network.edgeType();
        long connected =
                Arrays.stream(network.degrees()).filter(degree -> degree > 0).count();
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(type.weighted() ? "source\ttarget\tweight\n" : "source\ttarget\n");
            writeEdgeRows(out, "", network);
        }
        announce(
                file,
                Phrases.count(network.edgeCount(), "edge") + " among " + Phrases.count(connected, "node")
                        + (type.weighted()
                                ? "; read it with --weighted"
                                : type.directed() ? "; read it with --directed" : ""));
    }

    private void writeFeatures(Path file, FeatureTable table) throws IOException {
        int width = table.columns().size();
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("node," + String.join(",", table.columns()) + "\n");
            for (int node = 0; node < table.nodes().size(); node++) {
                out.write(table.nodes().get(node));
                for (int column = 0; column < width; column++) {
                    out.write("," + table.values()[node * width + column]);
                }
                out.write('\n');
            }
        }
        announce(
                file,
                Phrases.count(width, "column") + " for "
                        + Phrases.count(table.nodes().size(), "node"));
    }

    private void writeLabels(String name, NodeIds nodes, int[] labels) throws IOException {
        Path file = directory.resolve(name);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("node,community\n");
            writeLabelRows(out, "", nodes, labels);
        }
        announce(file, "the true communities of " + Phrases.count(labels.length, "node"));
    }

    /** All layers go into one file, with their true families and communities beside it. */
    private void writeLayers(SimulatedData sample) throws IOException {
        Path edgeFile = directory.resolve("layers.tsv");
        Path familyFile = directory.resolve("families.csv");
        Path labelFile = directory.resolve("labels.csv");
        List<String> names = sample.layerNames();
        long edgeCount = 0;
        try (Writer edges = Files.newBufferedWriter(edgeFile);
                Writer families = Files.newBufferedWriter(familyFile);
                Writer labels = Files.newBufferedWriter(labelFile)) {
            edges.write("layer\tsource\ttarget\n");
            families.write("layer,family\n");
            labels.write("node,layer,community\n");
            for (int layer = 0; layer < names.size(); layer++) {
                Network network = (Network) sample.views().get(layer);
                int family = sample.families().get(layer);
                families.write(
                        names.get(layer) + (family == SimulatedData.NO_FAMILY ? ",none" : ",f" + (family + 1)) + "\n");
                writeEdgeRows(edges, names.get(layer) + "\t", network);
                writeLabelRows(
                        labels,
                        "," + names.get(layer),
                        network.nodes(),
                        sample.labels().get(layer));
                edgeCount += network.edgeCount();
            }
        }
        announce(edgeFile, Phrases.count(edgeCount, "edge") + " in " + Phrases.count(names.size(), "layer"));
        announce(familyFile, "the true family of each layer");
        announce(labelFile, "the true communities in each layer");
    }

    private static void writeEdgeRows(Writer out, String start, Network network) throws IOException {
        NodeIds nodes = network.nodes();
        boolean weighted = network.edgeType().weighted();
        network.forEachEdge((from, to, weight) ->
                out.write(start + nodes.get(from) + "\t" + nodes.get(to) + (weighted ? "\t" + weight : "") + "\n"));
    }

    /** Labels are words, so that no reader can take them for numbers or probabilities. */
    private static void writeLabelRows(Writer out, String afterId, NodeIds nodes, int[] labels) throws IOException {
        for (int node = 0; node < labels.length; node++) {
            out.write(nodes.get(node) + afterId + ",c" + (labels[node] + 1) + "\n");
        }
    }

    private void announce(Path file, String content) {
        out().println(file + ": " + content);
    }
}
