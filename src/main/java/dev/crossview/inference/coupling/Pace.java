package dev.crossview.inference.coupling;

/**
 * How boldly the solver steps. Any pace ends with the same proven bracket.
 *
 * @param emStretches for each EM step, how many times its length it goes
 * @param barrierShare the share of the gap that the interior-point method's barrier starts with
 * @param stepsOnFirstHessian the Hessian costs many passes, and hardly moves after EM. Only a solve that takes more steps
 *     than this is worth new ones
 */
record Pace(int[] emStretches, double barrierShare, int stepsOnFirstHessian) {
    static final Pace STEADY = new Pace(new int[] {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}, 1, 8);

    /** Long steps move what EM moves slowly, and the short ones between them mend what they overshoot. */
    static final Pace BOLD = new Pace(new int[] {1, 2, 1, 4, 1, 6, 2, 1}, 0.1, 14);
}
