package dev.crossview.service.client;

import dev.crossview.analysis.Result;
import dev.crossview.event.Failures;
import dev.crossview.event.ResultEvents;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.Status;
import dev.crossview.event.avro.TestRecord;
import dev.crossview.store.Store;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** How a revision ended, for those who show it. */
public record FinalRecord(ResultEvent event) {
    public long revision() {
        return event.getRevision();
    }

    /** Present if the revision was completed. */
    public Optional<Result> result() {
        return event.getStatus() == Status.COMPLETED ? Optional.of(ResultEvents.toResult(event)) : Optional.empty();
    }

    public void throwIfFailed() {
        if (event.getStatus() == Status.FAILED) {
            throw Failures.toException(event.getError());
        }
    }

    public FinalRecord withFullNull(Store store) {
        return new FinalRecord(StoredResults.whole(event, store));
    }

    public String json() {
        return ResultEvents.json(event);
    }

    public String line() {
        String detail = switch (event.getStatus()) {
            case COMPLETED ->
                String.format(Locale.ROOT, "  %,d nodes  ", event.getNodes())
                        + event.getTests().stream().map(FinalRecord::summary).collect(Collectors.joining("; "));
            case FAILED ->
                "  " + event.getError().getMessage() + " [" + event.getError().getCode() + "]";
            case SUPERSEDED -> "";
        };
        return (event.getDataset() + "  revision " + revision() + "  " + event.getStatus() + detail)
                .replaceAll("\\p{Cc}+", " ");
    }

    private static String summary(TestRecord test) {
        return String.format(
                Locale.ROOT,
                "%s: %s %.2f, p = %.3g",
                String.join(" × ", test.getViews()),
                test.getMethod(),
                test.getStatistic(),
                test.getPValue());
    }
}
