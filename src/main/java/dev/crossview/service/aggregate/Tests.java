package dev.crossview.service.aggregate;

import dev.crossview.event.avro.Phase;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.RunningState;
import java.util.Optional;

/** The way from an attempt's fits to its result. A repeated answer changes nothing. */
sealed interface Tests permits Batches, Blocks {
    /** Takes a worker's answer other than a failure, and gives the phase after it. */
    Phase accept(Object answer, Phase phase);

    /** Sends the one long task that {@code OBSERVING} waits for. */
    void requestObservation();

    /** Sends the tasks that are due, or gives the final record. */
    Optional<ResultEvent> permute(boolean resend);

    int done();

    int total();

    RunningState state(Phase phase, long resendAt, long reportedAt);
}
