package dev.crossview.view;

import java.util.concurrent.CancellationException;

/**
 * Tells an interrupt from a fault. A channel, a stream or an SDK that is interrupted fails with an exception of its
 * own, which says nothing about the file or the server; all of them leave the thread's flag set.
 */
@Internal
public final class Interrupts {
    private Interrupts() {}

    /** Throws {@link CancellationException} if this thread has been interrupted, and leaves it so. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
    }
}
