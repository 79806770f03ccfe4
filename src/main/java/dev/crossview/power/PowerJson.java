package dev.crossview.power;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.crossview.analysis.Provenance;
import java.util.List;
import java.util.Map;

/** A power curve as JSON. The fields of a single Δ stand at the top level; several go into {@code curve}. */
final class PowerJson {
    private static final ObjectMapper JSON = new ObjectMapper();

    private PowerJson() {}

    static String of(PowerCurve curve) {
        PowerStudy study = curve.study();
        ObjectNode root = start(curve.experiment(), study.describeOptions(), study.replicates());
        return finish(
                root.put("level", PowerStudy.LEVEL),
                curve.points().stream().map(PowerJson::point).toList());
    }

    static ObjectNode start(Experiment experiment, Map<String, String> options, int replicates) {
        ObjectNode root =
                JSON.createObjectNode().put("version", Provenance.VERSION).put("replicates", replicates);
        root.setAll(fields(experiment.fields()));
        options.forEach(root.withObjectProperty("options")::put);
        return root;
    }

    static String finish(ObjectNode root, List<ObjectNode> points) {
        if (points.size() == 1) {
            root.setAll(points.get(0));
        } else {
            root.putArray("curve").addAll(points);
        }
        return root.toPrettyString();
    }

    static ObjectNode fields(Object value) {
        return JSON.valueToTree(value);
    }

    private static ObjectNode point(PowerPoint point) {
        ObjectNode fields = fields(point);
        if (point.secondSeed() == null) {
            fields.remove("secondSeed");
        }
        return fields.set("standardError", JSON.valueToTree(point.standardError()));
    }
}
