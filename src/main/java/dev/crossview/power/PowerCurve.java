package dev.crossview.power;

import dev.crossview.inference.Method;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.Settings;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** The results of one study at one or more values of Δ, which ascend. */
public record PowerCurve(Simulation simulation, PowerStudy study, List<PowerPoint> points) {
    List<Method> methods() {
        return List.copyOf(points.get(0).rejectionRate().keySet());
    }

    /** Such as "sbm: n = 1000, k = 6, r = 2, s = 0.02". */
    String title() {
        List<String> settings = new ArrayList<>();
        simulation.parameters().forEach((name, value) -> {
            if (!name.equals("delta")) {
                settings.add(name + " = " + plain(value));
            }
        });
        return Settings.spelling(simulation.design()) + ": " + String.join(", ", settings);
    }

    /** How the data sets were analysed. */
    String subtitle() {
        OptionalInt k = study.fitOptions().k();
        return Settings.spelling(study.options().fit()) + " fit, "
                + (k.isPresent() ? "K = " + k.getAsInt() : "K estimated") + ", "
                + Settings.spelling(study.options().nullHypothesis()) + " null, "
                + study.options().permutations() + " permutations, "
                + study.replicates() + " replicates";
    }

    static String name(Method method) {
        return switch (method) {
            case P2LRT -> "P2LRT";
            case G_TEST -> "G-test";
            case BESTEST -> "BESTest";
        };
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
