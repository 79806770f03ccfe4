package dev.crossview.view;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Numbers ids in order of first appearance, without making a string for any. In a large network a look-up costs what
 * its cache misses cost. So a short id is packed whole into its slot, and a batch of look-ups waits for memory together.
 */
final class IdNumbers {
    private static final int PACKED_LENGTH = 9;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    /** No file can be built to collide in every run. The numbers that are given out do not depend on it. */
    private final long salt = ThreadLocalRandom.current().nextLong();

    private final long maxIds = Limit.NODES.value();

    /** All ids end to end, and where each starts. */
    private char[] chars = new char[256];

    private int[] starts = new int[64];
    private int size;

    /**
     * Pairs of longs. The first is a key: the id itself, or if negative its hash above its length. The second is the
     * id's start above its number plus one, and 0 in a free slot.
     */
    private long[] slots = new long[64];

    private long[] keys = new long[0];

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from removing the loads that warm the cache.
    private long touched;

    int number(char[] text, int from, int to) {
        return number(key(text, from, to), text, from, to);
    }

    /** Numbers ids that lie end to end, the i-th from {@code bounds[i]}, into {@code numbers} from {@code offset} on. */
    void numberAll(char[] text, int[] bounds, int count, int[] numbers, int offset) {
        if (keys.length < count) {
            keys = new long[count];
        }
        for (int i = 0; i < count; i++) {
            keys[i] = key(text, bounds[i], bounds[i + 1]);
        }
        // No load in these two loops depends on another's result, so their misses overlap.
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += slots[home(keys[i])];
        }
        for (int i = 0; i < count; i++) {
            if (keys[i] < 0) {
                int start = (int) (slots[slotOf(keys[i], home(keys[i])) + 1] >>> 32);
                sum += chars[start] + chars[Math.min(chars.length - 1 - start, (int) keys[i] - 1) + start];
            }
        }
        touched = sum;
        for (int i = 0; i < count; i++) {
            numbers[offset + i] = number(keys[i], text, bounds[i], bounds[i + 1]);
        }
    }

    String id(int number) {
        return new String(chars, starts[number], starts[number + 1] - starts[number]);
    }

    int size() {
        return size;
    }

    private int number(long key, char[] text, int from, int to) {
        int slot = slotOf(key, home(key));
        while (slots[slot + 1] != 0) {
            int start = (int) (slots[slot + 1] >>> 32);
            if (key >= 0 || Arrays.equals(chars, start, start + to - from, text, from, to)) {
                return (int) slots[slot + 1] - 1;
            }
            slot = slotOf(key, after(slot));
        }
        slots[slot + 1] = (long) store(text, from, to) << 32 | size;
        slots[slot] = key;
        if (4L * size > slots.length) {
            grow();
        }
        return size - 1;
    }

    /** The first slot from one on that is free or has this key. */
    private int slotOf(long key, int first) {
        int slot = first;
        while (slots[slot] != key && slots[slot + 1] != 0) {
            slot = after(slot);
        }
        return slot;
    }

    private int after(int slot) {
        return (slot + 2) & (slots.length - 1);
    }

    /** Adds a new id, and gives its start. */
    private int store(char[] text, int from, int to) {
        int start = starts[size];
        long end = (long) start + to - from;
        if (size == maxIds) {
            throw Limit.NODES.exceeded("The network has");
        } else if (end >= LONGEST_ARRAY) {
            throw new InputException("LIMIT_EXCEEDED", "The ids of the network have over 2 billion characters in all.");
        }
        if (end >= chars.length) {
            chars = Arrays.copyOf(chars, (int) Math.min(LONGEST_ARRAY, end + end / 2));
        }
        if (size + 1 == starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
        }
        System.arraycopy(text, from, chars, start, to - from);
        starts[++size] = (int) end;
        return start;
    }

    private long key(char[] text, int from, int to) {
        if (to - from <= PACKED_LENGTH) {
            long packed = 0;
            int i = from;
            while (i < to && text[i] > 0 && text[i] < 128) {
                packed = packed << 7 | text[i++];
            }
            if (i == to) {
                return packed;
            }
        }
        long hash = salt;
        for (int i = from; i < to; i++) {
            hash = Long.rotateLeft((hash ^ text[i]) * GOLDEN_RATIO, 29);
        }
        return Long.MIN_VALUE | (hash << 32) | (to - from);
    }

    private int home(long key) {
        long mixed = (key ^ salt) * GOLDEN_RATIO;
        return (int) (((mixed ^ (mixed >>> 32)) * GOLDEN_RATIO) >>> 32) & (slots.length - 2);
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (int i = 0; i < old.length; i += 2) {
            if (old[i + 1] != 0) {
                int slot = home(old[i]);
                while (slots[slot + 1] != 0) {
                    slot = after(slot);
                }
                slots[slot] = old[i];
                slots[slot + 1] = old[i + 1];
            }
        }
    }
}
