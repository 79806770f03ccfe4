package dev.crossview.analysis.agreement;

import dev.crossview.analysis.Agreement;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.fit.partition.CrossFit;
import dev.crossview.inference.agreement.Togetherness;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;

/**
 * One view's part in an agreement.
 *
 * @param fitted by the family {@link FitFamily#FOLDS}, on nodes that include the compared ones
 */
public record ComparedView(String name, FittedView fitted, Togetherness togetherness) {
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
