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
            all.add(of(javaOptions, arguments));
        }
        all.sort(Comparator.comparingDouble(Usage::seconds));
        return all.get(runs / 2);
    }

    static ProcessBuilder launcher(List<String> arguments) {
        List<String> command = new ArrayList<>(List.of("bin/crossview"));
        command.addAll(arguments);
        return new ProcessBuilder(command).redirectError(Redirect.DISCARD);
    }

    private static Usage of(String javaOptions, List<String> arguments) throws IOException, InterruptedException {
        Path output = Files.createTempFile("crossview-benchmark", ".json");
        ProcessBuilder builder = launcher(arguments).redirectOutput(output.toFile());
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
