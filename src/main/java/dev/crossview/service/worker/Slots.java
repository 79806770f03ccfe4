package dev.crossview.service.worker;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which tasks may run side by side. Large ones never take all the threads, so a small job waits for none of them; nor do
 * new changes, so that datasets that have started get finished.
 */
final class Slots {
    /** Two tasks of one dataset run side by side: one computes while the other's messages travel. */
    private static final int MAX_OF_ONE_LANE = 2;

    private enum Kind {
        /** One more than a lane can have, so that one dataset cannot hold up all the other large ones. */
        LARGE(MAX_OF_ONE_LANE + 1),
        SMALL(MAX_OF_ONE_LANE + 1),
        SMALL_CHANGE(2);

        private final int most;

        Kind(int most) {
            this.most = most;
        }

        static Kind of(Task task) {
            return task.large ? LARGE : task.revision == 0 ? SMALL_CHANGE : SMALL;
        }
    }

    static final int THREADS =
            Stream.of(Kind.values()).mapToInt(kind -> kind.most).sum();

    private final List<Task> running = new ArrayList<>();

    boolean isEmpty() {
        return running.isEmpty();
    }

    void add(Task task) {
        running.add(task);
    }

    void remove(Task task) {
        running.remove(task);
    }

    /** A task that has failed before runs alone, so that if it ends the process no other task takes the blame. */
    Optional<Task> choose(Backlog backlog) {
        if (running.stream().anyMatch(task -> task.tries > 1)) {
            return Optional.empty();
        }
        return backlog.next(this::hasRoomFor).filter(task -> task.tries == 0 || running.isEmpty());
    }

    private boolean hasRoomFor(Task task) {
        int ofItsKind = 0;
        int ofItsLane = 0;
        for (Task other : running) {
            ofItsKind += Kind.of(other) == Kind.of(task) ? 1 : 0;
            ofItsLane += other.lane.equals(task.lane) ? 1 : 0;
        }
        return ofItsKind < Kind.of(task).most && ofItsLane < MAX_OF_ONE_LANE;
    }
}
