package dev.crossview.event;

import static java.util.Objects.requireNonNull;

import dev.crossview.event.avro.EstimateRecord;
import dev.crossview.event.avro.PairRecord;
import dev.crossview.event.avro.PairSummary;
import dev.crossview.event.avro.ScreenSummary;
import dev.crossview.event.avro.SkippedRecord;
import dev.crossview.event.avro.StoredScreen;
import dev.crossview.event.avro.WarningRecord;
import dev.crossview.inference.Method;
import dev.crossview.screen.PairResult;
import dev.crossview.screen.ScreenResult;
import dev.crossview.screen.SkippedPair;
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
                        .map(pair -> new PairSummary(
                                pair.views(),
                                pair.nodes(),
                                pair.adjustedPValue(),
                                pair.effectSize(),
                                pair.leading() == null
                                        ? null
                                        : Records.toAvro(requireNonNull(pair.leading()), EstimateRecord.class)))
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
                        WorkRecords.numberOf(new Warning(pair.code(), pair.reason()), reasons)))
                .toList();
        String method = result.method().name();
        return Records.toAvro(
                result,
                StoredScreen.class,
                Map.of(
                        "tests",
                                result.tests().stream()
                                        .map(pair -> Records.toAvro(
                                                pair,
                                                PairRecord.class,
                                                Map.of("views", place.apply(pair.views()), "method", method)))
                                        .toList(),
                        "skipped", skipped,
                        "reasons", Records.allToAvro(List.copyOf(reasons.keySet()), WarningRecord.class),
                        "groups", result.groups().stream().map(place).toList(),
                        "order", place.apply(result.order())));
    }

    public static ScreenResult toResult(StoredScreen stored) {

        Function<List<Integer>, List<String>> name = places -> places.stream()
                .map(place -> stored.getViews().get(place).getName())
                .toList();
        Method method = Method.valueOf(stored.getMethod());
        List<SkippedPair> skipped = stored.getSkipped().stream()
                .map(pair -> {
                    WarningRecord reason = stored.getReasons().get(pair.getReason());
                    return new SkippedPair(
                            name.apply(pair.getViews()), pair.getNodes(), reason.getCode(), reason.getMessage());
                })
                .toList();
        return Records.fromAvro(
                stored,
                ScreenResult.class,
                Map.of(
                        "tests",
                                stored.getTests().stream()
                                        .map(pair -> Records.fromAvro(
                                                pair,
                                                PairResult.class,
                                                Map.of("views", name.apply(pair.getViews()), "method", method)))
                                        .toList(),
                        "skipped", skipped,
                        "groups", stored.getGroups().stream().map(name).toList(),
                        "order", name.apply(stored.getOrder())));
    }
}
