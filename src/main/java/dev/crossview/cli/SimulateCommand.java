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
            LayerFiles.write(sample, directory, out());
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
        NodeIds nodes = network.nodes();
        EdgeType type = network.edgeType();
        int connected = 0;
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(type.weighted() ? "source\ttarget\tweight\n" : "source\ttarget\n");
            for (int node = 0; node < nodes.size(); node++) {
                connected += Math.min(1, network.degree(node));
                for (int edge = network.offsets()[node]; edge < network.offsets()[node + 1]; edge++) {
                    double weight = network.weightAt(edge);
                    if (type.directed() ? !Double.isNaN(weight) : network.neighbours()[edge] > node) {
                        out.write(nodes.get(node) + "\t" + nodes.get(network.neighbours()[edge])
                                + (type.weighted() ? "\t" + weight : "") + "\n");
                    }
                }
            }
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

    /** Labels are words, so that no reader can take them for numbers or probabilities. */
    private void writeLabels(String name, NodeIds nodes, int[] labels) throws IOException {
        Path file = directory.resolve(name);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("node,community\n");
            for (int node = 0; node < labels.length; node++) {
                out.write(nodes.get(node) + ",c" + (labels[node] + 1) + "\n");
            }
        }
        announce(file, "the true communities of " + Phrases.count(labels.length, "node"));
    }

    private void announce(Path file, String content) {
        out().println(file + ": " + content);
    }
}
