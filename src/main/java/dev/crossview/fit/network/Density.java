package dev.crossview.fit.network;

import dev.crossview.fit.edges.EdgeSignal;
import dev.crossview.view.InputException;
import dev.crossview.view.Network;
import dev.crossview.view.Phrases;
import dev.crossview.view.Warning;
import java.util.Locale;
import java.util.Optional;

/** Networks in which so many pairs are joined that being joined says nothing. */
public final class Density {
    /** The code of the warning, which withholds the verdict "no evidence". */
    public static final String TOO_DENSE = "TOO_DENSE";

    private static final double MAX_SHARE = 0.9;

    private Density() {}

    public static boolean tooHigh(Network network) {
        return network.edgeCount() >= MAX_SHARE * pairs(network);
    }

    /**
     * Warns of a dense network whose edges are all alike.
     *
     * @throws InputException if it is complete, since any communities found in it would be made up
     */
    static Optional<Warning> check(Network network) {
        if (!tooHigh(network) || !EdgeSignal.uniform(network)) {
            return Optional.empty();
        }
        String advice = network.edgeType().weighted()
                ? "Its weights are all equal: check the column that --weight names."
                : "Use its weights with --weighted, or keep the strong edges with --min-weight.";
        if (network.edgeCount() == pairs(network)) {
            throw new InputException(
                    "COMPLETE_NETWORK",
                    "Every pair of its " + Phrases.count(network.nodes().size(), "connected node")
                            + " is joined, so no communities can show. " + advice);
        }
        return Optional.of(new Warning(
                TOO_DENSE,
                String.format(
                        Locale.ROOT,
                        "%,d of its %,d pairs are joined, so communities can hardly show. %s",
                        network.edgeCount(),
                        pairs(network),
                        advice)));
    }

    private static long pairs(Network network) {
        long n = network.nodes().size();
        return n * (n - 1) / 2;
    }
}
