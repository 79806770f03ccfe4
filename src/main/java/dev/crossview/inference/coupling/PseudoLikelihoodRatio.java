package dev.crossview.inference.coupling;

import dev.crossview.fit.Fit;
import dev.crossview.inference.Coupling;
import dev.crossview.inference.Method;
import dev.crossview.inference.Observation;
import dev.crossview.inference.Statistic;
import dev.crossview.inference.Strata;
import dev.crossview.inference.Ties;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The P²LRT statistic, log Λ̃: the maximum of f over the joint tables that have the fitted marginals. */
public final class PseudoLikelihoodRatio implements Statistic {
    private final Layout layout;
    private final Marginals marginals;
    private final @Nullable StepSystem nearIndependence;
    private final SparseLikelihood.@Nullable Shared sparse;
    private final CellScores cellScores;

    public PseudoLikelihoodRatio(List<Fit> fits, List<Strata> strata) {
        layout = Layout.of(fits);
        marginals = layout.marginals();
        nearIndependence = CouplingSolver.nearIndependence(layout);
        sparse = SparseLikelihood.Shared.of(layout);
        cellScores = new CellScores(layout, strata);
    }

    @Override
    public Evaluator evaluator() {
        return new Solving();
    }

    @Override
    public boolean hasScores() {
        return true;
    }

    @Override
    public double seconds(boolean inFull) {
        double cells = marginals.cells();
        double groups = marginals.views() == 2 ? layout.outerNodes().count() : layout.nodes();
        double pass = 1e-8 * layout.nodes() + 3e-10 * groups * cells + 3e-8 * cells;
        double newtonStep = 2 * pass + 2e-11 * groups * cells * cells + 1e-11 * cells * cells * cells;
        double full = nearIndependence == null ? 12 * pass + 8 * newtonStep : 10 * pass;
        return (inFull ? full : 2 * pass + full / 50) / (sparse == null ? 1 : 4);
    }

    /** Total correlation over its largest possible value; for two views, mutual information over the lesser entropy. */
    private double normalisedInformation(double[] table) {
        double information = 0;
        for (int cell = 0; cell < table.length; cell++) {
            information += table[cell] * Math.log(table[cell] / marginals.independence()[cell]);
        }
        double total = 0;
        double largest = 0;
        for (int view = 0; view < marginals.views(); view++) {
            double entropy = 0;
            for (int i = marginals.firstConstraint(view); i < marginals.firstConstraint(view + 1); i++) {
                entropy -= marginals.targets()[i] * Math.log(marginals.targets()[i]);
            }
            total += entropy;
            largest = Math.max(largest, entropy);
        }
        return Math.max(0, Math.min(1, information / (total - largest)));
    }

    private CouplingSolver steadySolver() {
        return new CouplingSolver(new JointLikelihood(layout), Pace.STEADY, nearIndependence);
    }

    private final class Solving implements ScoringEvaluator {
        private final CouplingSolver solver = sparse == null
                ? steadySolver()
                : new CouplingSolver(new SparseLikelihood(sparse), Pace.BOLD, nearIndependence);
        private final CellScores.Scorer scorer = cellScores.scorer();

        /** The data take no short cuts, so that the digits which are reported do not depend on them. */
        @Override
        public Observation observe(List<Integer> views, int[][] identity) {
            CouplingSolver plain = sparse == null ? solver : steadySolver();
            plain.solve(identity, Double.NaN);
            double[] table = plain.bracket().best();
            double[] c = new double[table.length];
            Arrays.setAll(c, cell -> table[cell] / marginals.independence()[cell]);
            Coupling coupling = new Coupling(
                    marginals.shape().clone(),
                    c,
                    normalisedInformation(table),
                    Arrays.stream(table).map(share -> share * layout.nodes()).toArray(),
                    cellScores.expected(),
                    scorer.all(plain.firstGradient(), plain.terms()));
            return new Observation(views, Method.P2LRT, plain.bracket().lower(), new Observation.Cells(coupling));
        }

        @Override
        public boolean exceeds(int[][] order, double observed, boolean inFull) {
            double threshold = observed - Ties.MARGIN;
            solver.solve(order, inFull ? Double.NaN : threshold);
            return solver.bracket().reaches(threshold);
        }

        @Override
        public double statistic() {
            return solver.bracket().lower();
        }

        @Override
        public double effectSize() {
            return normalisedInformation(solver.bracket().best());
        }

        @Override
        public double largestScore() {
            return scorer.largest(solver.firstGradient(), solver.terms());
        }
    }
}
