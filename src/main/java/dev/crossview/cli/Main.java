package dev.crossview.cli;

import dev.crossview.analysis.Provenance;
import dev.crossview.numeric.KernelWarmUp;
import dev.crossview.view.InputException;
import java.io.FileDescriptor;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code crossview} command. Exit status: 0 for a result, 2 for bad usage or input, 1 for anything else. */
@Command(
        name = "crossview",
        description = "Tells whether, and how strongly, the communities in views of the same nodes are associated.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110)
public final class Main {
    private static final int BAD_INPUT = 2;
    private static final int FAILURE = 1;

    private static final List<Class<?>> COMMANDS = List.of(
            CompareCommand.class,
            RunCommand.class,
            ScreenCommand.class,
            InspectCommand.class,
            SimulateCommand.class,
            PowerCommand.class,
            ServeCommand.class,
            CheckCommand.class,
            PublishCommand.class,
            ResultsCommand.class,
            DeadLettersCommand.class,
            CleanStoreCommand.class);

    @Option(names = "--verbose", scope = ScopeType.INHERIT, description = "Show stack traces and logs.")
    private boolean verbose;

    private Main() {}

    public static void main(String[] args) throws ReflectiveOperationException {
        reclaimStandardError();
        if (Boolean.getBoolean("crossview.warmUp")) {
            KernelWarmUp.start();
        }
        PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        int status = run(out, err, args);
        // PrintStream swallows write errors, and a result lost to a full disk must not look like success.
        System.exit(status == 0 && System.out.checkError() ? FAILURE : status);
    }

    /** The launcher filters descriptor 2, and hands over the real standard error under another number. */
    private static void reclaimStandardError() throws ReflectiveOperationException {
        Integer descriptor = Integer.getInteger("crossview.stderr");
        if (descriptor != null) {
            Field number = FileDescriptor.class.getDeclaredField("fd");
            number.setAccessible(true);
            number.setInt(FileDescriptor.err, descriptor);
        }
    }

    /** Runs a command in this process, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        if (List.of(args).contains("--verbose")) {
            // Logging is configured from this before any command runs.
            System.setProperty("crossview.verbose", "true");
        }
        Main main = new Main();
        CommandLine command = new CommandLine(main);
        commandsFor(args).forEach(command::addSubcommand);
        command.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, arguments) -> main.misused(e, err))
                .setExecutionExceptionHandler((e, line, parsed) -> main.failed(e, err));
        try {
            return command.execute(args);
        } catch (OutOfMemoryError e) {
            return main.failed(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Only the command that was named, if one was: describing the others would load Kafka's classes for nothing. */
    private static List<Class<?>> commandsFor(String... args) {
        if (DilutionCommand.isMeantBy(args)) {
            return List.of(DilutionCommand.class);
        }
        return COMMANDS.stream()
                .filter(type -> args.length > 0
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .<List<Class<?>>>map(List::of)
                .findFirst()
                .orElse(COMMANDS);
    }

    private int misused(ParameterException e, PrintWriter err) {
        if (e.getCause() instanceof InputException input) {
            return failed(input, err);
        }
        err.println("error: " + e.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private int failed(Throwable failure, PrintWriter err) {
        Throwable cause = failure;
        while (cause.getCause() != null && !(cause instanceof InputException || cause instanceof OutOfMemoryError)) {
            cause = cause.getCause();
        }
        if (cause instanceof InputException input) {
            err.println("error: " + input.getMessage() + " [" + input.code() + "]");
        } else if (cause instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            err.println("error: Out of memory, with a heap of " + megabytes + " MB. Raise it, for example with"
                    + " CROSSVIEW_JAVA_OPTS=-Xmx" + Math.max(2, megabytes / 500) + "g.");
        } else {
            err.println("error: " + (failure.getMessage() == null ? failure : failure.getMessage()));
        }
        if (verbose) {
            failure.printStackTrace(err);
        }
        return cause instanceof InputException ? BAD_INPUT : FAILURE;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"crossview " + Provenance.VERSION};
        }
    }
}
