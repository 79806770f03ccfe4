package dev.crossview.benchmark;

import dev.crossview.io.ReadOptions;
import dev.crossview.io.ViewReader;
import dev.crossview.view.ViewKind;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** How reading grows with a file: each form at one size and at ten times that. The argument scales both. */
public final class Reading {
    private record Form(String name, ViewKind kind, int size, Content content) {}

    private interface Content {
        void write(int size, Writer out) throws IOException;
    }

    private Reading() {}

    public static void main(String[] args) throws IOException {
        double scale = args.length > 0 ? Double.parseDouble(args[0]) : 1;
        List<Form> forms = List.of(
                new Form(
                        "edge list, short ids",
                        ViewKind.NETWORK,
                        1_000_000,
                        (size, out) -> edges(size, "n", "\tn", "\n", out)),
                new Form(
                        "edge list, long ids",
                        ViewKind.NETWORK,
                        1_000_000,
                        (size, out) -> edges(size, "9606.ENSP0000", " 9606.ENSP0000", " 700\n", out)),
                new Form("GraphML", ViewKind.NETWORK, 200_000, (size, out) -> {
                    out.write("<graphml><graph>\n");
                    edges(size, "<edge source='n", "' target='n", "'/>\n", out);
                    out.write("</graph></graphml>\n");
                }),
                new Form("GML", ViewKind.NETWORK, 200_000, (size, out) -> {
                    out.write("graph [\n");
                    edges(size, "edge [ source ", " target ", " ]\n", out);
                    out.write("]\n");
                }),
                new Form("adjacency matrix", ViewKind.NETWORK, 2_500_000, Reading::matrix),
                new Form("feature table", ViewKind.FEATURES, 2_000_000, Reading::features));
        System.out.println("| form | edges or cells | file MB | CPU s | allocated MB | CPU ratio | memory ratio |");
        System.out.println("|---|---|---|---|---|---|---|");
        for (Form form : forms) {
            int size = (int) (scale * form.size());
            measure(form, size);
            double[] small = measure(form, size);
            double[] large = measure(form, 10 * size);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %,d | %.0f | %.1f | %.0f | %.1f | %.1f |%n",
                    form.name(),
                    10 * size,
                    large[0],
                    large[1],
                    large[2],
                    large[1] / small[1],
                    large[2] / small[2]);
        }
    }

    /** The file's megabytes, then the reading thread's CPU seconds and the megabytes that it allocated. */
    private static double[] measure(Form form, int size) throws IOException {
        var thread = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Path file = Files.createTempFile("crossview-reading", ".txt");
        try {
            try (Writer out = Files.newBufferedWriter(file)) {
                form.content().write(size, out);
            }
            long time = thread.getCurrentThreadCpuTime();
            long bytes = thread.getCurrentThreadAllocatedBytes();
            ViewReader.read(form.kind(), file, ReadOptions.defaults());
            return new double[] {
                Files.size(file) / 1e6,
                (thread.getCurrentThreadCpuTime() - time) / 1e9,
                (thread.getCurrentThreadAllocatedBytes() - bytes) / 1e6
            };
        } finally {
            Files.delete(file);
        }
    }

    /** Ten edges a node, in random order, which is the worst for the cache. */
    private static void edges(int count, String before, String between, String after, Writer out) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (int edge = 0; edge < count; edge++) {
            out.write(before + random.nextInt(count / 10) + between + random.nextInt(count / 10) + after);
        }
    }

    private static void matrix(int cells, Writer out) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int size = (int) Math.sqrt(cells);
        for (int cell = 1; cell <= size * size; cell++) {
            out.write(random.nextInt(100) == 0 ? '1' : '0');
            out.write(cell % size == 0 ? '\n' : ',');
        }
    }

    private static void features(int cells, Writer out) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (int row = 0; row < cells / 20; row++) {
            out.write("n" + row);
            for (int column = 0; column < 20; column++) {
                out.write("," + random.nextGaussian());
            }
            out.write('\n');
        }
    }
}
