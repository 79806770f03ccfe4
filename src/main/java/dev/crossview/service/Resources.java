package dev.crossview.service;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Things to close, last first: on {@link #close}, or when the process is told to end, whichever comes first. */
public final class Resources implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Resources.class);

    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private final Thread hook = new Thread(this::closeAll, "crossview-shutdown");
    private boolean closed;

    public Resources() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Closing waits while something is being opened, so that nothing is left half made. */
    public synchronized <T extends AutoCloseable> T open(Supplier<T> opener) {
        if (closed) {
            throw new CancellationException("Interrupted.");
        }
        T resource = opener.get();
        open.push(resource);
        return resource;
    }

    /** Waits for any closing that is under way. */
    public synchronized boolean isClosed() {
        return closed;
    }

    private synchronized void closeAll() {
        closed = true;
        while (!open.isEmpty()) {
            try {
                open.pop().close();
            } catch (Exception e) {
                LOG.warn("Something could not be closed", e);
            }
        }
    }

    @Override
    public void close() {
        closeAll();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ignored) {
            // The process is ending already.
        }
    }
}
