package dev.crossview.cli;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.inference.Method;
import dev.crossview.io.ViewReader;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.power.DilutedPair;
import dev.crossview.power.PowerStudy;
import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import dev.crossview.view.ViewKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** 'power' on real views. It is a command apart because flags such as --k mean one thing to a view, another to a design. */
@Command(
        name = "power",
        customSynopsis = "crossview power VIEW VIEW [OPTIONS]",
        description = {
            "Weaken the association of two real views many times, and give the share of p-values at or below 0.05. A"
                    + " share --delta of the nodes stay matched, and the rest are shuffled among nodes of similar degree.",
            "Unless told otherwise it runs the P2LRT and the G-test with --null degree, at --delta 0,0.05,0.1,0.2,0.4."
        })
@SuppressWarnings("NullAway.Init")
final class DilutionCommand extends Subcommand {
    @Mixin
    private ViewFlags viewFlags;

    @Mixin
    private AnalysisFlags analysis;

    @Mixin
    private StudyFlags flags;

    /** Whether a command line is 'power' with a view in place of a design. */
    static boolean isMeantBy(String... args) {
        List<String> viewFlags = Arrays.stream(ViewKind.values())
                .map(kind -> "--" + Settings.spelling(kind))
                .toList();
        return args.length > 0
                && args[0].equals("power")
                && Arrays.stream(args).anyMatch(word -> viewFlags.contains(word.split("=", 2)[0]));
    }

    @Override
    public Integer call() throws IOException {
        List<Double> deltas = flags.deltasOr(0.0, 0.05, 0.1, 0.2, 0.4);
        PowerStudy study = flags.study(options());
        List<NamedView> views = viewFlags.load(analysis.threads());
        if (views.size() != 2) {
            throw new InputException("BAD_OPTION", "'power' takes two views, and was given " + views.size() + ".");
        }
        ThreadPool pool = ThreadPool.of(analysis.threads());
        Path strata = analysis.strata();
        DilutedPair pair = new DilutedPair(views, strata == null ? null : ViewReader.strata(strata), study, pool);
        warn(pair.warnings());
        flags.run(study, pair, deltas, pool, spec.commandLine());
        return 0;
    }

    /** A dilution leaves hubs where they are, so only under the degree null is δ = 0 no association. */
    private Options options() {
        if (analysis.options().agreement()) {
            throw new InputException(
                    "BAD_OPTION", "With --agreement, 'power' needs a design, since real views have no known truth.");
        }
        Options defaults = Options.defaults().withMethods(Method.P2LRT, Method.G_TEST);
        boolean hasNetwork = viewFlags.views().stream().anyMatch(view -> view.kind() == ViewKind.NETWORK);
        return (hasNetwork ? defaults.withNull(Options.Null.DEGREE) : defaults).with(analysis.changes());
    }
}
