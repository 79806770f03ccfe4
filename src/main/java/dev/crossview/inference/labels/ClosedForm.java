package dev.crossview.inference.labels;

import dev.crossview.inference.Method;
import dev.crossview.inference.Observation;
import dev.crossview.inference.Statistic;
import dev.crossview.inference.Ties;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Evaluates a statistic that needs no solver. */
final class ClosedForm implements Statistic.Evaluator {
    private final Method method;
    private final ToDoubleFunction<int[][]> formula;
    private double statistic;

    ClosedForm(Method method, ToDoubleFunction<int[][]> formula) {
        this.method = method;
        this.formula = formula;
    }

    @Override
    public Observation observe(List<Integer> views, int[][] identity) {
        return new Observation(views, method, formula.applyAsDouble(identity), Observation.Parts.NONE);
    }

    @Override
    public boolean exceeds(int[][] order, double observed, boolean inFull) {
        statistic = formula.applyAsDouble(order);
        return method == Method.BESTEST ? statistic <= observed + Ties.MARGIN : statistic >= observed - Ties.MARGIN;
    }

    @Override
    public double statistic() {
        return statistic;
    }
}
