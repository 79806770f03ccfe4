package dev.crossview.power;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.crossview.analysis.Provenance;
import dev.crossview.view.Settings;
import java.util.OptionalInt;

/** A power curve as JSON. The fields of a single Δ stand at the top level; several go into {@code curve}. */
final class PowerJson {
    private static final ObjectMapper JSON = new ObjectMapper();

    private PowerJson() {}

    static String of(PowerCurve curve) {
        ObjectNode parameters = JSON.valueToTree(curve.simulation().parameters());
        parameters.remove("delta");
        OptionalInt k = curve.study().fitOptions().k();
        ObjectNode options = JSON.valueToTree(curve.study().options().asMap());
        options.put("fit-k", k.isPresent() ? Integer.toString(k.getAsInt()) : "auto");
        ObjectNode root = JSON.createObjectNode()
                .put("version", Provenance.VERSION)
                .put("design", Settings.spelling(curve.simulation().design()))
                .put("level", PowerStudy.LEVEL)
                .put("replicates", curve.study().replicates());
        root.set("parameters", parameters);
        root.set("options", options);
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
        return fields.set("standardError", JSON.valueToTree(point.standardError()));
    }
}
