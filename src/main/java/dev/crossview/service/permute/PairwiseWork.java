package dev.crossview.service.permute;

import dev.crossview.analysis.Alignment;
import dev.crossview.analysis.FinishedTests;
import dev.crossview.analysis.FitReport;
import dev.crossview.analysis.FittedView;
import dev.crossview.analysis.GroupStatistics;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.PreparedGroup;
import dev.crossview.analysis.Provenance;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestGroup;
import dev.crossview.event.PermutationRecords;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.avro.BlockPlan;
import dev.crossview.event.avro.BlocksPlanned;
import dev.crossview.event.avro.Content;
import dev.crossview.event.avro.FitOutcomeRecord;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.StoredParts;
import dev.crossview.event.avro.StoredTests;
import dev.crossview.event.avro.StoredView;
import dev.crossview.inference.Exceedances;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.service.bus.RecordStore;
import dev.crossview.service.bus.ResultSize;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.StoredViews;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.SourcedView;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** An analysis whose result is too large for an event: one step, whose blocks each finish some of the tests. */
final class PairwiseWork implements BlockWork {
    private static final int MAX_BLOCKS = 10_000;

    /** Bounds the memory of the tests that are prepared at once. */
    private static final int MAX_TESTS_IN_BLOCK = 200;

    private final BlockPlan plan;
    private final Content content;
    private final Options options;
    private final RecordStore records;
    private final RoleContext context;
    private final ThreadPool pool;
    private final List<String> names;
    private final List<FittedView> fits;
    private final @Nullable SourcedView strata;
    private final TestGroup group;
    private final boolean brief;

    PairwiseWork(BlockPlan plan, Options options, RecordStore records, RoleContext context) {
        this.plan = plan;
        content = plan.getContent();
        this.options = options;
        this.records = records;
        this.context = context;
        pool = ThreadPool.of(context.settings().threads());
        names = content.getViews().stream().map(StoredView::getName).toList();
        fits = BlockWork.readAll(
                plan.getFits().size(),
                id -> records.store().fit(plan.getFits().get(id).getKey()));
        strata = StoredViews.strata(content, records.store());
        group = TestGroup.of(
                fits.stream().limit(names.size()).map(FittedView::kind).toList(), options);
        brief = ResultSize.exceedsAWorker(
                fits.stream()
                        .limit(names.size())
                        .mapToInt(fitted -> fitted.fit().k())
                        .toArray(),
                options);
    }

    @Override
    public Class<StoredTests> answerType() {
        return StoredTests.class;
    }

    @Override
    public StoredTests run(int block) {
        FinishedTests finished =
                FinishedTests.of(prepare(block * plan.getTestsInBlock(), plan.getTestsInBlock()), options, pool);
        context.metrics()
                .permuted(finished.counts().stream()
                        .mapToInt(Exceedances::permutations)
                        .max()
                        .orElse(0));
        return PermutationRecords.fromFinished(brief ? finished.withoutDetails() : finished);
    }

    private PreparedGroup prepare(int from, int count) {
        return new PreparedGroup(
                group.part(from, Math.min(group.tests().size(), from + count)), names, fits, labels(), options);
    }

    private @Nullable MembershipTable labels() {
        return strata == null ? null : (MembershipTable) strata.view();
    }

    @Override
    public SpecificRecord join(PermutationTask task, int step, @Nullable String hash) {
        return hash == null ? planned(step + 1) : finalRecord(task, hash);
    }

    /** The first pair's cost stands for all. */
    private BlocksPlanned planned(int step) {
        PreparedGroup.check(group, fits);
        int methods = options.methods().size();
        GroupStatistics first = prepare(0, methods).observeWithoutWarnings(pool);
        int solved =
                options.fullNull() ? options.permutations() : Math.min(options.permutations(), Exceedances.NULL_SAMPLE);
        double seconds =
                (solved * first.solutionSeconds() + (options.permutations() - solved) * first.decisionSeconds())
                        / methods;
        int size = (int) Math.max(
                1 + group.tests().size() / MAX_BLOCKS,
                Math.min(MAX_TESTS_IN_BLOCK, context.settings().batchSeconds() / seconds));
        String hash = records.put(new BlockPlan(content, plan.getFits(), Provenance.VERSION, size, List.of(), 0.0));
        return new BlocksPlanned(
                step,
                hash,
                ThreadPool.ranges(group.tests().size(), size),
                0,
                options.permutations(),
                options.permutations());
    }

    private ResultEvent finalRecord(PermutationTask task, String hash) {
        List<FinishedTests> parts = BlockWork.readAll(
                ThreadPool.ranges(group.tests().size(), plan.getTestsInBlock()),
                block -> PermutationRecords.toFinished(
                        records.getUnder(BlockWork.keyOf(hash, block), StoredTests.class)));
        Alignment alignment = StoredViews.align(content, records.store());
        List<FitReport> reports = IntStream.range(0, names.size())
                .mapToObj(id -> alignment.report(
                        id, fits.get(id), plan.getFits().get(id).getReused()))
                .toList();
        Result result = FinishedTests.assemble(
                parts,
                reports,
                PreparedGroup.warnings(group, names, fits, labels()),
                options,
                strata == null ? null : strata.sha256());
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
