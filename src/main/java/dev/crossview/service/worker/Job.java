package dev.crossview.service.worker;

import dev.crossview.event.Topic;
import dev.crossview.event.avro.Failure;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** What one kind of worker does with a task. It is called on several threads, and may be given a task twice. */
@FunctionalInterface
public interface Job {
    /** About two networks of 5,000 edges each. */
    long MAX_SMALL_BYTES = 100_000;

    /** Whether inputs of so many bytes are small. It asks for no more sizes than it must. */
    static boolean areSmall(Stream<Long> sizes) {
        AtomicLong total = new AtomicLong();
        return sizes.allMatch(size -> total.addAndGet(size) <= MAX_SMALL_BYTES);
    }

    /** Must be quick, and touch nothing: the work itself is in the answer. */
    Work plan(SpecificRecord task);

    /**
     * One task's work.
     *
     * @param revision for the log; 0 if the work belongs to none
     * @param isSmall whether its inputs promise that it ends within a second or so; may ask the store
     * @param compute gives the answers, which are sent in order
     * @param refuse gives the answer that says why there is no other
     */
    record Work(
            String dataset,
            long revision,
            Topic answerTopic,
            BooleanSupplier isSmall,
            Supplier<List<SpecificRecord>> compute,
            Function<Failure, SpecificRecord> refuse) {

        public Work computing(Supplier<List<SpecificRecord>> other) {
            return new Work(dataset, revision, answerTopic, isSmall, other, refuse);
        }
    }
}
