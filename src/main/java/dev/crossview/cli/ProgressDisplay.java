package dev.crossview.cli;

import dev.crossview.analysis.Progress;
import dev.crossview.event.avro.Stage;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Progress on standard error: a bar on a terminal, and otherwise a line for each task and then one now and then. */
final class ProgressDisplay implements Progress, AutoCloseable {
    /** Java cannot tell whether standard error is a terminal, so the launcher does. */
    private static final boolean TERMINAL = Boolean.getBoolean("crossview.terminal");

    private static final long NANOS_BETWEEN_LINES = TimeUnit.SECONDS.toNanos(10);

    /** Counts a share of the estimated work, since a screen does not know its permutations beforehand. */
    private static final String PAIRS = "Testing pairs";

    private final PrintWriter err;
    private final String testing;
    private String currentTask = "";
    private long lastLine;
    private long startedAt;
    private @Nullable ProgressBar bar;

    ProgressDisplay(PrintWriter err) {
        this(err, "Permuting");
    }

    private ProgressDisplay(PrintWriter err, String testing) {
        this.err = err;
        this.testing = testing;
    }

    static ProgressDisplay ofScreen(PrintWriter err) {
        return new ProgressDisplay(err, PAIRS);
    }

    @Override
    public void report(Stage stage, int done, int total) {
        report(stage == Stage.FITTING ? "Fitting views" : testing, done, total);
    }

    synchronized void report(String task, int done, int total) {
        boolean started = !task.equals(currentTask);
        if (started) {
            close();
            currentTask = task;
            startedAt = System.nanoTime();
        }
        if (TERMINAL) {
            if (bar == null) {
                bar = new ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(total)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(200)
                        .setConsumer(new ConsoleProgressBarConsumer(System.err, 79))
                        .clearDisplayOnFinish()
                        .build();
            }
            bar.maxHint(total).stepTo(done);
        } else if (started || System.nanoTime() - lastLine > NANOS_BETWEEN_LINES) {
            err.println(task + ": " + (task.equals(PAIRS) ? 100 * done / total + "%" : done + " of " + total)
                    + (started ? "" : timeLeft(done, total)));
            lastLine = System.nanoTime();
        }
    }

    private String timeLeft(int done, int total) {
        if (done == 0) {
            return "";
        }
        long seconds = Math.round((System.nanoTime() - startedAt) / 1e9 * (total - done) / done);
        return ", about " + (seconds < 100 ? seconds + " s" : Math.round(seconds / 60.0) + " min") + " left";
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }
}
