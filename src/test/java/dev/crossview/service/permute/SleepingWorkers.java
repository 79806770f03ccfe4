package dev.crossview.service.permute;

import dev.crossview.event.Records;
import dev.crossview.event.WorkRecords;
import dev.crossview.event.avro.ApplyEvents;
import dev.crossview.event.avro.BlockDone;
import dev.crossview.event.avro.BlockPlan;
import dev.crossview.event.avro.FitRequest;
import dev.crossview.event.avro.FitView;
import dev.crossview.event.avro.PermutationResult;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.RunBlock;
import dev.crossview.event.avro.StartBlocks;
import dev.crossview.screen.Evidence;
import dev.crossview.screen.Finding;
import dev.crossview.screen.Pair;
import dev.crossview.screen.Piece;
import dev.crossview.service.bus.RecordStore;
import dev.crossview.service.worker.Job;
import dev.crossview.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.DoubleStream;
import org.apache.avro.specific.SpecificRecord;

/**
 * Jobs whose fits and blocks sleep for as long as they would compute, on one core a worker. Planning, joining and the
 * store are real. Each permutation of a pair exceeds with that pair's own probability: none for a related pair, and a
 * uniform draw for any other.
 */
public final class SleepingWorkers {
    /** CPU seconds, as measured on real layers, and what the planner would be told of a permutation. */
    public record Costs(double fit, double setUp, double ofRelated, double ofUnrelated, double estimated) {}

    /** A stretch of a screen, with the seconds that it took and that all workers together slept in it. */
    public record Stage(String name, double seconds, double work) {}

    private final RecordStore records;
    private volatile Costs costs = new Costs(0, 0, 0, 0, 1e-4);
    private final int familySize;
    private final Map<String, BlockPlan> plans = new ConcurrentHashMap<>();
    private final DoubleAdder slept = new DoubleAdder();
    private final List<Stage> stages = new ArrayList<>();
    private long stageStart;

    /** Each run of so many views is a family. Nothing sleeps until {@link #start}. */
    public SleepingWorkers(Store store, int familySize) {
        records = new RecordStore(store);

        this.familySize = familySize;
    }

    public synchronized void start(Costs measured) {
        costs = measured;
        endStage("");
        stages.clear();
    }

    /** The stages since the start. In a join one worker has something to do, and the others wait. */
    public synchronized List<Stage> stages() {
        endStage("result");
        return List.copyOf(stages);
    }

    private synchronized void endStage(String name) {
        long now = System.nanoTime();
        stages.add(new Stage(name, (now - stageStart) / 1e9, slept.sumThenReset()));
        stageStart = now;
    }

    public Job oneWorker(Job real) {
        Semaphore core = new Semaphore(1, true);
        return task -> {
            Job.Work work = real.plan(task);
            return work.computing(() -> List.of(answer(task, work, core)));
        };
    }

    private SpecificRecord answer(SpecificRecord task, Job.Work real, Semaphore core) {
        if (task instanceof FitRequest request) {
            sleep(request.getWork() instanceof FitView ? costs.fit() : 0, core);
            SpecificRecord answer = real.compute().get().get(0);
            if (request.getWork() instanceof ApplyEvents) {
                endStage("change");
            }
            return answer;
        }
        PermutationTask step = (PermutationTask) task;
        if (!(step.getBlockWork() instanceof RunBlock run)) {
            endStage(step.getBlockWork() instanceof StartBlocks ? "fits" : "round");
            SpecificRecord answer = real.compute().get().get(0);
            endStage("join");
            return answer;
        }
        BlockPlan plan = plans.computeIfAbsent(run.getPlan(), hash -> records.get(hash, BlockPlan.class));
        List<Finding> findings = plan.getPieces().get(run.getBlock()).stream()
                .map(piece -> Records.fromAvro(piece, Piece.class))
                .map(this::find)
                .toList();
        sleep(
                findings.stream()
                        .mapToDouble(found -> costs.setUp()
                                + (related(found.pair()) ? costs.ofRelated() : costs.ofUnrelated())
                                        * (found.evidence().permutations() - found.from()))
                        .sum(),
                core);
        records.putUnder(BlockWork.keyOf(run.getPlan(), run.getBlock()), WorkRecords.fromFindings(findings));
        return new PermutationResult(
                step.getDataset(), step.getRevision(), step.getRound(), new BlockDone(run.getStep(), run.getBlock()));
    }

    private boolean related(Pair pair) {
        return pair.first() / familySize == pair.second() / familySize;
    }

    private Finding find(Piece piece) {
        Pair pair = piece.pair();
        SplittableRandom random = new SplittableRandom(pair.hashCode());
        double chance = related(pair) ? 1e-12 : random.nextDouble();
        int[] exceeding = DoubleStream.iterate(
                        -1, at -> at + 1 + Math.floor(Math.log(random.nextDouble()) / Math.log1p(-chance)))
                .takeWhile(at -> at < piece.to())
                .filter(at -> at >= piece.from())
                .limit(piece.exceedances())
                .mapToInt(at -> (int) at)
                .toArray();
        int end = exceeding.length == piece.exceedances() ? exceeding[exceeding.length - 1] + 1 : piece.to();
        return new Finding(
                pair,
                piece.from(),
                new Evidence(
                        1000, null, 0, 1 - chance, false, costs.estimated(), end, exceeding, List.of(), null, null));
    }

    private void sleep(double seconds, Semaphore core) {
        core.acquireUninterruptibly();
        try {
            TimeUnit.NANOSECONDS.sleep((long) (seconds * 1e9));
            slept.add(seconds);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            core.release();
        }
    }
}
