package dev.crossview.numeric;

import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/** A generator that can move to the start of any {@linkplain Seeds#stream stream} without allocating. */
public final class RandomStream extends XoRoShiRo128PlusPlus {
    public RandomStream() {
        super(0, 1);
    }

    public void restart(long seed, String purpose, long index) {
        long key = Seeds.derive(seed, purpose, index);
        state0 = Seeds.mix(key);
        state1 = Seeds.mix(key + Seeds.GOLDEN_GAMMA);
        resetCachedState();
    }
}
