package dev.crossview.benchmark;

import dev.crossview.Shared;
import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.io.ViewReader;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Time and memory of the same files with and without {@code --weighted --directed}. Weights, flow and reciprocity all
 * follow the communities, which is the dearest case. The files stay in {@code target/weighted}.
 */
final class WeightedSpeed {
    private static final Path DIRECTORY = Path.of("target", "weighted");

    private WeightedSpeed() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Files.createDirectories(DIRECTORY);
        for (String file : List.of("hint-binary.tsv", "humap-cocomplex.tsv")) {
            Network network = (Network)
                    ViewReader.network(Shared.path("data/human/" + file)).view();
            write("human" + (file.startsWith("hint") ? 1 : 2), network, communities(network));
        }
        SimulatedData large =
                Simulation.of(Design.DCSBM).withN(100_000).withR(3).withS(2e-4).draw(1);
        write("large1", large.first(), large.firstLabels());
        write("large2", (Network) large.second(), large.secondLabels());
        for (String pair : List.of("human", "large")) {
            for (String test : arguments.length > 0
                    ? arguments
                    : new String[] {"--fit=paper", "--fit=refined", "--method=adaptive"}) {
                System.out.println(pair + " " + test);
                System.out.println("  plain: " + run(pair, test, List.of()));
                System.out.println("  flags: " + run(pair, test, List.of("--weighted", "--directed")));
            }
        }
    }

    private static Usage run(String pair, String test, List<String> flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("run", "--direct", "--permutations=199", test));
        for (int view = 1; view <= 2; view++) {
            command.add("--network=" + DIRECTORY.resolve(pair + view + ".tsv"));
            command.addAll(flags);
        }
        return Usage.median(1, "", command);
    }

    private static int[] communities(Network network) {
        MembershipTable fit = Crossview.of(NamedView.of("a", network), NamedView.of("b", network))
                .withOptions(Options.defaults().withPermutations(1))
                .run()
                .memberships()
                .get(0);
        return IntStream.range(0, network.nodes().size())
                .map(node -> fit.communities().indexOf(fit.label(node)))
                .toArray();
    }

    private static void write(String name, Network network, int[] labels) throws IOException {
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(DIRECTORY.resolve(name + ".tsv"))) {
            out.write("source\ttarget\tweight\n");
            for (int from = 0; from < labels.length; from++) {
                for (int end = network.offsets()[from]; end < network.offsets()[from + 1]; end++) {
                    int to = network.neighbours()[end];
                    boolean inside = labels[from] == labels[to];
                    boolean leads = inside ? (from < to) == ((from + to) % 2 > 0) : labels[from] < labels[to];
                    if (leads || random.nextDouble() < (inside ? 0.5 : 0.05)) {
                        float weight = (float) Math.exp(random.nextGaussian() + (inside ? 1.5 : 0));
                        out.write(network.nodes().get(from) + "\t"
                                + network.nodes().get(to) + "\t" + weight + "\n");
                    }
                }
            }
        }
    }
}
