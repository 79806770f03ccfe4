package dev.crossview.service.permute;

import dev.crossview.analysis.Provenance;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.analysis.study.AnalysisStudy;
import dev.crossview.analysis.study.FinishedTests;
import dev.crossview.analysis.study.Inputs;
import dev.crossview.analysis.study.Plan;
import dev.crossview.analysis.study.Round;
import dev.crossview.event.Records;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.avro.BlockPlan;
import dev.crossview.event.avro.FitOutcomeRecord;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.StoredParts;
import dev.crossview.event.avro.StoredTests;
import dev.crossview.inference.Exceedances;
import dev.crossview.service.bus.RecordStore;
import dev.crossview.service.bus.ResultSize;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.StoredViews;
import java.util.List;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** An analysis whose result is too large for an event. */
final class AnalysisWork extends BlockWork<AnalysisStudy.Range, FinishedTests, Result> {
    private final Supplier<AnalysisStudy> studies;
    private final AnalysisStudy study;

    AnalysisWork(BlockPlan plan, RecordStore records, RoleContext context) {
        super(plan, records, context);
        Plan analysis = StoredViews.plan(plan.getContent());
        List<FittedView> fits = readAll(inputs.fits().size(), inputs.fits()::get);
        boolean brief = ResultSize.exceedsAWorker(
                analysis.leadingFits().stream()
                        .mapToInt(id -> fits.get(id).fit().k())
                        .toArray(),
                analysis.options());
        studies = () -> new AnalysisStudy(
                analysis, new Inputs(inputs.views(), inputs.strata(), inputs.outcomes(), fits), brief);
        study = studies.get();
    }

    @Override
    AnalysisStudy study() {
        return study;
    }

    @Override
    AnalysisStudy.Range block(int number) {
        return study.blocksOf(plan.getTestsInBlock()).get(number);
    }

    @Override
    Class<StoredTests> answerType() {
        return StoredTests.class;
    }

    @Override
    StoredTests answerOf(FinishedTests tests) {
        context.metrics()
                .permuted(tests.counts().stream()
                        .mapToInt(Exceedances::permutations)
                        .max()
                        .orElse(0));
        return Records.toAvro(tests, StoredTests.class);
    }

    @Override
    BlockPlan planOf(Round<AnalysisStudy.Range> round) {
        return new BlockPlan(
                plan.getContent(),
                plan.getFits(),
                Provenance.VERSION,
                round.blocks().get(0).to(),
                List.of(),
                0.0);
    }

    @Override
    SpecificRecord join(PermutationTask task, int step, @Nullable String hash) {
        if (hash == null) {
            return advance(study, task, step);
        }
        AnalysisStudy joined = studies.get();
        readAll(
                        study.blocksOf(plan.getTestsInBlock()).size(),
                        block -> Records.fromAvro(
                                records.getUnder(keyOf(hash, block), StoredTests.class), FinishedTests.class))
                .forEach(joined::add);
        return advance(joined, task, step);
    }

    @Override
    ResultEvent finalRecord(PermutationTask task, Result result) {
        List<String> keys =
                plan.getFits().stream().map(FitOutcomeRecord::getKey).toList();
        String whole = records.put(ResultEvents.completed(task.getDataset(), task.getRevision(), result, null));
        return ResultEvents.summary(
                task.getDataset(),
                task.getRevision(),
                result.nodes(),
                result.warnings(),
                new StoredParts(keys, List.of(), whole, null),
                null);
    }
}
