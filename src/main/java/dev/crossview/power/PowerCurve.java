package dev.crossview.power;

import dev.crossview.analysis.method.MethodDefinition;
import dev.crossview.inference.Method;
import dev.crossview.view.Settings;
import java.math.BigDecimal;
import java.util.List;

/** The results of one study at one or more values of Δ, which ascend. */
public record PowerCurve(Experiment experiment, PowerStudy study, List<PowerPoint> points) {
    List<Method> methods() {
        return List.copyOf(points.get(0).rejectionRate().keySet());
    }

    /** How the data sets were analysed. */
    String subtitle() {
        boolean fitApplies = !study.options().methods().equals(List.of(Method.ADAPTIVE));
        return (fitApplies ? Settings.spelling(study.options().fit()) + " fit, " : "")
                + experiment.describeK() + ", "
                + study.describeOptions().get("null") + " null, "
                + (study.options().splitPairs() ? "split pairs, " : "")
                + study.options().permutations() + " permutations, "
                + study.replicates() + " replicates";
    }

    static String name(Method method) {
        return MethodDefinition.of(method).title().replace('²', '2');
    }

    static String plain(Number value) {
        return new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
    }

    public String toText() {
        return PowerTable.of(this);
    }

    public String toJson() {
        return PowerJson.of(this);
    }

    public String toSvg() {
        return new PowerChart(this).draw();
    }
}
