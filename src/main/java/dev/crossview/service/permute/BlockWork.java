package dev.crossview.service.permute;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.study.FitOutcome;
import dev.crossview.analysis.study.Inputs;
import dev.crossview.analysis.study.Round;
import dev.crossview.analysis.study.Study;
import dev.crossview.event.Records;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.BlockPlan;
import dev.crossview.event.avro.BlocksPlanned;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.service.bus.RecordStore;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.StoredViews;
import dev.crossview.view.ContentHash;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Takes a {@link Study} through one plan of blocks, whose answers are in the store. A subclass says how that study's
 * blocks, evidence and result are stored. Thread-safe.
 */
abstract class BlockWork<B, E, R> {
    /** Many small things are read several at a time, since each may be a round trip. */
    private static final ThreadPool READERS = ThreadPool.of(8);

    final BlockPlan plan;
    final RecordStore records;
    final RoleContext context;
    final Inputs inputs;

    BlockWork(BlockPlan plan, RecordStore records, RoleContext context) {
        this.plan = plan;
        this.records = records;
        this.context = context;
        List<FitOutcome> fits = Records.allFromAvro(plan.getFits(), FitOutcome.class);
        inputs = new Inputs(
                StoredViews.all(plan.getContent(), records.store()),
                StoredViews.strata(plan.getContent(), records.store()),
                fits,
                Inputs.onDemand(
                        fits.size(),
                        id -> records.store().fit(requireNonNull(fits.get(id).key()))));
    }

    /** The study that runs blocks. It never gets evidence. */
    abstract Study<B, E, R> study();

    abstract B block(int number);

    abstract Class<? extends SpecificRecord> answerType();

    /** Also counts the evidence's permutations in the metrics. */
    abstract SpecificRecord answerOf(E evidence);

    abstract BlockPlan planOf(Round<B> round);

    abstract ResultEvent finalRecord(PermutationTask task, R result);

    /**
     * Gives the {@code BlocksPlanned} of the next step, or the final record.
     *
     * @param hash of the plan, whose blocks have all been run; null before the first step
     */
    abstract SpecificRecord join(PermutationTask task, int step, @Nullable String hash);

    /** The same plan always has the same answers, so none is computed twice. */
    final void run(String hash, int block) {
        String key = keyOf(hash, block);
        if (records.findUnder(key, answerType()).isEmpty()) {
            records.putUnder(
                    key,
                    answerOf(study().run(
                                    block(block),
                                    ThreadPool.of(context.settings().threads()),
                                    share -> {})));
        }
    }

    /** What follows once a study has all the evidence so far. */
    final SpecificRecord advance(Study<B, E, R> joined, PermutationTask task, int step) {
        Optional<Round<B>> next =
                joined.nextRound(context.settings().batchSeconds(), context.partitionsOf(Topic.PERMUTATION_TASKS));
        if (next.isEmpty()) {
            return finalRecord(task, joined.assemble(READERS));
        }
        Round<B> round = next.get();
        return new BlocksPlanned(
                step + 1,
                records.put(planOf(round)),
                round.blocks().size(),
                round.done(plan.getSeconds(), 0),
                round.done(plan.getSeconds(), 1),
                round.steps());
    }

    /** Where a block's answer is kept. */
    static String keyOf(String plan, int block) {
        return new ContentHash().add("block").add(plan).add(block).hex();
    }

    static <T> List<T> readAll(int count, IntFunction<T> reader) {
        return READERS.map(count, (index, pool) -> reader.apply(index));
    }
}
