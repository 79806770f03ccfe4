package dev.crossview.cli;

import dev.crossview.analysis.Progress;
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

    private final PrintWriter err;
    private String currentTask = "";
    private long lastLine;
    private @Nullable ProgressBar bar;

    ProgressDisplay(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void report(Stage stage, int done, int total) {
        report(stage == Stage.FITTING ? "Fitting views" : "Permuting", done, total);
    }

    synchronized void report(String task, int done, int total) {
        boolean started = !task.equals(currentTask);
        if (started) {
            close();
            currentTask = task;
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
            bar.stepTo(done);
        } else if (started || System.nanoTime() - lastLine > NANOS_BETWEEN_LINES) {
            err.println(task + ": " + done + " of " + total);
            lastLine = System.nanoTime();
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }
}
