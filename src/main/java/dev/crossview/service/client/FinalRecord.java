package dev.crossview.service.client;

import dev.crossview.analysis.Agreement;
import dev.crossview.analysis.Watch;
import dev.crossview.analysis.nulls.Resolution;
import dev.crossview.event.Failures;
import dev.crossview.event.Records;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.ScreenJson;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.ScreenSummary;
import dev.crossview.event.avro.Status;
import dev.crossview.event.avro.TestRecord;
import dev.crossview.report.ScreenText;
import dev.crossview.report.TextReport;
import dev.crossview.screen.ScreenResult;
import dev.crossview.store.Store;
import dev.crossview.view.Warning;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How a revision ended, for those who show it. */
public record FinalRecord(ResultEvent event) {
    public long revision() {
        return event.getRevision();
    }

    public boolean isScreen() {
        return event.getScreen() != null;
    }

    public List<Warning> warnings() {
        return Records.allFromAvro(event.getWarnings(), Warning.class);
    }

    public ScreenResult screen(Store store) {
        return StoredResults.screen(event, store);
    }

    /** The report for a terminal. Without the store, a result that is in it has only its line. */
    public String text(@Nullable Store store) {
        String heading = event.getDataset() + ", revision " + revision() + "\n";
        if (event.getStatus() == Status.COMPLETED && !StoredResults.isSummary(event)) {
            return heading + TextReport.render(ResultEvents.toResult(event)) + watched();
        }
        if (event.getStatus() != Status.COMPLETED || store == null) {
            return line() + "\n";
        }
        return heading
                + (isScreen()
                        ? ScreenText.render(screen(store))
                        : TextReport.render(StoredResults.result(event, store)));
    }

    private String watched() {
        return event.getTests().stream()
                .filter(test -> test.getWatchedPValue() != null)
                .map(test -> String.format(
                        Locale.ROOT,
                        "  %-12.3g  %s of %s\n",
                        test.getWatchedPValue(),
                        test.getMethod(),
                        String.join(" × ", test.getViews()).replaceAll("\\p{Cc}+", " ")))
                .reduce(String::concat)
                .map(lines -> "\nWatched p-values, which hold however many revisions you read\n" + lines)
                .orElse("");
    }

    public void throwIfFailed() {
        if (event.getStatus() == Status.FAILED) {
            throw Failures.toException(event.getError());
        }
    }

    /** One line: the record itself or, given the store, the whole result. */
    public void writeJson(@Nullable Store store, Writer out) throws IOException {
        if (store != null && isScreen()) {
            ScreenJson.write(event.getDataset(), revision(), screen(store), out);
        } else {
            out.write(ResultEvents.json(store == null ? event : StoredResults.whole(event, store)) + "\n");
            out.flush();
        }
    }

    public String line() {
        String detail = switch (event.getStatus()) {
            case COMPLETED -> "  " + (isScreen() ? summary(event.getScreen()) : testsInBrief());
            case FAILED ->
                "  " + event.getError().getMessage() + " [" + event.getError().getCode() + "]";
            case SUPERSEDED -> "";
        };
        return (event.getDataset() + "  revision " + revision() + "  " + event.getStatus() + detail)
                .replaceAll("\\p{Cc}+", " ");
    }

    private String testsInBrief() {
        return String.format(Locale.ROOT, "%,d nodes  ", event.getNodes())
                + event.getAgreements().stream()
                        .map(pair -> summary(Records.fromAvro(pair, Agreement.class)) + "; ")
                        .collect(Collectors.joining())
                + (StoredResults.isSummary(event)
                        ? "too many tests for one line; --json with --store gives them"
                        : event.getTests().stream().map(FinalRecord::summary).collect(Collectors.joining("; ")))
                + warnings().stream()
                        .filter(warning -> warning.code().equals(Watch.NEEDS_PERMUTATIONS)
                                || Resolution.withholdsEveryVerdict(warning))
                        .map(warning -> "  " + warning.message())
                        .collect(Collectors.joining());
    }

    private static String summary(ScreenSummary screen) {
        return String.format(
                Locale.ROOT,
                "screen of %,d views: %,d pairs tested, %,d related, %,d skipped",
                screen.getViews(),
                screen.getTested(),
                screen.getRelated(),
                screen.getSkipped());
    }

    private static String summary(Agreement pair) {
        return String.join(" × ", pair.views()) + ": "
                + pair.leading()
                        .interval()
                        .map(found -> String.format(
                                Locale.ROOT,
                                "agreement%s %.2f (%.2f to %.2f)",
                                pair.beyond() == null ? "" : " beyond",
                                found.value(),
                                found.lower(),
                                found.upper()))
                        .orElse("no agreement estimated");
    }

    private static String summary(TestRecord test) {
        return String.format(
                        Locale.ROOT,
                        "%s: %s %.2f, p = %.3g",
                        String.join(" × ", test.getViews()),
                        test.getMethod(),
                        test.getStatistic(),
                        test.getPValue())
                + (test.getWatchedPValue() == null
                        ? ""
                        : String.format(Locale.ROOT, ", watched p = %.3g", test.getWatchedPValue()));
    }
}
