package dev.crossview.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class ThreadPoolTest {
    @Test
    void rangesCoverEveryIndexOnce() {
        int[] visits = new int[1_003];
        ThreadPool.of(4).forEachRange(visits.length, 10, (range, from, to) -> {
            for (int i = from; i < to; i++) {
                visits[i]++;
            }
        });
        assertThat(visits).containsOnly(1);
    }

    @Test
    void throwsTheFailureOfTheLowestTask() {
        assertThatThrownBy(() -> ThreadPool.of(4).forEach(100, task -> {
                    if (task >= 7) {
                        throw new IllegalStateException("task " + task);
                    }
                }))
                .hasMessage("task 7");
    }

    @Test
    void anInterruptCancelsTheRest() {
        try {
            assertThatThrownBy(() -> ThreadPool.SERIAL.forEach(
                            2, task -> Thread.currentThread().interrupt()))
                    .isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
