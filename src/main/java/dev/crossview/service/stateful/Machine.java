package dev.crossview.service.stateful;

import dev.crossview.service.bus.Incoming;
import org.apache.avro.specific.SpecificRecord;

/** The logic of a stateful role. It keeps nothing itself, and never computes at length or touches the store. */
public interface Machine {
    /** If this throws, the step has no effect and the record goes to the dead letters. */
    void onEvent(SpecificRecord event, Incoming origin, Step step);

    /** Called once for each {@link Step#wakeAt} that was not cancelled. */
    void onTimer(String name, Step step);
}
