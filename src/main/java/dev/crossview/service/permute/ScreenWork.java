package dev.crossview.service.permute;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.FittedView;
import dev.crossview.analysis.NamedView;
import dev.crossview.event.BlockRecords;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.ScreenRecords;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.BlockPlan;
import dev.crossview.event.avro.BlocksPlanned;
import dev.crossview.event.avro.Content;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.PieceRecord;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.ScreenMemory;
import dev.crossview.event.avro.StoredFindings;
import dev.crossview.event.avro.StoredParts;
import dev.crossview.event.avro.StoredView;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.screen.Finding;
import dev.crossview.screen.FitOutcome;
import dev.crossview.screen.PairTests;
import dev.crossview.screen.Round;
import dev.crossview.screen.ScreenAssembler;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.screen.ScreenPlan;
import dev.crossview.screen.ScreenResult;
import dev.crossview.screen.Screening;
import dev.crossview.service.bus.RecordStore;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.StoredViews;
import dev.crossview.store.Store;
import dev.crossview.view.ContentHash;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.SourcedView;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * A screen's rounds. The evidence so far is kept in the store under the dataset's name, by the keys of the fits, so a
 * later revision computes only the pairs that have a new fit. That memory is only a saving: the result follows from
 * the fits alone, and whatever is lost, stale or overwritten is planned again.
 */
final class ScreenWork implements BlockWork {
    private static final int STRONGEST_IN_SUMMARY = 10;

    private final BlockPlan plan;
    private final Content content;
    private final ScreenOptions options;
    private final RecordStore records;
    private final RoleContext context;
    private final List<FitOutcome> fits;
    private final List<@Nullable String> fitKeys;

    ScreenWork(BlockPlan plan, ScreenOptions options, RecordStore records, RoleContext context) {
        this.plan = plan;
        content = plan.getContent();
        this.options = options;
        this.records = records;
        this.context = context;
        fits = plan.getFits().stream().map(BlockRecords::toOutcome).toList();
        fitKeys = fits.stream().map(FitOutcome::key).toList();
    }

    @Override
    public Class<StoredFindings> answerType() {
        return StoredFindings.class;
    }

    @Override
    public StoredFindings run(int block) {
        SourcedView strata = StoredViews.strata(content, records.store());
        // A block uses each fit many times, and the store's cache may be too small to keep it meanwhile.
        Map<Integer, FittedView> used = new ConcurrentHashMap<>();
        PairTests tests = new PairTests(
                options,
                strata == null ? null : (MembershipTable) strata.view(),
                fits,
                view -> used.computeIfAbsent(view, this::fit));
        List<Finding> findings = tests.run(
                plan.getPieces().get(block).stream().map(BlockRecords::toPiece).toList(),
                ThreadPool.of(context.settings().threads()));
        findings.stream()
                .filter(finding -> finding.evidence().skipped() == null)
                .forEach(
                        finding -> context.metrics().permuted(finding.evidence().permutations() - finding.from()));
        return BlockRecords.fromFindings(findings);
    }

    private FittedView fit(int view) {
        return records.store().fit(requireNonNull(fitKeys.get(view)));
    }

    @Override
    public SpecificRecord join(PermutationTask task, int step, @Nullable String hash) {
        Screening screening = new Screening(
                new ScreenPlan(
                        content.getViews().stream().map(StoredView::getName).toList(), options),
                fits);
        String memoryKey = new ContentHash()
                .add("screen")
                .add(context.bus().topics().prefix())
                .add(task.getDataset())
                .hex();
        records.findUnder(memoryKey, ScreenMemory.class)
                .filter(memory -> memory.getIdentity().equals(identity()))
                .ifPresent(memory -> recall(memory, hash, screening));
        if (hash != null) {
            screening.adopt(fitKeys, answers(hash, plan.getPieces().size()));
        }
        Optional<Round> round =
                screening.nextRound(context.settings().batchSeconds(), context.partitionsOf(Topic.PERMUTATION_TASKS));
        BlocksPlanned next = round.map(due -> planned(due, step + 1)).orElse(null);
        records.putUnder(
                memoryKey,
                new ScreenMemory(
                        identity(),
                        fitKeys,
                        BlockRecords.fromFindings(screening.findings()),
                        next == null ? "" : next.getPlan(),
                        next == null ? 0 : next.getBlocks()));
        return next != null ? next : finalRecord(task, screening, memoryKey);
    }

    private String identity() {
        return PairTests.identity(options) + " "
                + (content.getStrata() == null ? "" : content.getStrata().getContentHash());
    }

    /** With the finished blocks of a round that was overtaken. */
    private void recall(ScreenMemory memory, @Nullable String joined, Screening screening) {
        screening.adopt(memory.getFits(), BlockRecords.toFindings(memory.getFindings()));
        if (!memory.getPlan().equals(joined)) {
            screening.adopt(memory.getFits(), answers(memory.getPlan(), memory.getBlocks()));
        }
    }

    private List<Finding> answers(String hash, int blocks) {
        return BlockWork.readAll(blocks, block -> records.findUnder(BlockWork.keyOf(hash, block), StoredFindings.class))
                .stream()
                .flatMap(Optional::stream)
                .flatMap(answer -> BlockRecords.toFindings(answer).stream())
                .toList();
    }

    private BlocksPlanned planned(Round round, int step) {
        List<List<PieceRecord>> pieces = round.blocks().stream()
                .map(block -> block.stream().map(BlockRecords::fromPiece).toList())
                .toList();
        double earlier = plan.getSeconds();
        String hash =
                records.put(new BlockPlan(content, plan.getFits(), identity(), 0, pieces, earlier + round.seconds()));
        return new BlocksPlanned(
                step, hash, pieces.size(), round.thousandths(earlier, 0), round.thousandths(earlier, 1), Round.WHOLE);
    }

    private ResultEvent finalRecord(PermutationTask task, Screening screening, String memoryKey) {
        Store store = records.store();
        NamedView first = StoredViews.named(content.getViews().get(0), store);
        List<ScreenAssembler.Description> views = BlockWork.readAll(
                fits.size(),
                view -> ScreenAssembler.Description.of(
                        StoredViews.named(content.getViews().get(view), store),
                        fits.get(view),
                        fitKeys.get(view) == null ? null : fit(view),
                        first));
        SourcedView strata = StoredViews.strata(content, store);
        ScreenResult result = ScreenAssembler.assemble(screening, views, strata == null ? null : strata.sha256());
        StoredParts stored = new StoredParts(
                fitKeys.stream().filter(Objects::nonNull).toList(),
                List.of(),
                records.put(ScreenRecords.fromResult(result)),
                memoryKey);
        return ResultEvents.summary(
                task.getDataset(),
                task.getRevision(),
                null,
                result.warnings(),
                stored,
                ScreenRecords.summary(result, STRONGEST_IN_SUMMARY));
    }
}
