package dev.crossview.analysis.fitting;

/**
 * One fit of a study.
 *
 * @param view the position of the view in the study
 * @param derivation which of that view's data is fitted
 * @param family which gives the algorithm, once the view's kind is known
 * @param degreeNull whether the tests that use the fit hold the degrees of networks fixed
 */
public record FitSpec(int view, Derivation derivation, Nodes nodes, FitFamily family, boolean degreeNull) {
    /** Which nodes are fitted, and which of them get memberships. */
    public enum Nodes {
        SHARED,
        OWN_FOR_SHARED,
        OWN
    }
}
