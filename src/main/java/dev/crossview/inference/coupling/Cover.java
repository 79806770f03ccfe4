package dev.crossview.inference.coupling;

import dev.crossview.numeric.RowGroups;
import dev.crossview.numeric.Sums;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds cheap α and β with αₖ + βₖ′ ≥ ∇f in every cell. The cheapest would take a transport problem; correcting a guess
 * comes close, if each shortfall is charged to the smaller of its cell's communities. One thread's.
 */
final class Cover {
    private final Marginals marginals;

    /** For each cell, the one of its constraints with the least π̂. */
    private final int[] cheapestOf;

    private final int[] dearestFirst;
    private final int[][] cellsOf;
    private final double[] shortfall;
    private final double[] raise;

    Cover(Marginals marginals) {
        this.marginals = marginals;
        Comparator<Integer> bySize =
                Comparator.comparingDouble(constraint -> marginals.targets()[constraint]);
        cheapestOf = new int[marginals.cells()];
        Arrays.setAll(
                cheapestOf,
                cell -> IntStream.range(0, marginals.views())
                        .mapToObj(view -> marginals.constraintOf(view)[cell])
                        .min(bySize)
                        .orElseThrow());
        dearestFirst = IntStream.range(0, marginals.constraints())
                .boxed()
                .sorted(bySize.reversed())
                .mapToInt(Integer::intValue)
                .toArray();
        cellsOf = new int[marginals.constraints()][];
        for (int view = 0; view < marginals.views(); view++) {
            RowGroups cells = RowGroups.byKey(marginals.constraintOf(view), marginals.firstConstraint(view + 1));
            for (int constraint = marginals.firstConstraint(view); constraint < cells.count(); constraint++) {
                cellsOf[constraint] = cells.rowsOf(constraint).toArray();
            }
        }
        shortfall = new double[marginals.cells()];
        raise = new double[marginals.constraints()];
    }

    /** α·π̂¹ + β·π̂² of a cover of the gradient, near these duals. */
    double price(double[] gradient, double[] duals) {
        marginals.spread(duals, shortfall);
        Arrays.fill(raise, 0);
        for (int cell = 0; cell < shortfall.length; cell++) {
            shortfall[cell] = gradient[cell] - shortfall[cell];
            raise[cheapestOf[cell]] = Math.max(raise[cheapestOf[cell]], shortfall[cell]);
        }
        double price = Sums.dot(duals, marginals.targets());
        for (int constraint = 0; constraint < raise.length; constraint++) {
            price += move(constraint, raise[constraint]);
        }
        for (int constraint : dearestFirst) {
            double most = Double.NEGATIVE_INFINITY;
            for (int cell : cellsOf[constraint]) {
                most = Math.max(most, shortfall[cell]);
            }
            price += move(constraint, most);
        }
        return price;
    }

    /** Changes one multiplier, and returns what that costs. */
    private double move(int constraint, double change) {
        for (int cell : cellsOf[constraint]) {
            shortfall[cell] -= change;
        }
        return change * marginals.targets()[constraint];
    }
}
