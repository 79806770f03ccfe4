package dev.crossview.service.aggregate;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.Options;
import dev.crossview.analysis.Watch;
import dev.crossview.analysis.nulls.Resolution;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.avro.Content;
import dev.crossview.event.avro.FitEvent;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.TestRecord;
import dev.crossview.event.avro.WarningRecord;
import dev.crossview.event.avro.WatchState;
import dev.crossview.event.avro.WatchedTest;
import dev.crossview.view.ContentHash;
import dev.crossview.view.Sketch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A dataset's {@link Watch} in the aggregator's state. It changes in the transaction that publishes the result. */
record WatchedTests(DatasetScope scope) {
    private static final String SKETCH = "sketch/";

    /** Held apart, because the state holds a fit's answer in a version that has no sketch. */
    void hold(FitEvent fit) {
        if (fit.getSketch() != null) {
            scope.hold(SKETCH + fit.getView(), new WatchState("", List.of(fit.getSketch()), Map.of()));
        }
    }

    void forget() {
        if (scope.step().has(key())) {
            scope.step().delete(key());
        }
    }

    /** Gives each test of a completed result its watched p-value. */
    void addTo(ResultEvent result, Content content) {
        // A p-value that does not keep its level must raise no alarm.
        if (result.getWarnings().stream().anyMatch(warning -> warning.getCode().equals(Resolution.INEXACT_NULL))) {
            return;
        }
        Options options = Options.defaults().with(content.getOptions());
        Map<String, Double> pValues = new HashMap<>();
        result.getTests()
                .forEach(test -> pValues.put(
                        nameOf(test, result, content, options),
                        Objects.requireNonNullElse(test.getAdjustedPValue(), test.getPValue())));
        Watch before = scope.step()
                .get(key(), WatchState.class)
                .map(WatchedTests::toWatch)
                .orElse(Watch.NEW);
        Watch after = before.after(settingsOf(content), sketches(content), pValues);
        if (!after.equals(before)) {
            scope.step().put(key(), fromWatch(after));
        }
        result.getTests()
                .forEach(test -> test.put(
                        "watchedPValue",
                        requireNonNull(after.tests().get(nameOf(test, result, content, options)))
                                .pValue()));
        // Nobody is watching a dataset yet that has had one result.
        if (!before.equals(Watch.NEW)) {
            warnOfTooFewPermutations(result, after, options);
        }
    }

    private static void warnOfTooFewPermutations(ResultEvent result, Watch watch, Options options) {
        int family = options.pairwise()
                ? result.getTests().size() / options.methods().size()
                : 1;
        long needed = watch.tests().values().stream()
                .filter(looks -> looks.pValue() > Resolution.LEVEL)
                .mapToLong(looks -> (long) Math.ceil(family / (Resolution.LEVEL * looks.nextWeight())))
                .max()
                .orElse(0);
        if (needed > options.permutations() + 1L) {
            List<WarningRecord> warnings = new ArrayList<>(result.getWarnings());
            warnings.add(new WarningRecord(
                    Watch.NEEDS_PERMUTATIONS,
                    String.format(
                            Locale.ROOT,
                            "With %,d permutations the watched p-value can never fall to 0.05. Its next look needs %,d, and later ones more.",
                            options.permutations(),
                            needed)));
            result.put("warnings", warnings);
        }
    }

    /** What the test asks. Its count starts afresh only when that changes. */
    private static String nameOf(TestRecord test, ResultEvent result, Content content, Options options) {
        ContentHash hash = new ContentHash()
                .add(test.getMethod())
                .add(ResultEvents.nullOf(test, result.getProvenance().getOptions())
                        .name())
                .add(content.getStrata() == null ? 0 : 1)
                .add(options.splitPairs() ? 1 : 0);
        test.getViews().stream().sorted().forEach(hash::add);
        return hash.hex().substring(0, 16);
    }

    private static String settingsOf(Content content) {
        ContentHash hash = new ContentHash().add(new TreeMap<>(content.getOptions()).toString());
        content.getViews().forEach(view -> hash.add(view.getName()).add(new TreeMap<>(view.getOptions()).toString()));
        return hash.hex();
    }

    private List<Sketch> sketches(Content content) {
        return IntStream.range(0, content.getViews().size())
                .mapToObj(view -> scope.held(SKETCH + view, WatchState.class)
                        .map(held -> new Sketch(held.getSketches().get(0)))
                        .orElse(Sketch.UNKNOWN))
                .toList();
    }

    private static Watch toWatch(WatchState state) {
        Map<String, Watch.Looks> tests = new HashMap<>();
        state.getTests().forEach((name, test) -> tests.put(name, new Watch.Looks(test.getLooks(), test.getPValue())));
        return new Watch(
                state.getSettings(),
                state.getSketches().stream().map(Sketch::new).toList(),
                tests);
    }

    private static WatchState fromWatch(Watch watch) {
        Map<String, WatchedTest> tests = new TreeMap<>();
        watch.tests().forEach((name, looks) -> tests.put(name, new WatchedTest(looks.count(), looks.pValue())));
        return new WatchState(
                watch.settings(), watch.sketches().stream().map(Sketch::text).toList(), tests);
    }

    private String key() {
        return "watch/" + scope.dataset();
    }
}
