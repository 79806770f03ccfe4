package dev.crossview.cli;

import dev.crossview.view.Warning;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Gives a command its streams, which tests replace. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    final void warn(List<Warning> warnings) {
        warnings.forEach(warning -> err().println("warning: " + warning.message() + " [" + warning.code() + "]"));
    }
}
