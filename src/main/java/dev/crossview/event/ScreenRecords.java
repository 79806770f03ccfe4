package dev.crossview.event;

import dev.crossview.event.avro.PairRecord;
import dev.crossview.event.avro.PairSummary;
import dev.crossview.event.avro.ScreenSummary;
import dev.crossview.event.avro.ScreenedViewRecord;
import dev.crossview.event.avro.SkippedRecord;
import dev.crossview.event.avro.StoredScreen;
import dev.crossview.event.avro.WarningRecord;
import dev.crossview.inference.Method;
import dev.crossview.screen.PairResult;
import dev.crossview.screen.ScreenResult;
import dev.crossview.screen.ScreenedView;
import dev.crossview.screen.SkippedPair;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A screen's result, to and from the Avro that the store holds. There, a pair names its views by position. */
public final class ScreenRecords {
    private ScreenRecords() {}

    public static ScreenSummary summary(ScreenResult result, int strongest) {
        List<PairResult> related = result.related();
        return new ScreenSummary(
                result.views().size(),
                result.method().name(),
                result.fdr(),
                result.tests().size(),
                result.skipped().size(),
                related.size(),
                result.groups().size(),
                result.tests().stream().mapToLong(PairResult::permutations).sum(),
                related.stream()
                        .limit(strongest)
                        .map(pair ->
                                new PairSummary(pair.views(), pair.nodes(), pair.adjustedPValue(), pair.effectSize()))
                        .toList());
    }

    public static StoredScreen fromResult(ScreenResult result) {
        Map<String, Integer> positions = new HashMap<>();
        result.views().forEach(view -> positions.put(view.name(), positions.size()));
        Function<List<String>, List<Integer>> place =
                names -> names.stream().map(positions::get).toList();
        Map<Warning, Integer> reasons = new LinkedHashMap<>();
        List<SkippedRecord> skipped = result.skipped().stream()
                .map(pair -> new SkippedRecord(
                        place.apply(pair.views()),
                        pair.nodes(),
                        BlockRecords.numberOf(new Warning(pair.code(), pair.reason()), reasons)))
                .toList();
        return new StoredScreen(
                result.fdr(),
                result.method().name(),
                result.against(),
                result.views().stream().map(ScreenRecords::fromView).toList(),
                result.tests().stream()
                        .map(pair -> fromPair(pair, place.apply(pair.views())))
                        .toList(),
                skipped,
                ViewRecords.toRecords(List.copyOf(reasons.keySet())),
                result.groups().stream().map(place).toList(),
                place.apply(result.order()),
                ViewRecords.toRecords(result.warnings()),
                ResultEvents.fromProvenance(result.provenance()));
    }

    public static ScreenResult toResult(StoredScreen stored) {
        List<ScreenedView> views =
                stored.getViews().stream().map(ScreenRecords::toView).toList();
        Function<List<Integer>, List<String>> name =
                places -> places.stream().map(place -> views.get(place).name()).toList();
        Method method = Method.valueOf(stored.getMethod());
        return new ScreenResult(
                stored.getFdr(),
                method,
                stored.getAgainst(),
                views,
                stored.getTests().stream()
                        .map(pair -> toPair(pair, name.apply(pair.getViews()), method))
                        .toList(),
                stored.getSkipped().stream()
                        .map(pair -> {
                            WarningRecord reason = stored.getReasons().get(pair.getReason());
                            return new SkippedPair(
                                    name.apply(pair.getViews()),
                                    pair.getNodes(),
                                    reason.getCode(),
                                    reason.getMessage());
                        })
                        .toList(),
                stored.getGroups().stream().map(name).toList(),
                name.apply(stored.getOrder()),
                ViewRecords.toWarnings(stored.getWarnings()),
                ResultEvents.toProvenance(stored.getProvenance()));
    }

    static ScreenedViewRecord fromView(ScreenedView view) {
        return new ScreenedViewRecord(
                view.name(),
                view.kind().name(),
                view.nodes(),
                view.edges(),
                view.k(),
                view.fitReused(),
                BlockRecords.fromWarning(view.failure()));
    }

    private static ScreenedView toView(ScreenedViewRecord view) {
        return new ScreenedView(
                view.getName(),
                ViewKind.valueOf(view.getKind()),
                view.getNodes(),
                view.getEdges(),
                view.getK(),
                view.getFitReused(),
                BlockRecords.toWarning(view.getFailure()));
    }

    private static PairRecord fromPair(PairResult pair, List<Integer> views) {
        return new PairRecord(
                views,
                pair.nodes(),
                pair.statistic(),
                pair.pValue(),
                pair.adjustedPValue(),
                pair.permutations(),
                pair.exceedances(),
                pair.effectSize(),
                pair.related(),
                pair.sharedEdges());
    }

    private static PairResult toPair(PairRecord pair, List<String> views, Method method) {
        return new PairResult(
                views,
                pair.getNodes(),
                method,
                pair.getStatistic(),
                pair.getPValue(),
                pair.getAdjustedPValue(),
                pair.getPermutations(),
                pair.getExceedances(),
                pair.getEffectSize(),
                pair.getRelated(),
                pair.getSharedEdges());
    }
}
