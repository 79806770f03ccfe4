package dev.crossview.cli;

import dev.crossview.simulation.Design;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A simulation design and its parameters, but for Δ, of which 'power' takes several. */
final class DesignFlags {
    /** For the footer of a command's help. */
    static final String DESIGNS = """

            Designs, with their defaults:
              sbm                two block models                  n 1000, k 6, r 2, s 0.02, delta 0.5
              dcsbm              the same with independent hubs    n 1000, k 6, r 2, s 0.02, delta 0.5
              sbm-features       a network and ten columns         n 500, k 3, r 2, s 0.015, sigma 6, delta 0.5
              dcsbm-features     the same with hubs                n 500, k 3, r 2, s 0.015, sigma 6, delta 0.5
              unbalanced         association in small communities  n 1000, k 6, r 2.5, s 0.025, delta 0.5
              shared-popularity  small networks, the same hubs     n 50, k 2, s 0.12005, delta 0
              heavy-tails        the same log-normal hubs          n 1000, k 3, r 3, s 0.008, sigma 1.3, delta 0""";

    @Parameters(paramLabel = "DESIGN", description = "One of the designs below.")
    private String design = "";

    @Option(names = "--n", paramLabel = "N", order = 10, description = "The number of nodes.")
    private @Nullable Integer n;

    @Option(names = "--k", paramLabel = "K", order = 11, description = "The true number of communities in each view.")
    private @Nullable Integer k;

    @Option(
            names = "--r",
            paramLabel = "R",
            order = 12,
            description = "Community strength: an edge is 2R times as likely within a community as between two.")
    private @Nullable Double r;

    @Option(
            names = "--s",
            paramLabel = "S",
            order = 13,
            description = "Edge density: the mean degree divided by N - 1.")
    private @Nullable Double s;

    @Option(
            names = "--sigma",
            paramLabel = "SD",
            order = 14,
            description = "Standard deviation of the features, or in heavy-tails of the log popularities.")
    private @Nullable Double sigma;

    Simulation simulation() {
        Simulation simulation = Simulation.of(design());
        simulation = n == null ? simulation : simulation.withN(n);
        simulation = k == null ? simulation : simulation.withK(k);
        simulation = r == null ? simulation : simulation.withR(r);
        simulation = s == null ? simulation : simulation.withS(s);
        return sigma == null ? simulation : simulation.withSigma(sigma);
    }

    private Design design() {
        try {
            return Settings.choice("design", design, Design.class);
        } catch (InputException e) {
            String names =
                    Arrays.stream(Design.values()).map(Settings::spelling).collect(Collectors.joining(", "));
            throw new InputException(e.code(), "There is no design '" + design + "'. Choose from " + names + ".", e);
        }
    }
}
