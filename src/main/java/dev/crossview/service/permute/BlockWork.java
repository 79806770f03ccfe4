package dev.crossview.service.permute;

import dev.crossview.event.avro.PermutationTask;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.ContentHash;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** What the workers do with one plan of blocks. Thread-safe. */
interface BlockWork {
    /** What a block leaves in the store. */
    Class<? extends SpecificRecord> answerType();

    SpecificRecord run(int block);

    /**
     * Gives the {@code BlocksPlanned} of the next step, or the final record.
     *
     * @param hash of the plan, whose blocks have all been run; null before the first step
     */
    SpecificRecord join(PermutationTask task, int step, @Nullable String hash);

    /** Where a block's answer is kept. The same plan always has the same answers, so none is computed twice. */
    static String keyOf(String plan, int block) {
        return new ContentHash().add("block").add(plan).add(block).hex();
    }

    /** Reads many small things from the store, several at a time, since each may be a round trip. */
    static <T> List<T> readAll(int count, IntFunction<T> reader) {
        List<T> all = new ArrayList<>(Collections.nCopies(count, null));
        ThreadPool.of(8).forEach(count, index -> all.set(index, reader.apply(index)));
        return all;
    }
}
