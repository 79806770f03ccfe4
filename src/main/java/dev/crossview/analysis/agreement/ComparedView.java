package dev.crossview.analysis.agreement;

import dev.crossview.analysis.Agreement;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.fit.partition.CrossFit;
import dev.crossview.inference.agreement.Memberships;
import dev.crossview.inference.agreement.Togetherness;
import dev.crossview.numeric.RowGroups;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One view's part in an agreement.
 *
 * @param fitted by the family {@link FitFamily#FOLDS}, on nodes that include the compared ones
 */
public record ComparedView(String name, FittedView fitted, Togetherness togetherness) {
    private static final int MIN_NODES = 15;

    public static ComparedView of(String name, FittedView fitted, NodeIds compared, long seed) {
        CrossFit fit = fitted.crossFit();
        return new ComparedView(
                name,
                fitted,
                fit == null
                        ? Togetherness.of(fitted.fit().memberships(), compared)
                        : Togetherness.of(fit, compared, seed));
    }

    boolean isGiven() {
        return fitted.crossFit() == null;
    }

    /** Why given labels are too few to measure anything by, if they are. The interval would rest on a handful of nodes. */
    Optional<String> tooSparse() {
        if (!isGiven()) {
            return Optional.empty();
        }
        Memberships labels = togetherness.communities();
        RowGroups members = RowGroups.byKey(labels.labels(), labels.count());
        int largest = IntStream.range(0, members.count())
                .boxed()
                .max(Comparator.comparingInt(members::size))
                .orElseThrow();
        if (IntStream.range(0, members.count())
                        .map(members::size)
                        .filter(size -> size > 1)
                        .sum()
                < MIN_NODES) {
            return Optional.of(
                    "Fewer than " + MIN_NODES + " nodes share a label with another in " + Phrases.quote(name) + ".");
        }
        return labels.nodes() - members.size(largest) < MIN_NODES
                ? Optional.of("Fewer than " + MIN_NODES + " nodes have a label other than "
                        + Phrases.quote(nameOf(largest)) + " in " + Phrases.quote(name) + ".")
                : Optional.empty();
    }

    boolean reproduces() {
        return fitted.crossFit() == null || fitted.crossFit().reproduction() != CrossFit.Reproduction.NONE;
    }

    /** A label, or a number from 1. */
    public String nameOf(int community) {
        return isGiven() ? fitted.fit().memberships().communities().get(community) : Integer.toString(community + 1);
    }

    public static Agreement.Reproducibility reproducibility(String name, FittedView fitted) {
        CrossFit fit = fitted.crossFit();
        String subject = "The communities of " + Phrases.quote(name);
        if (fit == null) {
            return new Agreement.Reproducibility(name, true, subject + " were given, and are taken as they are.");
        }
        boolean network = fitted.kind() == ViewKind.NETWORK;
        String held = network ? "edges" : "links between nearest rows";
        String statement = switch (fit.reproduction()) {
            case CLEAR -> " reproduce: found without some of its " + held + ", they predict those.";
            case FAINT -> " reproduce only faintly: found without some of its " + held + ", they barely predict those.";
            case NONE ->
                " do not reproduce: found without some of its " + held
                        + ", they predict those no better than chance. Only groups that are denser inside count here.";
        };
        String caveat = network
                ? ""
                : " Even noise has such groups of near rows, and a row's noise does not cancel, so the agreement is that of the table as it was measured.";
        return new Agreement.Reproducibility(
                name, fit.reproduction() != CrossFit.Reproduction.NONE, subject + statement + caveat);
    }
}
