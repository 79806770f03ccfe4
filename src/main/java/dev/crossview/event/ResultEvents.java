package dev.crossview.event;

import dev.crossview.analysis.Provenance;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.event.avro.CellsRecord;
import dev.crossview.event.avro.EffectRecord;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.ProvenanceRecord;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.Status;
import dev.crossview.event.avro.StoredParts;
import dev.crossview.event.avro.TableRecord;
import dev.crossview.event.avro.TestRecord;
import dev.crossview.inference.Method;
import dev.crossview.view.InputException;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Between a {@link Result} and the final record of a revision. */
public final class ResultEvents {
    private ResultEvents() {}

    /** The plain JSON that {@code --json} prints. */
    public static String json(String dataset, long revision, Result result) {
        return AvroJson.write(completed(dataset, revision, result, null));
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
                result.tests().stream().map(ResultEvents::toRecord).toList(),
                ViewRecords.toRecords(result.warnings()),
                new ProvenanceRecord(
                        provenance.version(), provenance.seed(), provenance.options(), provenance.inputs()),
                stored);
    }

    public static ResultEvent failed(String dataset, long revision, Failure failure) {
        return unfinished(dataset, revision, Status.FAILED, failure);
    }

    public static ResultEvent superseded(String dataset, long revision) {
        return unfinished(dataset, revision, Status.SUPERSEDED, null);
    }

    private static ResultEvent unfinished(String dataset, long revision, Status status, @Nullable Failure failure) {
        return new ResultEvent(dataset, revision, status, failure, null, List.of(), List.of(), List.of(), null, null);
    }

    /** The result in a COMPLETED record, with no more of its null samples than the record itself holds. */
    public static Result toResult(ResultEvent event) {
        ProvenanceRecord provenance = event.getProvenance();
        return new Result(
                event.getNodes(),
                event.getViews().stream().map(ViewRecords::toSummary).toList(),
                event.getTests().stream().map(ResultEvents::toTest).toList(),
                ViewRecords.toWarnings(event.getWarnings()),
                new Provenance(
                        provenance.getVersion(),
                        provenance.getSeed(),
                        Collections.unmodifiableSortedMap(new TreeMap<>(provenance.getOptions())),
                        List.copyOf(provenance.getInputs())));
    }

    private static TestRecord toRecord(TestResult test) {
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
                cells == null ? null : new CellsRecord(cells.observed(), cells.expected(), cells.pValues()));
    }

    private static TestResult toTest(TestRecord test) {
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
                                List.copyOf(cells.getPValues())));
    }
}
