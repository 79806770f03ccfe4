package dev.crossview.event;

import dev.crossview.analysis.Options;
import dev.crossview.analysis.Provenance;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.event.avro.CellsRecord;
import dev.crossview.event.avro.EffectRecord;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.ProvenanceRecord;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.ScreenSummary;
import dev.crossview.event.avro.Status;
import dev.crossview.event.avro.StoredParts;
import dev.crossview.event.avro.TableRecord;
import dev.crossview.event.avro.TestRecord;
import dev.crossview.event.avro.WarningRecord;
import dev.crossview.inference.Method;
import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import dev.crossview.view.Warning;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
                result.views().stream().map(ViewRecords::toRecord).toList(),
                result.tests().stream()
                        .map(test -> toRecord(test, provenance.options()))
                        .toList(),
                ViewRecords.toRecords(result.warnings()),
                fromProvenance(provenance),
                stored,
                null);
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
                dataset, revision, Status.COMPLETED, null, nodes, List.of(), List.of(), first, null, stored, screen);
    }

    static ProvenanceRecord fromProvenance(Provenance provenance) {
        return new ProvenanceRecord(provenance.version(), provenance.seed(), provenance.options(), provenance.inputs());
    }

    static Provenance toProvenance(ProvenanceRecord provenance) {
        return new Provenance(
                provenance.getVersion(),
                provenance.getSeed(),
                Collections.unmodifiableSortedMap(new TreeMap<>(provenance.getOptions())),
                List.copyOf(provenance.getInputs()));
    }

    public static ResultEvent failed(String dataset, long revision, Failure failure) {
        return unfinished(dataset, revision, Status.FAILED, failure);
    }

    public static ResultEvent superseded(String dataset, long revision) {
        return unfinished(dataset, revision, Status.SUPERSEDED, null);
    }

    private static ResultEvent unfinished(String dataset, long revision, Status status, @Nullable Failure failure) {
        return new ResultEvent(
                dataset, revision, status, failure, null, List.of(), List.of(), List.of(), null, null, null);
    }

    /** The result in a COMPLETED record, with no more of its null samples than the record itself holds. */
    public static Result toResult(ResultEvent event) {
        ProvenanceRecord provenance = event.getProvenance();
        return new Result(
                event.getNodes(),
                event.getViews().stream().map(ViewRecords::toSummary).toList(),
                event.getTests().stream()
                        .map(test -> toTest(test, provenance.getOptions()))
                        .toList(),
                ViewRecords.toWarnings(event.getWarnings()),
                toProvenance(provenance));
    }

    /** A record that names no null, and has no scales, fits the first schema, which earlier releases can read. */
    private static TestRecord toRecord(TestResult test, Map<String, String> options) {
        boolean implied = test.scales().isEmpty() && test.nullHypothesis() == nullIn(options);
        TestResult.Table c = test.c();
        TestResult.EffectSize effect = test.effectSize();
        TestResult.Cells cells = test.cells();
        return new TestRecord(
                test.views(),
                test.method().name(),
                test.statistic(),
                test.pValue(),
                test.adjustedPValue(),
                test.permutations(),
                test.exceedances(),
                test.stoppedEarly(),
                test.nullSample(),
                c == null ? null : new TableRecord(c.shape(), c.values()),
                effect == null ? null : new EffectRecord(effect.value(), effect.underPermutation()),
                cells == null ? null : new CellsRecord(cells.observed(), cells.expected(), cells.pValues()),
                implied ? null : test.nullHypothesis().name(),
                test.scales().stream().map(ScaleRecords::fromScale).toList(),
                test.overlaps().stream().map(ScaleRecords::fromOverlap).toList(),
                null);
    }

    private static TestResult toTest(TestRecord test, Map<String, String> options) {
        TableRecord c = test.getC();
        EffectRecord effect = test.getEffectSize();
        CellsRecord cells = test.getCells();
        return new TestResult(
                List.copyOf(test.getViews()),
                Method.valueOf(test.getMethod()),
                test.getStatistic(),
                test.getPValue(),
                test.getAdjustedPValue(),
                test.getPermutations(),
                test.getExceedances(),
                test.getStoppedEarly(),
                List.copyOf(test.getNullSample()),
                c == null ? null : new TestResult.Table(List.copyOf(c.getShape()), List.copyOf(c.getValues())),
                effect == null ? null : new TestResult.EffectSize(effect.getValue(), effect.getUnderPermutation()),
                cells == null
                        ? null
                        : new TestResult.Cells(
                                List.copyOf(cells.getObserved()),
                                List.copyOf(cells.getExpected()),
                                List.copyOf(cells.getPValues())),
                nullOf(test, options),
                test.getScales().stream().map(ScaleRecords::toScale).toList(),
                test.getOverlaps().stream().map(ScaleRecords::toOverlap).toList());
    }
}
