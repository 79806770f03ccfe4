package dev.crossview.service.worker;

import dev.crossview.event.Topic;
import dev.crossview.event.avro.Failure;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;

/** What one kind of worker does with a task. It is called on several threads, and may be given a task twice. */
@FunctionalInterface
public interface Job {
    /** Must be quick, and touch nothing: the work itself is in the answer. */
    Work plan(SpecificRecord task);

    /**
     * One task's work.
     *
     * @param revision for the log; 0 if the work belongs to none
     * @param compute gives the answer
     * @param refuse gives the answer that says why there is no other
     */
    record Work(
            String dataset,
            long revision,
            Topic answerTopic,
            Supplier<SpecificRecord> compute,
            Function<Failure, SpecificRecord> refuse) {}
}
