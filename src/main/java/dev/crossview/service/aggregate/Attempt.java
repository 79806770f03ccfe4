package dev.crossview.service.aggregate;

import dev.crossview.event.Topic;
import dev.crossview.event.avro.Content;
import dev.crossview.event.avro.FitEvent;
import dev.crossview.event.avro.FitRecord;
import dev.crossview.event.avro.PermutationRange;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.RevisionEvent;
import dev.crossview.event.avro.Stage;
import dev.crossview.event.avro.TestSetup;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.service.bus.StoredViews;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One try at one revision, during one step.
 *
 * @param revision without its views, if those are held apart: they would be written again with every answer
 * @param round counts the tries, so that the answers to an earlier one are known
 */
record Attempt(DatasetScope scope, RevisionEvent revision, int round) {
    static final String FIT = "fit/";
    static final String CONTENT = "content";

    long number() {
        return revision.getRevision();
    }

    Content content() {
        Content content = revision.getContent();
        return content.getViews().isEmpty()
                ? scope.held(CONTENT, RevisionEvent.class).orElse(revision).getContent()
                : content;
    }

    ScreenOptions options() {
        return ScreenOptions.defaults().with(revision.getContent().getOptions());
    }

    Attempt next() {
        return new Attempt(scope, revision, round + 1);
    }

    Attempt withViewsHeldApart() {
        Content content = content();
        scope.hold(CONTENT, with(content));
        return new Attempt(scope, with(new Content(List.of(), content.getOptions(), content.getStrata())), round);
    }

    private RevisionEvent with(Content content) {
        return new RevisionEvent(
                revision.getDataset(),
                number(),
                revision.getAction(),
                content,
                revision.getReceivedAt(),
                revision.getSettleMillis());
    }

    /** What the fit workers have answered, by the ids of the fits. */
    List<Object> fitOutcomes() {
        return scope.allHeld(FIT, FitEvent.class).stream()
                .map(FitEvent::getOutcome)
                .toList();
    }

    List<FitRecord> fits() {
        return fitOutcomes().stream().map(FitRecord.class::cast).toList();
    }

    /** For each view, the fit that describes it. */
    List<FitRecord> leadingFits() {
        return StoredViews.plan(content()).leadingFits().stream()
                .map(fits()::get)
                .toList();
    }

    void send(int partition, TestSetup setup, @Nullable PermutationRange range, @Nullable Object blockWork) {
        scope.sendTask(
                Topic.PERMUTATION_TASKS,
                partition,
                number(),
                new PermutationTask(scope.dataset(), number(), round, setup, range, blockWork));
    }

    void report(Stage stage, int done, int total) {
        scope.report(number(), stage, done, total);
    }
}
