package dev.crossview.cli;

import dev.crossview.view.Warning;
import java.io.PrintWriter;
import java.util.List;

/** The one form in which commands warn. */
final class Warnings {
    private Warnings() {}

    static void print(List<Warning> warnings, PrintWriter err) {
        warnings.forEach(warning -> err.println("warning: " + warning.message() + " [" + warning.code() + "]"));
    }
}
