package dev.crossview.service.client;

import dev.crossview.event.AvroJson;
import dev.crossview.event.Failures;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.Verdict;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An event's receipt, and the final record of its revision. A deletion or a rejection has none. */
public record Published(Receipt receipt, @Nullable ResultEvent result) {
    public Optional<FinalRecord> finalRecord() {
        return Optional.ofNullable(result).map(FinalRecord::new);
    }

    public boolean changedNothing() {
        return receipt.getStatus() == Verdict.UNCHANGED;
    }

    public void throwIfRejected() {
        if (receipt.getStatus() == Verdict.REJECTED) {
            throw Failures.toException(receipt.getError());
        }
    }

    public String receiptJson() {
        return AvroJson.write(receipt);
    }
}
