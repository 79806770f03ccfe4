package dev.crossview.service.permute;

import dev.crossview.event.BlockRecords;
import dev.crossview.event.avro.BlockDone;
import dev.crossview.event.avro.BlockPlan;
import dev.crossview.event.avro.FitRequest;
import dev.crossview.event.avro.FitView;
import dev.crossview.event.avro.PermutationResult;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.RunBlock;
import dev.crossview.screen.Evidence;
import dev.crossview.screen.Finding;
import dev.crossview.screen.Pair;
import dev.crossview.screen.Piece;
import dev.crossview.service.bus.RecordStore;
import dev.crossview.service.worker.Job;
import dev.crossview.store.Store;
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
    public record Costs(double fit, double setUp, double permutation, double estimated) {}

    private final RecordStore records;
    private final Costs costs;
    private final int familySize;
    private final Map<String, BlockPlan> plans = new ConcurrentHashMap<>();
    private final DoubleAdder fitSeconds = new DoubleAdder();
    private final DoubleAdder blockSeconds = new DoubleAdder();
    private final DoubleAdder joinSeconds = new DoubleAdder();

    /** Each run of so many views is a family. */
    public SleepingWorkers(Store store, Costs costs, int familySize) {
        records = new RecordStore(store);
        this.costs = costs;
        this.familySize = familySize;
    }

    public double sleptSeconds() {
        return fitSeconds.sum() + blockSeconds.sum();
    }

    /** The time during which one worker planned or joined, and the others had nothing to do. */
    public double joinSeconds() {
        return joinSeconds.sum();
    }

    public Job oneWorker(Job real) {
        Semaphore core = new Semaphore(1, true);
        return task -> {
            Job.Work work = real.plan(task);
            return new Job.Work(
                    work.dataset(), work.revision(), work.answerTopic(), () -> answer(task, work, core), work.refuse());
        };
    }

    private SpecificRecord answer(SpecificRecord task, Job.Work real, Semaphore core) {
        if (task instanceof FitRequest request) {
            sleep(request.getWork() instanceof FitView ? costs.fit() : 0, fitSeconds, core);
            return real.compute().get();
        }
        PermutationTask step = (PermutationTask) task;
        if (!(step.getBlockWork() instanceof RunBlock run)) {
            long start = System.nanoTime();
            SpecificRecord answer = real.compute().get();
            joinSeconds.add((System.nanoTime() - start) / 1e9);
            return answer;
        }
        BlockPlan plan = plans.computeIfAbsent(run.getPlan(), hash -> records.get(hash, BlockPlan.class));
        List<Finding> findings = plan.getPieces().get(run.getBlock()).stream()
                .map(BlockRecords::toPiece)
                .map(this::find)
                .toList();
        sleep(
                findings.stream()
                        .mapToDouble(found -> costs.setUp()
                                + costs.permutation() * (found.evidence().permutations() - found.from()))
                        .sum(),
                blockSeconds,
                core);
        records.putUnder(BlockWork.keyOf(run.getPlan(), run.getBlock()), BlockRecords.fromFindings(findings));
        return new PermutationResult(
                step.getDataset(), step.getRevision(), step.getRound(), new BlockDone(run.getStep(), run.getBlock()));
    }

    private Finding find(Piece piece) {
        Pair pair = piece.pair();
        SplittableRandom random = new SplittableRandom(pair.hashCode());
        double chance = pair.first() / familySize == pair.second() / familySize ? 1e-12 : random.nextDouble();
        int[] exceeding = DoubleStream.iterate(
                        -1, at -> at + 1 + Math.floor(Math.log(random.nextDouble()) / Math.log1p(-chance)))
                .takeWhile(at -> at < piece.to())
                .filter(at -> at >= piece.from())
                .limit(piece.exceedances())
                .mapToInt(at -> (int) at)
                .toArray();
        int end = exceeding.length == piece.exceedances() ? exceeding[exceeding.length - 1] + 1 : piece.to();
        return new Finding(
                pair, piece.from(), new Evidence(1000, null, 0, 1 - chance, false, costs.estimated(), end, exceeding));
    }

    private static void sleep(double seconds, DoubleAdder total, Semaphore core) {
        core.acquireUninterruptibly();
        try {
            TimeUnit.NANOSECONDS.sleep((long) (seconds * 1e9));
            total.add(seconds);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            core.release();
        }
    }
}
