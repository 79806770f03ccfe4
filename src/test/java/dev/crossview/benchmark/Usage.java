package dev.crossview.benchmark;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** What one whole process of {@code bin/crossview} used. CPU and peak memory are sampled, and memory needs Linux. */
record Usage(double seconds, double cpuSeconds, long megabytes, String output) {
    /** The run of median duration. */
    static Usage median(int runs, String javaOptions, List<String> arguments) throws IOException, InterruptedException {
        List<Usage> all = new ArrayList<>();
        while (all.size() < runs) {
            all.add(of(launcher(arguments), javaOptions));
        }
        return median(all);
    }

    private static Usage median(List<Usage> all) {
        return all.stream()
                .sorted(Comparator.comparingDouble(Usage::seconds))
                .toList()
                .get(all.size() / 2);
    }

    /** The medians of this build and, if {@code CROSSVIEW_RELEASE} names its checkout, of another. They take turns. */
    static List<Usage> ofBothBuilds(int runs, List<String> arguments) throws IOException, InterruptedException {
        String other = System.getenv("CROSSVIEW_RELEASE");
        if (other == null) {
            return List.of(median(runs, "", arguments));
        }
        List<Usage> ours = new ArrayList<>();
        List<Usage> theirs = new ArrayList<>();
        while (ours.size() < runs) {
            ours.add(of(launcher(arguments), ""));
            ProcessBuilder builder = launcher(arguments);
            builder.command().set(0, other + "/bin/crossview");
            theirs.add(of(builder, ""));
        }
        return List.of(median(ours), median(theirs));
    }

    static ProcessBuilder launcher(List<String> arguments) {
        List<String> command = new ArrayList<>(List.of("bin/crossview"));
        command.addAll(arguments);
        return new ProcessBuilder(command).redirectError(Redirect.DISCARD);
    }

    private static Usage of(ProcessBuilder builder, String javaOptions) throws IOException, InterruptedException {
        Path output = Files.createTempFile("crossview-benchmark", ".json");
        builder.redirectOutput(output.toFile());
        builder.environment().put("CROSSVIEW_JAVA_OPTS", javaOptions);
        long start = System.nanoTime();
        Process process = builder.start();
        long cpuMillis = 0;
        long kilobytes = 0;
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
            cpuMillis =
                    process.info().totalCpuDuration().map(Duration::toMillis).orElse(cpuMillis);
            kilobytes = Math.max(kilobytes, peakKilobytes(process));
        }
        Usage usage = new Usage(
                (System.nanoTime() - start) / 1e9, cpuMillis / 1e3, kilobytes / 1024, Files.readString(output));
        Files.delete(output);
        if (process.exitValue() != 0) {
            throw new IllegalStateException(builder.command() + " ended with status " + process.exitValue());
        }
        return usage;
    }

    static long peakKilobytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.1f s, %.1f s of CPU, %d MB", seconds, cpuSeconds, megabytes);
    }
}
