package dev.crossview.service.aggregate;

import dev.crossview.analysis.study.Round;
import dev.crossview.event.Topic;
import dev.crossview.event.WorkRecords;
import dev.crossview.event.avro.BlockDone;
import dev.crossview.event.avro.BlocksPlanned;
import dev.crossview.event.avro.JoinBlocks;
import dev.crossview.event.avro.OpenBatch;
import dev.crossview.event.avro.Phase;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.RunBlock;
import dev.crossview.event.avro.RunningState;
import dev.crossview.event.avro.StartBlocks;
import dev.crossview.event.avro.TestSetup;
import dev.crossview.service.bus.RoleContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tests that are too many to count here: those of a screen, or of a large pairwise analysis. One worker plans a step's
 * blocks, all the workers run them into the store, and one joins them, which gives the next step's plan or the result.
 * Only the plan's name and the numbers of the open blocks are kept, however many pairs there are.
 */
final class Blocks implements Tests {
    private static final TestSetup NO_SETUP = new TestSetup(List.of(), List.of(), null, Map.of());

    private final Attempt attempt;
    private final List<OpenBatch> open;
    private BlocksPlanned planned;
    private int sent;
    private @Nullable ResultEvent result;

    Blocks(Attempt attempt, @Nullable RunningState state) {
        this.attempt = attempt;
        planned = state == null ? new BlocksPlanned(0, "", 0, 0, 0, Round.THOUSANDTHS) : state.getBlocks();
        sent = state == null ? 0 : state.getCounted();
        open = new ArrayList<>(state == null ? List.of() : state.getWindow());
    }

    @Override
    public Phase accept(Object answer, Phase phase) {
        if (answer instanceof ResultEvent assembled && phase == Phase.OBSERVING) {
            result = assembled;
            return Phase.PERMUTING;
        }
        if (answer instanceof BlocksPlanned next
                && phase == Phase.OBSERVING
                && next.getStep() == planned.getStep() + 1) {
            planned = next;
            sent = 0;
            return Phase.PERMUTING;
        }
        if (answer instanceof BlockDone done && phase == Phase.PERMUTING && done.getStep() == planned.getStep()) {
            open.removeIf(block -> block.getFrom() == done.getBlock());
            return open.isEmpty() && sent == planned.getBlocks() ? Phase.FITTED : phase;
        }
        return phase;
    }

    @Override
    public void requestObservation() {
        send(
                0,
                planned.getStep() == 0
                        ? new StartBlocks(
                                attempt.content(),
                                attempt.fitOutcomes().stream()
                                        .map(WorkRecords::fromFitAnswer)
                                        .toList())
                        : new JoinBlocks(planned.getStep(), planned.getPlan()));
    }

    @Override
    public Optional<ResultEvent> permute(boolean resend) {
        if (result != null) {
            return Optional.of(result);
        }
        if (resend) {
            open.forEach(this::send);
        }
        RoleContext context = attempt.scope().context();
        int[] load = new int[context.partitionsOf(Topic.PERMUTATION_TASKS)];
        open.forEach(block -> load[block.getPartition() % load.length]++);
        for (int size = context.settings().window(load.length);
                sent < planned.getBlocks() && open.size() < size;
                sent++) {
            int partition = Window.lightest(load);
            load[partition]++;
            OpenBatch block = new OpenBatch(sent, sent + 1, partition, false);
            open.add(block);
            send(block);
        }
        return Optional.empty();
    }

    private void send(OpenBatch block) {
        send(block.getPartition(), new RunBlock(planned.getStep(), planned.getPlan(), block.getFrom()));
    }

    private void send(int partition, Object work) {
        attempt.send(partition, NO_SETUP, null, work);
    }

    @Override
    public int done() {
        long span = (long) planned.getDoneAfter() - planned.getDoneBefore();
        return planned.getDoneBefore() + (int) (span * (sent - open.size()) / Math.max(1, planned.getBlocks()));
    }

    @Override
    public int total() {
        return planned.getTotal();
    }

    @Override
    public RunningState state(Phase phase, long resendAt, long reportedAt) {
        return new RunningState(
                attempt.revision(), attempt.round(), phase, resendAt, reportedAt, sent, List.of(), open, planned);
    }
}
