package dev.crossview.service.client;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.Progress;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.ProgressEvent;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.Stage;
import dev.crossview.event.avro.Verdict;
import dev.crossview.service.bus.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** What has been heard in answer to one event. Its receipt and its result are on two topics, and come in any order. */
final class Exchange {
    private final DatasetEvent sent;

    private final Progress progress;

    private final Map<Long, ResultEvent> results = new HashMap<>();
    private @Nullable Receipt receipt;
    private @Nullable ProgressEvent latest;

    Exchange(DatasetEvent sent, Progress progress) {
        this.sent = sent;
        this.progress = progress;
    }

    /** Whether any of the events concerned the dataset. */
    boolean hear(List<SpecificRecord> events) {
        boolean heard = false;
        for (SpecificRecord event : events) {
            if (sent.getDataset()
                    .equals(event.get(event.getSchema().getField("dataset").pos()))) {
                heard = true;
                note(event);
            }
        }
        return heard;
    }

    private void note(SpecificRecord event) {
        if (event instanceof Receipt given
                && receipt == null
                && given.getEventId().equals(sent.getId())) {
            receipt = given;
            report();
        } else if (event instanceof ResultEvent result && (receipt == null || isOwn(result.getRevision()))) {
            results.put(result.getRevision(), result);
        } else if (event instanceof ProgressEvent step) {
            latest = step;
            report();
        }
    }

    private void report() {
        if (latest != null && isOwn(latest.getRevision())) {
            progress.report(Progress.Stage.valueOf(latest.getStage().name()), latest.getDone(), latest.getTotal());
        }
    }

    private boolean isOwn(long revision) {
        return receipt != null && Objects.equals(receipt.getRevision(), revision);
    }

    boolean isOver() {
        return receipt != null && (receipt.getRevision() == null || results.containsKey(receipt.getRevision()));
    }

    /** An event that alters nothing, or is repeated, points to a revision that may have ended long ago. */
    boolean mayHaveEndedBefore(boolean mayBeRepeat) {
        return receipt != null && (mayBeRepeat || receipt.getStatus() == Verdict.UNCHANGED);
    }

    Role[] needs() {
        if (receipt == null) {
            return new Role[] {Role.COORDINATOR, Role.FIT};
        }
        if (latest == null) {
            return new Role[] {Role.AGGREGATE};
        }
        return new Role[] {Role.AGGREGATE, latest.getStage() == Stage.FITTING ? Role.FIT : Role.PERMUTE};
    }

    Published published() {
        return new Published(requireNonNull(receipt), results.get(receipt.getRevision()));
    }
}
