package dev.crossview.service.stateful;

import dev.crossview.event.Topic;
import dev.crossview.service.bus.Incoming;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;

/**
 * What a machine leaves behind for each record of the one input that it must not handle twice. On its other inputs a
 * repeated record changes nothing.
 */
public interface Traces {
    /** Names a record of the input, and the record of the output that answers it. */
    record Name(String dataset, String id) {}

    Topic input();

    Topic output();

    Optional<Name> ofOutput(Incoming answer);

    /** Empty if an answer of that name would not show that this very record was handled. */
    Optional<Name> ofInput(SpecificRecord event, Incoming origin);

    /** Whether the state shows that a record of this name was handled. */
    boolean isInState(Name name, Step step);

    /** A time by which all that was sent for the dataset has been handled, though its answers may have expired. */
    default long handledUntil(String dataset, Step step) {
        return Long.MIN_VALUE;
    }
}
