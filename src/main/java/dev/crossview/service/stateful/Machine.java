package dev.crossview.service.stateful;

import dev.crossview.service.bus.Incoming;
import org.apache.avro.specific.SpecificRecord;

/** The logic of a stateful role. It keeps nothing itself, and never computes at length or touches the store. */
public interface Machine {
    /** Starts the keys of inputs that wait their turn. While they take too much memory, no more are read. */
    String QUEUE = "queue/";

    /** Starts the keys that a timer of the same name deletes. When they take too much memory, the oldest go early. */
    String EXPIRING = "receipt/";

    Traces traces();

    /**
     * If this throws, the step has no effect and the record goes to the dead letters. But a refusal that is not for size
     * would meet every record, so it stops the role.
     */
    void onEvent(SpecificRecord event, Incoming origin, Step step);

    /** Called once for each {@link Step#wakeAt} that was not cancelled. */
    void onTimer(String name, Step step);
}
