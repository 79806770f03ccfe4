package dev.crossview.numeric;

import org.apache.commons.rng.UniformRandomProvider;

/** Independent random streams from one seed: xoroshiro128++, started by SplitMix64's mixing function. */
public final class Seeds {
    static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private Seeds() {}

    /** The stream for one purpose and one numbered piece of work, whichever thread or process asks for it. */
    public static UniformRandomProvider stream(long seed, String purpose, long index) {
        RandomStream stream = new RandomStream();
        stream.restart(seed, purpose, index);
        return stream;
    }

    /** A seed for one numbered piece of work that needs several streams of its own. */
    public static long derive(long seed, String purpose, long index) {
        return mix(mix(mix(seed) + purpose.hashCode()) + index);
    }

    /** The numbers below {@code count}, in a uniformly random order. */
    public static int[] shuffled(int count, UniformRandomProvider random) {
        int[] order = new int[count];
        for (int number = 0; number < count; number++) {
            int place = below(number + 1, random);
            order[number] = order[place];
            order[place] = number;
        }
        return order;
    }

    /** Lemire's unbiased bounded draw, spelt out so that no library release can change a permutation. */
    public static int below(int bound, UniformRandomProvider random) {
        while (true) {
            long scaled = (random.nextLong() >>> Integer.SIZE) * bound;
            long fraction = scaled & 0xffffffffL;
            if (fraction >= bound || fraction >= (1L << Integer.SIZE) % bound) {
                return (int) (scaled >>> Integer.SIZE);
            }
        }
    }

    /** A number for a text, such as a node's id, that is the same in every view and process. */
    public static long ofText(long seed, String text) {
        long key = seed;
        for (int i = 0; i < text.length(); i++) {
            key = derive(key, "id", text.charAt(i));
        }
        return key;
    }

    public static long mix(long value) {
        long z = value + GOLDEN_GAMMA;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
