import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.inference.Method;
import dev.crossview.io.ViewReader;
import dev.crossview.view.EdgeType;
import dev.crossview.view.Network;
import java.nio.file.Path;
import java.util.Random;

public class Example {
    public static void main(String[] args) {
        var result = Crossview.of(
                        NamedView.of("first", ViewReader.network(Path.of(args[0]))),
                        NamedView.of("second", ViewReader.network(Path.of(args[1]))))
                .run()
                .result();
        System.out.println(result.tests().get(0).statistic());

        var weighted = Crossview.of(NamedView.of("first", weighted(1)), NamedView.of("second", weighted(2)))
                .withOptions(Options.defaults().withMethods(Method.ADAPTIVE).withPermutations(99))
                .run()
                .result();
        var test = weighted.tests().get(0);
        System.out.println(test.method() + " " + test.pValue() + " " + weighted.views().get(0).model());
    }

    /** Three groups that show only in the weights. */
    private static Network weighted(long seed) {
        var random = new Random(seed);
        var builder = Network.builder(new EdgeType(EdgeType.Weighting.WEIGHTS, false));
        for (int from = 0; from < 120; from++) {
            for (int to = 0; to < from; to++) {
                if (random.nextInt(5) == 0) {
                    builder.addEdge("n" + from, "n" + to, random.nextDouble() + (from % 3 == to % 3 ? 2 : 1));
                }
            }
        }
        return builder.build();
    }
}
