package dev.crossview.event;

import dev.crossview.analysis.TestResult;
import dev.crossview.event.avro.OverlapRecord;
import dev.crossview.event.avro.ScaleRecord;
import dev.crossview.event.avro.ScaleScoreRecord;
import dev.crossview.inference.Overlap;
import dev.crossview.inference.ScaleScore;
import java.util.List;

/** What the adaptive test found, to and from Avro. */
final class ScaleRecords {
    private ScaleRecords() {}

    static ScaleRecord fromScale(TestResult.Scale scale) {
        return new ScaleRecord(scale.name(), scale.communitySizes(), scale.score(), scale.pValue(), scale.effectSize());
    }

    static TestResult.Scale toScale(ScaleRecord scale) {
        return new TestResult.Scale(
                scale.getName(),
                List.copyOf(scale.getCommunitySizes()),
                scale.getScore(),
                scale.getPValue(),
                scale.getEffectSize());
    }

    static ScaleScoreRecord fromScore(ScaleScore scale) {
        return new ScaleScoreRecord(scale.name(), scale.communitySizes(), scale.score(), scale.effectSize());
    }

    static ScaleScore toScore(ScaleScoreRecord scale) {
        return new ScaleScore(
                scale.getName(), List.copyOf(scale.getCommunitySizes()), scale.getScore(), scale.getEffectSize());
    }

    static OverlapRecord fromOverlap(Overlap overlap) {
        return new OverlapRecord(
                overlap.scale(), overlap.sizes(), overlap.nodes(), overlap.expected(), overlap.members());
    }

    static Overlap toOverlap(OverlapRecord overlap) {
        return new Overlap(
                overlap.getScale(),
                List.copyOf(overlap.getSizes()),
                overlap.getNodes(),
                overlap.getExpected(),
                List.copyOf(overlap.getMembers()));
    }
}
