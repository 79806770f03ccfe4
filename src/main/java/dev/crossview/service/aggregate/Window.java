package dev.crossview.service.aggregate;

import dev.crossview.analysis.Options;
import dev.crossview.analysis.study.GroupStatistics;
import dev.crossview.analysis.study.Tally;
import dev.crossview.event.Records;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.BatchRecord;
import dev.crossview.event.avro.OpenBatch;
import dev.crossview.event.avro.OutcomeRecord;
import dev.crossview.event.avro.RunningState;
import dev.crossview.inference.Batch;
import dev.crossview.inference.Exceedances;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.stateful.Step;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The batches of one analysis that are sent but not counted. They are answered in any order, and counted in order. */
final class Window {
    /** How many windows of answers may be held behind a batch that is late. */
    private static final int MAX_WINDOWS_HELD = 4;

    /** A result names every piece of a full null, so there must not be too many. */
    private static final int MAX_PIECES = 5_000;

    private static final String EARLY = "batch/";
    private static final String PIECE = "null/";

    private final Options options;
    private final DatasetScope scope;
    private final List<OpenBatch> open;
    private Tally tally;

    private Window(Tally tally, List<OpenBatch> open, Options options, DatasetScope scope) {
        this.tally = tally;
        this.open = new ArrayList<>(open);
        this.options = options;
        this.scope = scope;
    }

    static Window start(GroupStatistics observed, Options options, DatasetScope scope) {
        List<OpenBatch> first = scope.held(EARLY + 0, BatchRecord.class).stream()
                .map(batch -> new OpenBatch(0, batch.getTo(), 0, true))
                .toList();
        return new Window(Tally.start(observed), first, options, scope);
    }

    static Window restore(@Nullable RunningState state, Options options, DatasetScope scope) {
        if (state == null) {
            return new Window(new Tally(0, List.of()), List.of(), options, scope);
        }
        List<Exceedances> counts = Records.allFromAvro(state.getCounts(), Exceedances.class);
        return new Window(new Tally(state.getCounted(), counts), state.getWindow(), options, scope);
    }

    Tally tally() {
        return tally;
    }

    List<OpenBatch> open() {
        return open;
    }

    List<OpenBatch> unanswered() {
        return open.stream().filter(batch -> !batch.getAnswered()).toList();
    }

    /** A worker sends the batch of a small analysis unasked, ahead of the observed statistics. */
    void holdFirst(BatchRecord answer) {
        scope.hold(EARLY + 0, answer);
    }

    /** Holds the first answer to an open batch. */
    void accept(BatchRecord answer, GroupStatistics observed) {
        for (int index = 0; index < open.size(); index++) {
            OpenBatch batch = open.get(index);
            if (batch.getFrom() == answer.getFrom() && batch.getTo() == answer.getTo() && !batch.getAnswered()) {
                open.set(index, new OpenBatch(batch.getFrom(), batch.getTo(), batch.getPartition(), true));
                scope.hold(
                        EARLY + batch.getFrom(),
                        Tally.countsInAnyOrder(batch.getFrom(), options) ? countAhead(answer, observed) : answer);
                return;
            }
        }
    }

    /** Gives the little that is left to hold of an answer: its place, and none of its numbers. */
    private BatchRecord countAhead(BatchRecord answer, GroupStatistics observed) {
        tally = tally.plusAhead(Records.fromAvro(answer, Batch.class), observed);
        List<OutcomeRecord> empty = answer.getOutcomes().stream()
                .map(outcome -> new OutcomeRecord(outcome.getTest(), List.of(), List.of(), List.of(), List.of()))
                .toList();
        return new BatchRecord(answer.getFrom(), answer.getTo(), empty, answer.getNullSample());
    }

    /** Counts the held answers that are next in order. */
    void count(GroupStatistics observed) {
        while (!open.isEmpty() && open.get(0).getAnswered() && !tally.finished(options)) {
            int from = open.remove(0).getFrom();
            BatchRecord answer = scope.held(EARLY + from, BatchRecord.class).orElseThrow();
            scope.release(EARLY + from);
            tally = tally.plus(Records.fromAvro(answer, Batch.class), observed, options);
            if (answer.getNullSample() != null) {
                scope.hold(
                        PIECE + Step.sortable(from),
                        new BatchRecord(from, answer.getTo(), List.of(), answer.getNullSample()));
            }
        }
    }

    /** Opens batches until the window is full, each on the partition that has fewest, and gives the new ones. */
    List<OpenBatch> refill(GroupStatistics observed) {
        ServiceSettings settings = scope.context().settings();
        int[] load = new int[scope.context().partitionsOf(Topic.PERMUTATION_TASKS)];
        int size = settings.window(load.length);
        int unanswered = 0;
        for (OpenBatch batch : open) {
            if (!batch.getAnswered()) {
                load[batch.getPartition() % load.length]++;
                unanswered++;
            }
        }
        // A test that stops early mostly does so soon, so work is never sent far ahead of the count.
        long limit = options.stopEarly()
                ? Math.min(options.permutations(), Math.max(Exceedances.NULL_SAMPLE, 4L * tally.next()))
                : options.permutations();
        int from = open.isEmpty() ? tally.next() : open.get(open.size() - 1).getTo();
        List<OpenBatch> added = new ArrayList<>();
        while (from < limit && unanswered + added.size() < size && open.size() < MAX_WINDOWS_HELD * size) {
            int to = end(observed, from, settings.batchSeconds());
            int partition = lightest(load);
            load[partition]++;
            OpenBatch batch = new OpenBatch(from, to, partition, false);
            open.add(batch);
            added.add(batch);
            from = to;
        }
        return added;
    }

    private int end(GroupStatistics observed, int from, double seconds) {
        int end = observed.batchEnd(from, seconds, options);
        if (!options.fullNull()) {
            return end;
        }
        long least = from + (long) options.permutations() / MAX_PIECES + 1;
        return (int) Math.max(end, Math.min(least, observed.batchEnd(from, Double.MAX_VALUE, options)));
    }

    static int lightest(int[] load) {
        int lightest = 0;
        for (int partition = 1; partition < load.length; partition++) {
            if (load[partition] < load[lightest]) {
                lightest = partition;
            }
        }
        return lightest;
    }

    /** The hashes of the pieces of a full null, in order. */
    List<String> nullSamples() {
        return scope.allHeld(PIECE, BatchRecord.class).stream()
                .map(BatchRecord::getNullSample)
                .toList();
    }
}
