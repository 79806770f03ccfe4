package dev.crossview.event;

import dev.crossview.analysis.study.FitOutcome;
import dev.crossview.event.avro.BatchRecord;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.FindingRecord;
import dev.crossview.event.avro.FitOutcomeRecord;
import dev.crossview.event.avro.FitRecord;
import dev.crossview.event.avro.OutcomeRecord;
import dev.crossview.event.avro.StoredFindings;
import dev.crossview.event.avro.WarningRecord;
import dev.crossview.inference.Batch;
import dev.crossview.inference.Exceedances;
import dev.crossview.screen.Finding;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The workers' answers to and from Avro, where {@link Records} needs help. */
public final class WorkRecords {
    private WorkRecords() {}

    /** Takes a {@code FitRecord} or a {@code Failure}. */
    public static FitOutcomeRecord fromFitAnswer(Object answer) {
        return answer instanceof FitRecord fit
                ? new FitOutcomeRecord(
                        fit.getFitKey(), fit.getNodes(), fit.getSummary().getFitReused(), null)
                : Records.toAvro(
                        FitOutcome.failed(((Failure) answer).getCode(), ((Failure) answer).getMessage()),
                        FitOutcomeRecord.class);
    }

    /** Leaves out the statistics beyond the null sample: {@code nullSample} names them all in the store. */
    public static BatchRecord fromBatch(Batch batch, @Nullable String nullSample) {
        int sampled = Math.max(0, Exceedances.NULL_SAMPLE - batch.from());
        List<OutcomeRecord> outcomes = batch.outcomes().stream()
                .map(outcome -> Records.toAvro(
                        outcome,
                        OutcomeRecord.class,
                        Map.of(
                                "statistics",
                                Arrays.stream(outcome.statistics())
                                        .limit(sampled)
                                        .boxed()
                                        .toList())))
                .toList();
        return new BatchRecord(batch.from(), batch.to(), outcomes, nullSample);
    }

    public static StoredFindings fromFindings(List<Finding> findings) {
        Map<Warning, Integer> reasons = new LinkedHashMap<>();
        List<FindingRecord> records = new ArrayList<>();
        for (Finding finding : findings) {
            Warning skipped = finding.evidence().skipped();
            Map<String, @Nullable Object> numbered = new HashMap<>();
            numbered.put("skipped", skipped == null ? null : numberOf(skipped, reasons));
            numbered.put(
                    "warnings",
                    finding.evidence().warnings().stream()
                            .map(warning -> numberOf(warning, reasons))
                            .toList());
            records.add(Records.toAvro(finding, FindingRecord.class, numbered));
        }
        return new StoredFindings(records, Records.allToAvro(List.copyOf(reasons.keySet()), WarningRecord.class));
    }

    public static List<Finding> toFindings(StoredFindings stored) {
        List<Warning> reasons = Records.allFromAvro(stored.getReasons(), Warning.class);
        List<Finding> findings = new ArrayList<>();
        for (FindingRecord finding : stored.getFindings()) {
            Map<String, @Nullable Object> named = new HashMap<>();
            named.put("skipped", finding.getSkipped() == null ? null : reasons.get(finding.getSkipped()));
            named.put(
                    "warnings", finding.getWarnings().stream().map(reasons::get).toList());
            findings.add(Records.fromAvro(finding, Finding.class, named));
        }
        return findings;
    }

    /** Many pairs have the same reason, so each is written once. */
    static int numberOf(Warning reason, Map<Warning, Integer> reasons) {
        return reasons.computeIfAbsent(reason, unseen -> reasons.size());
    }
}
