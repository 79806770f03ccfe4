package dev.crossview.event;

import static java.util.Objects.requireNonNull;

import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.FindingRecord;
import dev.crossview.event.avro.FitOutcomeRecord;
import dev.crossview.event.avro.FitRecord;
import dev.crossview.event.avro.PieceRecord;
import dev.crossview.event.avro.StoredFindings;
import dev.crossview.event.avro.WarningRecord;
import dev.crossview.screen.Evidence;
import dev.crossview.screen.Finding;
import dev.crossview.screen.FitOutcome;
import dev.crossview.screen.Pair;
import dev.crossview.screen.Piece;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The work of tests that run in blocks, to and from Avro. */
public final class BlockRecords {
    private BlockRecords() {}

    /** Takes a {@code FitRecord} or a {@code Failure}. */
    public static FitOutcomeRecord fromFitAnswer(Object answer) {
        if (answer instanceof FitRecord fit) {
            return new FitOutcomeRecord(
                    fit.getFitKey(), fit.getNodes(), fit.getSummary().getFitReused(), null);
        }
        Failure failure = (Failure) answer;
        Warning brief = requireNonNull(
                FitOutcome.failed(failure.getCode(), failure.getMessage()).failure());
        return new FitOutcomeRecord(null, 0, false, fromWarning(brief));
    }

    public static FitOutcome toOutcome(FitOutcomeRecord fit) {
        return new FitOutcome(fit.getKey(), fit.getNodes(), fit.getReused(), toWarning(fit.getFailure()));
    }

    public static PieceRecord fromPiece(Piece piece) {
        return new PieceRecord(
                piece.pair().first(), piece.pair().second(), piece.from(), piece.to(), piece.exceedances());
    }

    public static Piece toPiece(PieceRecord piece) {
        return new Piece(
                new Pair(piece.getFirst(), piece.getSecond()), piece.getFrom(), piece.getTo(), piece.getExceedances());
    }

    public static StoredFindings fromFindings(List<Finding> findings) {
        Map<Warning, Integer> reasons = new LinkedHashMap<>();
        List<FindingRecord> records = new ArrayList<>();
        for (Finding finding : findings) {
            Evidence evidence = finding.evidence();
            records.add(new FindingRecord(
                    finding.pair().first(),
                    finding.pair().second(),
                    finding.from(),
                    evidence.nodes(),
                    evidence.skipped() == null ? null : numberOf(evidence.skipped(), reasons),
                    evidence.statistic(),
                    evidence.effectSize(),
                    evidence.sharedEdges(),
                    evidence.seconds(),
                    evidence.permutations(),
                    IntStream.of(evidence.exceeding()).boxed().toList()));
        }
        return new StoredFindings(records, ViewRecords.toRecords(List.copyOf(reasons.keySet())));
    }

    public static List<Finding> toFindings(StoredFindings stored) {
        List<Warning> reasons = ViewRecords.toWarnings(stored.getReasons());
        return stored.getFindings().stream()
                .map(finding -> new Finding(
                        new Pair(finding.getFirst(), finding.getSecond()),
                        finding.getFrom(),
                        new Evidence(
                                finding.getNodes(),
                                finding.getSkipped() == null ? null : reasons.get(finding.getSkipped()),
                                finding.getStatistic(),
                                finding.getEffectSize(),
                                finding.getSharedEdges(),
                                finding.getSeconds(),
                                finding.getPermutations(),
                                finding.getExceeding().stream()
                                        .mapToInt(Integer::intValue)
                                        .toArray())))
                .toList();
    }

    /** Most skipped pairs have the same reason, so each is written once. */
    static int numberOf(Warning reason, Map<Warning, Integer> reasons) {
        return reasons.computeIfAbsent(reason, unseen -> reasons.size());
    }

    static @Nullable WarningRecord fromWarning(@Nullable Warning warning) {
        return warning == null ? null : new WarningRecord(warning.code(), warning.message());
    }

    static @Nullable Warning toWarning(@Nullable WarningRecord warning) {
        return warning == null ? null : new Warning(warning.getCode(), warning.getMessage());
    }
}
