package dev.crossview.service.aggregate;

import dev.crossview.analysis.Plan;
import dev.crossview.event.Failures;
import dev.crossview.event.Topic;
import dev.crossview.event.ViewRecords;
import dev.crossview.event.avro.Content;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.FitEvent;
import dev.crossview.event.avro.FitRequest;
import dev.crossview.event.avro.FitView;
import dev.crossview.event.avro.Stage;
import dev.crossview.event.avro.StoredView;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.screen.ScreenPlan;
import dev.crossview.service.bus.ResultSize;
import dev.crossview.service.stateful.Step;
import dev.crossview.view.InputException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The fits of one attempt. Only so many requests are out at once, since each may describe a thousand views. */
final class Fits {
    private static final int MIN_OPEN = 128;

    private final Attempt attempt;
    private final Content content;
    private final boolean screen;
    private final int planned;
    private final int open;

    Fits(Attempt attempt) {
        this.attempt = attempt;
        content = attempt.content();
        ScreenOptions options = attempt.options();
        screen = options.isScreen();
        planned = screen
                ? content.getViews().size()
                : Plan.of(content.getViews().stream().map(ViewRecords::toSpec).toList(), options.analysis())
                        .fits()
                        .size();
        int partitions = attempt.scope().context().partitionsOf(Topic.FIT_REQUESTS);
        open = partitions * Math.max(2, Math.floorDiv(MIN_OPEN + partitions - 1, partitions));
    }

    /** Throws {@link InputException} for what can be refused before any work. */
    void check() {
        List<StoredView> views = content.getViews();
        if (screen) {
            ScreenPlan.check(views.stream().map(StoredView::getName).toList(), attempt.options());
        } else if (views.size() < 2) {
            throw new InputException(
                    "TOO_FEW_VIEWS", "An analysis needs at least two views, and has " + views.size() + ".");
        } else {
            ResultSize.requireRoomForNulls(views.size(), attempt.options().analysis());
        }
    }

    /** Sends the requests that are due and unanswered. */
    void request() {
        for (int id = 0; id < planned; id++) {
            if (!isAnswered(id) && (id < open || isAnswered(id - open))) {
                request(id);
            }
        }
        attempt.report(Stage.FITTING, answered(), planned);
    }

    /** A screen's fit needs only its own view. */
    private void request(int id) {
        Content needed =
                screen ? new Content(List.of(content.getViews().get(id)), content.getOptions(), null) : content;
        FitView work = new FitView(attempt.number(), attempt.round(), needed, id);
        attempt.scope()
                .sendTask(
                        Topic.FIT_REQUESTS,
                        id,
                        attempt.number(),
                        new FitRequest(attempt.scope().dataset(), work));
    }

    /** Whether that was the last answer. */
    boolean accept(FitEvent fit) {
        int id = Objects.checkIndex(fit.getView(), planned);
        if (isAnswered(id)) {
            return false;
        }
        attempt.scope().hold(name(id), fit);
        new WatchedTests(attempt.scope()).hold(fit);
        if (id + open < planned) {
            request(id + open);
        }
        int answered = answered();
        attempt.report(Stage.FITTING, answered, planned);
        return answered == planned;
    }

    /** The first fit's, as in a direct run, whichever worker was quicker. A screen goes on without the view. */
    Optional<Failure> failure() {
        return attempt.fitOutcomes().stream()
                .filter(Failure.class::isInstance)
                .map(Failure.class::cast)
                .filter(failure -> !screen || failure.getCode().equals(Failures.STORE_DAMAGED))
                .findFirst();
    }

    /** The K of each view, once all have a fit. */
    int[] communities() {
        return attempt.fits().stream()
                .limit(content.getViews().size())
                .mapToInt(fit -> fit.getSummary().getK())
                .toArray();
    }

    private int answered() {
        return attempt.scope().countHeld(Attempt.FIT);
    }

    private boolean isAnswered(int id) {
        return attempt.scope().holds(name(id));
    }

    private static String name(int id) {
        return Attempt.FIT + Step.sortable(id);
    }
}
