package dev.crossview.service.aggregate;

import dev.crossview.analysis.study.Plan;
import dev.crossview.analysis.study.Requirements;
import dev.crossview.event.Failures;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.Content;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.FitEvent;
import dev.crossview.event.avro.FitRequest;
import dev.crossview.event.avro.FitView;
import dev.crossview.event.avro.Stage;
import dev.crossview.screen.ScreenPlan;
import dev.crossview.service.bus.ResultSize;
import dev.crossview.service.bus.StoredViews;
import dev.crossview.service.stateful.Step;
import dev.crossview.view.InputException;
import dev.crossview.view.ViewKind;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The fits of one attempt. Only so many requests are out at once, since each may describe a thousand views. */
final class Fits {
    private static final int MIN_OPEN = 128;

    private final Attempt attempt;
    private final Content content;
    private final Plan plan;
    private final int planned;
    private final int open;

    Fits(Attempt attempt) {
        this.attempt = attempt;
        content = attempt.content();
        plan = StoredViews.plan(content);
        planned = plan.fits().size();
        int partitions = attempt.scope().context().partitionsOf(Topic.FIT_REQUESTS);
        open = partitions * Math.max(2, Math.floorDiv(MIN_OPEN + partitions - 1, partitions));
    }

    /** Throws {@link InputException} for what can be refused before any work. */
    void check() {
        Stream<ViewKind> kinds = content.getViews().stream().map(view -> ViewKind.valueOf(view.getKind()));
        if (attempt.options().isScreen()) {
            ScreenPlan.checked(plan.names(), kinds, attempt.options());
        } else {
            Requirements.check(plan.names(), kinds, plan.options());
            ResultSize.requireRoomForNulls(plan.names().size(), plan.options());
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

    /** A fit that stands apart needs only its own view. */
    private void request(int id) {
        Content needed = plan.isApart()
                ? new Content(List.of(content.getViews().get(plan.fits().get(id).view())), content.getOptions(), null)
                : content;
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
                .filter(failure -> !plan.isApart() || failure.getCode().equals(Failures.STORE_DAMAGED))
                .findFirst();
    }

    /** The K of each view, once all have a fit. */
    int[] communities() {
        return attempt.leadingFits().stream()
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
