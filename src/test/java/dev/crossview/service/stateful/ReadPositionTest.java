package dev.crossview.service.stateful;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.event.avro.ReadMark;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadPositionTest {
    private String topicId = "first";
    private ReadPosition position = new ReadPosition("p", new ReadMark("", 0L, 0L), () -> topicId);

    @Test
    void replaysFromAnyOffsetPassEachRecordOnceWhateverItsTime() {
        Random random = new Random(1);
        long[] times = random.longs(300, -1, 1000).toArray();
        int[] passed = new int[times.length];

        for (int offset = 0; offset < times.length; offset++) {
            passed[offset] += position.advance(offset, times[offset]) ? 1 : 0;
            if (random.nextInt(40) == 0) {
                offset = Math.max(-1, offset - random.nextInt(50));
                if (random.nextBoolean()) {
                    position = new ReadPosition("p", position.mark(), () -> topicId);
                }
            }
        }

        assertThat(passed).containsOnly(1);
    }

    @Test
    void aRecreatedTopicIsReadFromItsStartEvenWithOldTimestamps() {
        read(0, 5, 100);
        topicId = "second";

        assertThat(read(0, 3, 50)).containsExactly(0, 1, 2);
        assertThat(read(0, 4, 50)).containsExactly(3);
    }

    @Test
    void recordsThatReplaceLostWritesAreNew() {
        read(0, 5, 100);

        assertThat(read(0, 2, 100)).isEmpty();
        assertThat(read(2, 5, 101)).containsExactly(2, 3, 4);
    }

    private List<Integer> read(int from, int to, long time) {
        return IntStream.range(from, to)
                .filter(offset -> position.advance(offset, time))
                .boxed()
                .toList();
    }
}
