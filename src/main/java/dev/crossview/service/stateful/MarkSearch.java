package dev.crossview.service.stateful;

import dev.crossview.event.UndecodableException;
import dev.crossview.event.avro.ReadMark;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Incoming;
import dev.crossview.service.stateful.Traces.Name;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;

/**
 * Works out the mark of a shard whose state has none, because an earlier release wrote it. Records are handled in
 * order, so the mark is after the last one that left a trace. In doubt a record counts as new, so that none is lost.
 */
final class MarkSearch {
    /** How far an answer's clock may be behind that of the record that it answers. */
    private static final long MAX_SKEW_MILLIS = 5_000;

    /** In 2001. An earlier stamp is in seconds, or absent. */
    private static final long MIN_TIME = 1_000_000_000_000L;

    private final Traces traces;
    private final Bus bus;
    private final Step step;
    private final boolean offsetsLost;
    private final Map<Name, Queue<Long>> answers = new HashMap<>();
    private final Map<String, Long> handledUntil = new HashMap<>();
    private final Set<Name> traced = new HashSet<>();
    private long next;
    private long latest;
    private long latestSeen;

    /** Producers choose their own timestamps, so times alone are trusted only if {@code offsetsLost}. */
    MarkSearch(Traces traces, Bus bus, Step step, boolean offsetsLost) {
        this.traces = traces;
        this.bus = bus;
        this.step = step;
        this.offsetsLost = offsetsLost;
    }

    /** Takes the outputs first, in any order. */
    void output(Incoming answer, long time) {
        try {
            traces.ofOutput(answer)
                    .ifPresent(name -> answers.computeIfAbsent(name, unseen -> new PriorityQueue<>(1))
                            .add(time));
        } catch (UndecodableException ignored) {
            // Then it is not one of our answers.
        }
    }

    /** Then the inputs, in order. */
    void input(Incoming origin, long time) {
        latestSeen = Math.max(latestSeen, time);
        if (nameOf(origin).filter(name -> wasHandled(name, time)).isPresent()) {
            next = origin.offset() + 1;
            latest = latestSeen;
        }
    }

    ReadMark mark(String topicId) {
        return new ReadMark(topicId, next, latest);
    }

    private Optional<Name> nameOf(Incoming origin) {
        try {
            return traces.ofInput(bus.decode(traces.input(), origin.value()), origin);
        } catch (UndecodableException deadLetter) {
            return Optional.empty();
        }
    }

    /** A name can come again, so each trace counts for one record only, and not for one that is later than itself. */
    private boolean wasHandled(Name name, long time) {
        Queue<Long> times = answers.getOrDefault(name, new PriorityQueue<>(1));
        times.removeIf(answered -> answered + MAX_SKEW_MILLIS < time);
        if (times.poll() != null) {
            traced.add(name);
            return true;
        }
        if (traces.isInState(name, step)) {
            return traced.add(name);
        }
        return offsetsLost
                && time >= MIN_TIME
                && time <= handledUntil.computeIfAbsent(name.dataset(), dataset -> traces.handledUntil(dataset, step));
    }
}
