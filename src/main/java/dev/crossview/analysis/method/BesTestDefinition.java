package dev.crossview.analysis.method;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.fit.network.Density;
import dev.crossview.inference.Statistic;
import dev.crossview.inference.Strata;
import dev.crossview.inference.labels.BlockEntropy;
import dev.crossview.view.InputException;
import dev.crossview.view.Network;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import java.util.List;
import java.util.Objects;

/** The BESTest: one network, under the labels of one other view. */
final class BesTestDefinition extends MethodDefinition {
    /** Each permutation fills and reads a table of every label by every label. */
    private static final int MAX_LABELS = 5_000;

    @Override
    public String title() {
        return "BESTest";
    }

    @Override
    public String citation() {
        return "the BESTest of Peel, Larremore and Clauset (2017)";
    }

    @Override
    public boolean usesWeights() {
        return false;
    }

    @Override
    public boolean lowerIsExtreme() {
        return true;
    }

    @Override
    public void checkViews(List<NamedView> views, Options options) {
        if (views.size() != 2 || views.get(0).view().kind() != ViewKind.NETWORK) {
            throw new InputException("BAD_OPTION", "--method bestest needs exactly two views, the first a network.");
        }
        if (views.get(0).view() instanceof Network network
                && !network.edgeType().plain()
                && Density.tooHigh(network)) {
            throw new InputException(
                    "BAD_OPTION",
                    "--method bestest sees only which pairs are joined, and in '"
                            + views.get(0).name()
                            + "' nearly all are. Use --method p2lrt, or keep the strong edges with --min-weight.");
        }
    }

    @Override
    public void checkSizes(List<FitSize> sizes) {
        if (sizes.get(1).k() > MAX_LABELS) {
            throw new InputException(
                    "TOO_MANY_CELLS",
                    "--method bestest takes at most " + Phrases.count(MAX_LABELS, "label")
                            + ", and the second view has " + sizes.get(1).k() + ". --method adaptive has no limit.");
        }
    }

    @Override
    public Statistic statistic(List<FittedView> views, List<Strata> strata, long seed, boolean brief) {
        return new BlockEntropy(
                Objects.requireNonNull(views.get(0).network()), views.get(1).fit());
    }
}
