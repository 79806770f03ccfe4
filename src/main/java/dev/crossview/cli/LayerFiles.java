package dev.crossview.cli;

import dev.crossview.simulation.SimulatedData;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Phrases;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes simulated layers into one file, and their true families and communities beside it. */
final class LayerFiles {
    private LayerFiles() {}

    static void write(SimulatedData sample, Path directory, PrintWriter announcements) throws IOException {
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
                writeLayer(names.get(layer), network, sample.labels().get(layer), edges, labels);
                edgeCount += network.edgeCount();
            }
        }
        announcements.println(
                edgeFile + ": " + Phrases.count(edgeCount, "edge") + " in " + Phrases.count(names.size(), "layer"));
        announcements.println(familyFile + ": the true family of each layer");
        announcements.println(labelFile + ": the true communities in each layer");
    }

    private static void writeLayer(String name, Network network, int[] communities, Writer edges, Writer labels)
            throws IOException {
        NodeIds nodes = network.nodes();
        for (int node = 0; node < nodes.size(); node++) {
            labels.write(nodes.get(node) + "," + name + ",c" + (communities[node] + 1) + "\n");
            for (int end = network.offsets()[node]; end < network.offsets()[node + 1]; end++) {
                if (network.neighbours()[end] > node) {
                    edges.write(name + "\t" + nodes.get(node) + "\t" + nodes.get(network.neighbours()[end]) + "\n");
                }
            }
        }
    }
}
