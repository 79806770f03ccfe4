package dev.crossview.event;

import dev.crossview.analysis.Options;
import dev.crossview.analysis.Provenance;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.event.avro.AgreementRecord;
import dev.crossview.event.avro.DifferenceRecord;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.ProvenanceRecord;
import dev.crossview.event.avro.ReproducibilityRecord;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.ScreenSummary;
import dev.crossview.event.avro.Status;
import dev.crossview.event.avro.StoredParts;
import dev.crossview.event.avro.TestRecord;
import dev.crossview.event.avro.ViewRecord;
import dev.crossview.event.avro.WarningRecord;
import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import dev.crossview.view.Warning;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Between a {@link Result} and the final record of a revision. */
public final class ResultEvents {
    private static final int MAX_WARNINGS_IN_SUMMARY = 50;

    private ResultEvents() {}

    /** The plain JSON that {@code --json} prints. */
    public static String json(String dataset, long revision, Result result) {
        return json(completed(dataset, revision, result, null));
    }

    /** The same of a final record. Every test names its null here, also where the record leaves it to the options. */
    public static String json(ResultEvent event) {
        ResultEvent copy = AvroTypes.model().deepCopy(event.getSchema(), event);
        copy.getTests()
                .forEach(test -> test.put(
                        "nullHypothesis",
                        nullOf(test, event.getProvenance().getOptions()).name()));
        return AvroJson.write(copy);
    }

    public static Options.Null nullOf(TestRecord test, Map<String, String> options) {
        return test.getNullHypothesis() == null ? nullIn(options) : Options.Null.valueOf(test.getNullHypothesis());
    }

    private static Options.Null nullIn(Map<String, String> options) {
        return Settings.choice("null", options.getOrDefault("null", "free"), Options.Null.class);
    }

    public static String json(String dataset, long revision, InputException failure) {
        return AvroJson.write(failed(dataset, revision, Failures.of(failure)));
    }

    public static String key(String dataset, long revision) {
        return dataset + "/" + revision;
    }

    public static ResultEvent completed(String dataset, long revision, Result result, @Nullable StoredParts stored) {
        Provenance provenance = result.provenance();
        return new ResultEvent(
                dataset,
                revision,
                Status.COMPLETED,
                null,
                result.nodes(),
                Records.allToAvro(result.views(), ViewRecord.class),
                result.tests().stream()
                        .map(test -> toRecord(test, provenance.options()))
                        .toList(),
                Records.allToAvro(result.warnings(), WarningRecord.class),
                Records.toAvro(provenance, ProvenanceRecord.class),
                stored,
                null,
                Records.allToAvro(result.agreements(), AgreementRecord.class),
                Records.allToAvro(result.differences(), DifferenceRecord.class),
                Records.allToAvro(result.reproducibility(), ReproducibilityRecord.class));
    }

    /** The final record of a result that is in the store. */
    public static ResultEvent summary(
            String dataset,
            long revision,
            @Nullable Integer nodes,
            List<Warning> warnings,
            StoredParts stored,
            @Nullable ScreenSummary screen) {
        List<WarningRecord> first = warnings.stream()
                .limit(MAX_WARNINGS_IN_SUMMARY)
                .map(warning -> new WarningRecord(warning.code(), Failures.shortened(warning.message())))
                .toList();
        return new ResultEvent(
                dataset,
                revision,
                Status.COMPLETED,
                null,
                nodes,
                List.of(),
                List.of(),
                first,
                null,
                stored,
                screen,
                List.of(),
                List.of(),
                List.of());
    }

    public static ResultEvent failed(String dataset, long revision, Failure failure) {
        return unfinished(dataset, revision, Status.FAILED, failure);
    }

    public static ResultEvent superseded(String dataset, long revision) {
        return unfinished(dataset, revision, Status.SUPERSEDED, null);
    }

    private static ResultEvent unfinished(String dataset, long revision, Status status, @Nullable Failure failure) {
        return new ResultEvent(
                dataset, revision, status, failure, null, List.of(), List.of(), List.of(), null, null, null, List.of(),
                List.of(), List.of());
    }

    /** The result in a COMPLETED record, with no more of its null samples than the record itself holds. */
    public static Result toResult(ResultEvent event) {
        Map<String, String> options = event.getProvenance().getOptions();
        return Records.fromAvro(
                event,
                Result.class,
                Map.of(
                        "tests",
                        event.getTests().stream()
                                .map(test -> Records.fromAvro(
                                        test, TestResult.class, Map.of("nullHypothesis", nullOf(test, options))))
                                .toList()));
    }

    /** A record that names no null, and has no scales, fits the first schema, which earlier releases can read. */
    private static TestRecord toRecord(TestResult test, Map<String, String> options) {
        boolean implied = test.scales().isEmpty() && test.nullHypothesis() == nullIn(options);
        return Records.toAvro(
                test, TestRecord.class, implied ? Collections.singletonMap("nullHypothesis", null) : Map.of());
    }
}
