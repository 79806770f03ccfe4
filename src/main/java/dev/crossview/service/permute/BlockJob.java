package dev.crossview.service.permute;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.crossview.event.avro.BlockDone;
import dev.crossview.event.avro.BlockPlan;
import dev.crossview.event.avro.JoinBlocks;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.RunBlock;
import dev.crossview.event.avro.StartBlocks;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.service.bus.RecordStore;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.store.Store;
import java.time.Duration;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Answers the tasks of tests that run in blocks, whose plans and answers are in the store. */
final class BlockJob {
    private final RecordStore records;
    private final RoleContext context;

    private final Cache<String, BlockWork<?, ?, ?>> plans = Caffeine.newBuilder()
            .maximumSize(4)
            .softValues()
            .expireAfterAccess(Duration.ofSeconds(30))
            .scheduler(Scheduler.systemScheduler())
            .build();

    BlockJob(Store store, RoleContext context) {
        records = new RecordStore(store);
        this.context = context;
    }

    SpecificRecord answer(PermutationTask task) {
        if (task.getBlockWork() instanceof StartBlocks start) {
            return workOf(new BlockPlan(start.getContent(), start.getFits(), "", 0, List.of(), 0.0))
                    .join(task, 0, null);
        }
        if (task.getBlockWork() instanceof JoinBlocks join) {
            return workOf(join.getPlan()).join(task, join.getStep(), join.getPlan());
        }
        RunBlock run = (RunBlock) task.getBlockWork();
        workOf(run.getPlan()).run(run.getPlan(), run.getBlock());
        return new BlockDone(run.getStep(), run.getBlock());
    }

    private BlockWork<?, ?, ?> workOf(String hash) {
        return plans.get(hash, absent -> workOf(records.get(hash, BlockPlan.class)));
    }

    private BlockWork<?, ?, ?> workOf(BlockPlan plan) {
        ScreenOptions options = ScreenOptions.defaults().with(plan.getContent().getOptions());
        return options.isScreen()
                ? new ScreenWork(plan, options, records, context)
                : new AnalysisWork(plan, records, context);
    }
}
