package dev.crossview.benchmark;

import dev.crossview.Shared;
import dev.crossview.service.TemporaryDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * {@code bin/benchmark Screens [embedded] [served] [LAYERS]}: screens through {@code bin/crossview}. {@code embedded} times
 * 60 layers and the trade data, and {@code served} those layers through a warm {@code serve} and directly. A number
 * publishes so many layers of 2,000 nodes, in families of seven, and then changes some.
 */
public final class Screens {
    private static final Path LAUNCHER = Path.of("bin/crossview");

    private final Path scratch;

    private Screens(Path scratch) {
        this.scratch = scratch;
    }

    public static void main(String[] args) throws Exception {
        for (String part : args.length > 0 ? List.of(args) : List.of("embedded", "served", "300")) {
            try (TemporaryDirectory scratch = TemporaryDirectory.create()) {
                Screens screens = new Screens(scratch.path());
                switch (part) {
                    case "embedded" -> screens.embedded();
                    case "served" -> screens.served();
                    default -> screens.published(Integer.parseInt(part));
                }
            }
        }
    }

    private void embedded() throws IOException, InterruptedException {
        print("60 layers", run("screen --out " + scratch + simulate("")));
        print(
                "Trade",
                run("screen --out " + scratch + " --network " + Shared.path("data/trade/fao_trade_multiplex.edges")
                        + " --layers --weighted --directed"));
    }

    /** Each screen has a seed of its own, so that it reuses nothing. */
    private void served() throws IOException, InterruptedException {
        String screen = "screen" + simulate("") + " --seed ";
        try (Server serve = new Server(LAUNCHER)) {
            print("The first screen of a serve", run(screen + 1 + connection(serve)));
            for (int seed = 2; seed <= 3; seed++) {
                print("Through the warm serve", run(screen + seed + connection(serve)));
                print("Directly", run(screen + seed + " --direct"));
            }
        }
    }

    private void published(int layers) throws IOException, InterruptedException {
        String views =
                simulate(" --n 2000 --s 0.0075 --family-size 7 --layers " + layers + " --families " + layers / 7);
        try (Server serve = new Server(LAUNCHER)) {
            publish("The whole screen", "--screen" + views, serve);
            for (int changed = 0; changed < 3; changed++) {
                publish("100 edges fewer in one layer", "--remove-edges " + someEdges(changed * layers / 3), serve);
            }
        }
    }

    private void publish(String what, String change, Server serve) throws IOException, InterruptedException {
        double before = serve.cpuSeconds();
        print(what, run("publish layers --wait " + change + connection(serve)));
        System.out.printf(
                Locale.ROOT,
                "  serve: %.1f s of CPU, at most %d MB%n",
                serve.cpuSeconds() - before,
                serve.peakMegabytes());
    }

    /** A layer's name, and a file with 100 of its edges. */
    private String someEdges(int layer) throws IOException {
        String name = Files.readAllLines(scratch.resolve("families.csv"))
                .get(1 + layer)
                .split(",")[0];
        try (Stream<String> rows = Files.lines(scratch.resolve("layers.tsv"))) {
            Stream<String> edges = rows.filter(row -> row.startsWith(name + "\t"))
                    .limit(100)
                    .map(row -> row.substring(name.length() + 1));
            return name + "="
                    + Files.write(
                            scratch.resolve("edges.tsv"),
                            Stream.concat(Stream.of("source\ttarget"), edges).toList());
        }
    }

    /** Gives the flags that read the layers. */
    private String simulate(String design) throws IOException, InterruptedException {
        run("simulate layers --out " + scratch + design);
        return " --network " + scratch.resolve("layers.tsv") + " --layers";
    }

    private static String connection(Server server) {
        return " " + String.join(" ", server.connection());
    }

    private static Usage run(String command) throws IOException, InterruptedException {
        return Usage.median(1, "", List.of(command.split(" ")));
    }

    private static void print(String what, Usage usage) {
        System.out.println(what + ": " + usage + "\n  "
                + usage.output().lines().takeWhile(line -> !line.isEmpty()).collect(Collectors.joining("; ")));
    }
}
