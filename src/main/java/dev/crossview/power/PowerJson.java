package dev.crossview.power;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.crossview.analysis.Provenance;

/** A power curve as JSON. The fields of a single Δ stand at the top level; several go into {@code curve}. */
final class PowerJson {
    private static final ObjectMapper JSON = new ObjectMapper();

    private PowerJson() {}

    static String of(PowerCurve curve) {
        ObjectNode root = JSON.createObjectNode()
                .put("version", Provenance.VERSION)
                .put("level", PowerStudy.LEVEL)
                .put("replicates", curve.study().replicates());
        root.setAll(JSON.<ObjectNode>valueToTree(curve.experiment().fields()));
        curve.study().options().asMap().forEach(root.withObjectProperty("options")::put);
        if (curve.points().size() == 1) {
            root.setAll(point(curve.points().get(0)));
        } else {
            ArrayNode points = root.putArray("curve");
            curve.points().forEach(point -> points.add(point(point)));
        }
        return root.toPrettyString();
    }

    private static ObjectNode point(PowerPoint point) {
        ObjectNode fields = JSON.valueToTree(point);
        if (point.secondSeed() == null) {
            fields.remove("secondSeed");
        }
        return fields.set("standardError", JSON.valueToTree(point.standardError()));
    }
}
