package dev.crossview.view;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Numbers ids in order of first appearance, without making a string for one that is already known. A look-up costs
 * what its cache misses cost, so a short id is packed whole into its slot and takes just one.
 */
final class IdNumbers {
    private static final int PACKED_LENGTH = 9;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** No file can be built to collide in every run. The numbers that are given out do not depend on it. */
    private final long salt = ThreadLocalRandom.current().nextLong();

    private final long mostIds = Limit.NODES.value();
    private final List<String> ids = new ArrayList<>();

    /** Pairs of a key and its number plus one. A negative key is a hash, and any other is the id itself. */
    private long[] slots = new long[64];

    int number(char[] text, int from, int to) {
        long key = key(text, from, to);
        int slot = home(key);
        while (slots[slot + 1] != 0) {
            int number = (int) slots[slot + 1] - 1;
            if (slots[slot] == key && (key >= 0 || matches(ids.get(number), text, from, to))) {
                return number;
            }
            slot = (slot + 2) & (slots.length - 1);
        }
        if (ids.size() == mostIds) {
            throw Limit.NODES.exceeded("The network has");
        }
        ids.add(new String(text, from, to - from));
        slots[slot] = key;
        slots[slot + 1] = ids.size();
        if (4L * ids.size() > slots.length) {
            grow();
        }
        return ids.size() - 1;
    }

    String id(int number) {
        return ids.get(number);
    }

    int size() {
        return ids.size();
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
        return hash | Long.MIN_VALUE;
    }

    private int home(long key) {
        long mixed = (key ^ salt) * GOLDEN_RATIO;
        return (int) ((mixed ^ mixed >>> 32) * GOLDEN_RATIO >>> 32) & (slots.length - 2);
    }

    private static boolean matches(String id, char[] text, int from, int to) {
        boolean same = id.length() == to - from;
        for (int i = 0; same && i < id.length(); i++) {
            same = id.charAt(i) == text[from + i];
        }
        return same;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (int i = 0; i < old.length; i += 2) {
            if (old[i + 1] != 0) {
                int slot = home(old[i]);
                while (slots[slot + 1] != 0) {
                    slot = (slot + 2) & (slots.length - 1);
                }
                slots[slot] = old[i];
                slots[slot + 1] = old[i + 1];
            }
        }
    }
}
