package dev.crossview.benchmark;

import dev.crossview.Shared;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Progress;
import dev.crossview.analysis.agreement.AllPairs;
import dev.crossview.analysis.study.DirectRunner;
import dev.crossview.analysis.study.Plan;
import dev.crossview.io.ViewReader;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.View;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Prints the speeds of docs/agreement.md: {@code bin/benchmark AgreementSpeed [human] [screen] [large]}. The comparison
 * with igraph needs Debian's python3-igraph and python3-numpy.
 */
public final class AgreementSpeed {
    private AgreementSpeed() {}

    public static void main(String[] args) throws Exception {
        Path directory = Files.createDirectories(Path.of("target/agreement-speed"));
        for (String part : args.length == 0 ? List.of("human", "screen", "large") : List.of(args)) {
            switch (part) {
                case "human" -> human();
                case "screen" -> {
                    simulate(directory, "layers --n 2000 --s 0.008 --layers 100 --families 5 --family-size 6");
                    added(
                            "A screen of 100 layers",
                            1,
                            List.of(
                                    "screen",
                                    "--direct",
                                    "--network",
                                    directory + "/layers.tsv",
                                    "--layers",
                                    "--json"));
                }
                case "large" -> {
                    for (int nodes : new int[] {100_000, 1_000_000}) {
                        simulate(directory, "sbm --k 6 --r 5 --n " + nodes + " --s " + 16.0 / nodes);
                        added(
                                nodes + " nodes",
                                1,
                                Speed.run(
                                        directory + "/view1.tsv",
                                        directory + "/view2.tsv",
                                        "--direct",
                                        "--method",
                                        "g-test",
                                        "--permutations",
                                        "19"));
                    }
                }
                default -> throw new IllegalArgumentException("There is no part " + part);
            }
        }
    }

    private static void simulate(Path directory, String design) throws IOException, InterruptedException {
        Usage.median(1, "", List.of(("simulate " + design + " --out " + directory).split(" ")));
    }

    private static double added(String name, int runs, List<String> arguments)
            throws IOException, InterruptedException {
        Usage without = Usage.median(runs, "-Xmx3500m", arguments);
        Usage with = Usage.median(
                runs,
                "-Xmx3500m",
                Stream.concat(arguments.stream(), Stream.of("--agreement")).toList());
        Speed.row(
                name,
                "%s | without: %s | adds %.2f of the time",
                with,
                without,
                with.seconds() / without.seconds() - 1);
        return with.seconds() - without.seconds();
    }

    private static void human() throws IOException, InterruptedException {
        String first = Shared.path("data/human/hint-binary.tsv").toString();
        String second = Shared.path("data/human/humap-cocomplex.tsv").toString();
        double ours = added("Human", 7, Speed.run(first, second, "--direct", "--method", "adaptive"));
        Process script = new ProcessBuilder(
                        "/usr/bin/python3", "src/test/resources/benchmark/agreement.py", first, second, "2")
                .redirectErrorStream(true)
                .start();
        String[] answer = new String(script.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .strip()
                .split(" ", 2);
        double warm = warm(
                ViewReader.network(Path.of(first)).view(),
                ViewReader.network(Path.of(second)).view());
        double theirs = Double.parseDouble(answer[0]);
        Speed.row(
                "igraph and numpy",
                "%.2f s for %s | %.1f× the %.2f s that a command adds, %.1f× the %.2f s of a warm JVM",
                theirs,
                answer[1],
                theirs / ours,
                ours,
                theirs / warm,
                warm);
    }

    /** The median of the last ten of thirty runs. */
    private static double warm(View first, View second) {
        List<NamedView> views = List.of(NamedView.of("a", first), NamedView.of("b", second));
        Plan plan = Plan.ofAgreement(List.of("a", "b"), Options.defaults());
        ThreadPool pool = ThreadPool.allCores();
        double[] seconds = new double[30];
        for (int run = 0; run < seconds.length; run++) {
            long start = System.nanoTime();
            AllPairs.of(
                    plan.names(),
                    new DirectRunner(pool, Progress.SILENT)
                            .fit(plan, views, null)
                            .fits(),
                    null,
                    1,
                    pool);
            seconds[run] = (System.nanoTime() - start) / 1e9;
        }
        return DoubleStream.of(seconds).skip(20).sorted().toArray()[5];
    }
}
