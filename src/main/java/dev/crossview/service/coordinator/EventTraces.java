package dev.crossview.service.coordinator;

import dev.crossview.event.Topic;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.DatasetState;
import dev.crossview.event.avro.Receipt;
import dev.crossview.service.bus.Incoming;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.stateful.Step;
import dev.crossview.service.stateful.Traces;
import java.util.Objects;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;

/** An event that was handled is queued, or has a receipt. */
record EventTraces(RoleContext context) implements Traces {
    @Override
    public Topic input() {
        return Topic.DATASETS;
    }

    @Override
    public Topic output() {
        return Topic.RECEIPTS;
    }

    @Override
    public Optional<Name> ofOutput(Incoming answer) {
        Receipt receipt = (Receipt) context.bus().decode(Topic.RECEIPTS, answer.value());
        return Optional.of(new Name(receipt.getDataset(), receipt.getEventId()));
    }

    /** An event without a key may have been sent again to another partition, whose shard earned the receipt. */
    @Override
    public Optional<Name> ofInput(SpecificRecord record, Incoming origin) {
        DatasetEvent event = (DatasetEvent) record;
        boolean home =
                origin.partition() == Topics.partitionOf(event.getDataset(), context.partitionsOf(Topic.DATASETS));
        return home || origin.key() != null || event.getId() == null
                ? Optional.of(
                        new Name(event.getDataset(), Objects.requireNonNullElse(event.getId(), origin.position())))
                : Optional.empty();
    }

    @Override
    public boolean isInState(Name name, Step step) {
        return Receipts.remembers(name.dataset(), name.id(), step);
    }

    /** Once its receipts are forgotten, the coordinator has run for an id window since the dataset's last revision. */
    @Override
    public long handledUntil(String dataset, Step step) {
        return step.get(Dataset.key(dataset), DatasetState.class)
                .filter(state -> state.getApplied() == state.getReceived() && Receipts.areForgotten(dataset, step))
                .map(DatasetState::getRevisedAt)
                .orElse(Long.MIN_VALUE);
    }
}
