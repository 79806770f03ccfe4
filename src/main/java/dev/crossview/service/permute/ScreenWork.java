package dev.crossview.service.permute;

import dev.crossview.analysis.study.FitOutcome;
import dev.crossview.analysis.study.Round;
import dev.crossview.event.Records;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.ScreenRecords;
import dev.crossview.event.WorkRecords;
import dev.crossview.event.avro.BlockPlan;
import dev.crossview.event.avro.BlocksPlanned;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.PieceRecord;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.ScreenMemory;
import dev.crossview.event.avro.StoredFindings;
import dev.crossview.event.avro.StoredParts;
import dev.crossview.event.avro.StoredView;
import dev.crossview.screen.Finding;
import dev.crossview.screen.PairTests;
import dev.crossview.screen.Piece;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.screen.ScreenPlan;
import dev.crossview.screen.ScreenResult;
import dev.crossview.screen.Screening;
import dev.crossview.service.bus.RecordStore;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.StoredViews;
import dev.crossview.view.ContentHash;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * A screen's rounds. The evidence so far is kept in the store under the dataset's name, by the keys of the fits, so a
 * later revision computes only the pairs that have a new fit. That memory is only a saving: the result follows from
 * the fits alone, and whatever is lost, stale or overwritten is planned again.
 */
final class ScreenWork extends BlockWork<List<Piece>, List<Finding>, ScreenResult> {
    private static final int STRONGEST_IN_SUMMARY = 10;

    private final ScreenPlan screen;
    private final String identity;

    ScreenWork(BlockPlan plan, ScreenOptions options, RecordStore records, RoleContext context) {
        super(plan, records, context);
        StoredView strata = plan.getContent().getStrata();
        screen = new ScreenPlan(StoredViews.names(plan.getContent()), options);
        identity = PairTests.identity(options) + " " + (strata == null ? "" : strata.getContentHash());
    }

    @Override
    Screening study() {
        return new Screening(screen, inputs);
    }

    @Override
    List<Piece> block(int number) {
        return Records.allFromAvro(plan.getPieces().get(number), Piece.class);
    }

    @Override
    Class<StoredFindings> answerType() {
        return StoredFindings.class;
    }

    @Override
    StoredFindings answerOf(List<Finding> findings) {
        findings.stream()
                .filter(finding -> finding.evidence().skipped() == null)
                .forEach(
                        finding -> context.metrics().permuted(finding.evidence().permutations() - finding.from()));
        return WorkRecords.fromFindings(findings);
    }

    @Override
    BlockPlan planOf(Round<List<Piece>> round) {
        List<List<PieceRecord>> pieces = round.blocks().stream()
                .map(block -> Records.allToAvro(block, PieceRecord.class))
                .toList();
        return new BlockPlan(
                plan.getContent(), plan.getFits(), identity, 0, pieces, plan.getSeconds() + round.seconds());
    }

    @Override
    SpecificRecord join(PermutationTask task, int step, @Nullable String hash) {
        Screening screening = study();
        records.findUnder(memoryKey(task), ScreenMemory.class)
                .filter(memory -> memory.getIdentity().equals(identity))
                .ifPresent(memory -> recall(memory, hash, screening));
        // A round that an earlier release planned has that release's evidence.
        if (hash != null && plan.getIdentity().equals(identity)) {
            screening.add(answers(hash, plan.getPieces().size()));
        }
        SpecificRecord next = advance(screening, task, step);
        BlocksPlanned round = next instanceof BlocksPlanned planned ? planned : new BlocksPlanned(step, "", 0, 0, 0, 0);
        records.putUnder(
                memoryKey(task),
                new ScreenMemory(
                        identity,
                        screening.fitKeys(),
                        WorkRecords.fromFindings(screening.findings()),
                        round.getPlan(),
                        round.getBlocks()));
        return next;
    }

    private String memoryKey(PermutationTask task) {
        return new ContentHash()
                .add("screen")
                .add(context.bus().topics().prefix())
                .add(task.getDataset())
                .hex();
    }

    /** With the finished blocks of a round that was overtaken. */
    private void recall(ScreenMemory memory, @Nullable String joined, Screening screening) {
        screening.adopt(memory.getFits(), WorkRecords.toFindings(memory.getFindings()));
        if (!memory.getPlan().equals(joined)) {
            screening.adopt(memory.getFits(), answers(memory.getPlan(), memory.getBlocks()));
        }
    }

    private List<Finding> answers(String hash, int blocks) {
        return readAll(blocks, block -> records.findUnder(keyOf(hash, block), StoredFindings.class)).stream()
                .flatMap(Optional::stream)
                .flatMap(answer -> WorkRecords.toFindings(answer).stream())
                .toList();
    }

    @Override
    ResultEvent finalRecord(PermutationTask task, ScreenResult result) {
        StoredParts stored = new StoredParts(
                inputs.outcomes().stream()
                        .map(FitOutcome::key)
                        .filter(Objects::nonNull)
                        .toList(),
                List.of(),
                records.put(ScreenRecords.fromResult(result)),
                memoryKey(task));
        return ResultEvents.summary(
                task.getDataset(),
                task.getRevision(),
                null,
                result.warnings(),
                stored,
                ScreenRecords.summary(result, STRONGEST_IN_SUMMARY));
    }
}
