package dev.crossview.service.permute;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.study.Comparisons;
import dev.crossview.analysis.study.GroupStatistics;
import dev.crossview.analysis.study.Plan;
import dev.crossview.analysis.study.Tally;
import dev.crossview.event.Names;
import dev.crossview.event.Records;
import dev.crossview.event.Topic;
import dev.crossview.event.WorkRecords;
import dev.crossview.event.avro.BatchRecord;
import dev.crossview.event.avro.ObservedRecord;
import dev.crossview.event.avro.PermutationRange;
import dev.crossview.event.avro.PermutationResult;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.TestSetup;
import dev.crossview.inference.Batch;
import dev.crossview.inference.Outcome;
import dev.crossview.inference.Target;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.monitor.Metrics;
import dev.crossview.service.worker.Job;
import dev.crossview.store.Store;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;

/** Answers permutation tasks. An answer is a function of its task alone. */
public final class PermuteJob implements Job {
    /** A batch is run unasked if it takes no more than one part in so many of the usual. */
    private static final int UNASKED_SHARE = 5;

    private final Store store;
    private final double batchSeconds;
    private final ThreadPool pool;
    private final Metrics metrics;
    private final BlockJob blocks;

    /** Preparing the tests costs as much as many permutations, and an analysis sends many tasks. */
    private final Cache<TestSetup, Comparisons> prepared = Caffeine.newBuilder()
            .maximumSize(8)
            .softValues()
            .expireAfterAccess(Duration.ofSeconds(30))
            .scheduler(Scheduler.systemScheduler())
            .build();

    public PermuteJob(Store store, RoleContext context) {
        this.store = store;
        pool = ThreadPool.of(context.settings().threads());
        metrics = context.metrics();
        batchSeconds = context.settings().batchSeconds();
        blocks = new BlockJob(store, context);
    }

    @Override
    public Work plan(SpecificRecord event) {
        PermutationTask task = (PermutationTask) event;
        Function<Object, SpecificRecord> answer =
                outcome -> new PermutationResult(task.getDataset(), task.getRevision(), task.getRound(), outcome);
        return new Work(
                Names.dataset(task.getDataset()),
                task.getRevision(),
                Topic.PERMUTATION_RESULTS,
                () -> task.getBlockWork() == null
                        && Job.areSmall(task.getSetup().getFits().stream().map(store::sizeOfFit)),
                () -> outcomes(task).stream().map(answer).toList(),
                answer::apply);
    }

    private List<SpecificRecord> outcomes(PermutationTask task) {
        if (task.getBlockWork() != null) {
            return List.of(blocks.answer(task));
        }
        PermutationRange range = task.getRange();
        if (range == null) {
            return observe(task.getSetup());
        }
        List<Target> targets = Records.allFromAvro(range.getTargets(), Target.class);
        return List.of(permute(task.getSetup(), targets, range.getFrom(), range.getTo()));
    }

    /** A first batch that is over in a moment is not worth a round trip. It goes first, so the aggregator never asks for it. */
    private List<SpecificRecord> observe(TestSetup setup) {
        GroupStatistics observed = tests(setup).observe(pool);
        String strata = setup.getStrata();
        ObservedRecord record = Records.toAvro(
                observed,
                ObservedRecord.class,
                strata == null
                        ? Map.of()
                        : Map.of("strataSha256", store.view(strata).sha256()));
        Options options = options(setup);
        int end = observed.batchEnd(0, batchSeconds / UNASKED_SHARE, options);
        if (end < observed.batchEnd(0, Double.MAX_VALUE, options)) {
            return List.of(record);
        }
        return List.of(permute(setup, Tally.start(observed).targets(observed), 0, end), record);
    }

    private BatchRecord permute(TestSetup setup, List<Target> targets, int from, int to) {
        Batch batch = tests(setup).permute(targets, from, to, pool);
        metrics.permuted(batch.to() - batch.from());
        return WorkRecords.fromBatch(batch, options(setup).fullNull() ? storeStatistics(batch) : null);
    }

    /** A row for each test, empty for one that has stopped. */
    private String storeStatistics(Batch batch) {
        int tests = batch.outcomes().stream().mapToInt(Outcome::test).max().orElse(-1) + 1;
        double[][] rows = new double[tests][0];
        batch.outcomes().forEach(outcome -> rows[outcome.test()] = outcome.statistics());
        return store.putDoubles(rows);
    }

    private Comparisons tests(TestSetup setup) {
        return prepared.get(setup, this::prepare);
    }

    private Comparisons prepare(TestSetup setup) {
        String strata = setup.getStrata();
        return new Comparisons(
                Plan.of(setup.getViews(), options(setup)),
                setup.getFits().stream().map(store::fit).toList(),
                strata == null ? null : store.view(strata));
    }

    private static Options options(TestSetup setup) {
        return Options.defaults().with(setup.getOptions());
    }
}
