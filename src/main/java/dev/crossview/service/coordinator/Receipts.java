package dev.crossview.service.coordinator;

import dev.crossview.event.Topic;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.Verdict;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.stateful.Machine;
import dev.crossview.service.stateful.Step;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes what became of each event, and remembers it for a time, so that a repeated id gets the same answer. */
record Receipts(RoleContext context) {
    private static final Logger LOG = LoggerFactory.getLogger(Receipts.class);
    private static final String QUEUED = "queued-id/";
    private static final String SETTLED = Machine.EXPIRING;

    /** Notes the id of a new event. For one that is settled already, repeats its receipt. */
    boolean isNew(DatasetEvent event, Step step) {
        String id = event.getDataset() + "/" + event.getId();
        Optional<Receipt> earlier = step.get(SETTLED + id, Receipt.class);
        earlier.ifPresent(receipt -> send(Topic.RECEIPTS, receipt, step));
        if (earlier.isPresent() || step.has(QUEUED + id)) {
            return false;
        }
        step.put(QUEUED + id, new DatasetEvent(event.getDataset(), event.getId(), List.of()));
        return true;
    }

    void settle(Receipt receipt, Step step) {
        String id = receipt.getDataset() + "/" + receipt.getEventId();
        step.delete(QUEUED + id);
        step.put(SETTLED + id, receipt);
        step.wakeAt(step.now() + context.settings().idWindow().toMillis(), SETTLED + id);
        publish(receipt, step);
    }

    void publish(Receipt receipt, Step step) {
        send(Topic.RECEIPTS, receipt, step);
        if (receipt.getStatus() == Verdict.REJECTED) {
            send(Topic.REJECTIONS, receipt, step);
            context.metrics().changeRejected();
            LOG.info(
                    "Event {} for {} is rejected: {}",
                    receipt.getEventId(),
                    receipt.getDataset(),
                    receipt.getError().getMessage());
        }
    }

    static boolean remembers(String dataset, String id, Step step) {
        return step.has(QUEUED + dataset + "/" + id) || step.has(SETTLED + dataset + "/" + id);
    }

    static boolean areForgotten(String dataset, Step step) {
        return step.keys(SETTLED + dataset + "/").isEmpty();
    }

    /** Such a timer is named after the key that it is to delete. */
    static boolean isExpiry(String timer) {
        return timer.startsWith(SETTLED);
    }

    private void send(Topic topic, Receipt receipt, Step step) {
        step.send(context.about(receipt.getDataset(), topic, receipt.getEventId(), receipt));
    }
}
