package dev.crossview.service.monitor;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;

/** The state of each part of a process. A part that is busy, or waiting for Kafka or the store, is still up. */
public final class Health {
    /** A process is live unless a part is down, and ready when all are up. */
    public enum State {
        STARTING,
        UP,
        /** Its thread has died, and only a restart will help. */
        DOWN
    }

    private final Map<String, Supplier<State>> probes = new ConcurrentHashMap<>();
    private final Set<String> outages = new ConcurrentSkipListSet<>();

    /** The probe is called on other threads, and must not block. */
    public void watch(String name, Supplier<State> probe) {
        probes.put(name, probe);
    }

    /** Notes whether a server that the process needs is out, and gives whether that is news. */
    public boolean setOutage(String server, boolean out) {
        return out ? outages.add(server) : outages.remove(server);
    }

    public List<String> outages() {
        return List.copyOf(outages);
    }

    public SortedMap<String, State> states() {
        SortedMap<String, State> states = new TreeMap<>();
        probes.forEach((name, probe) -> states.put(name, probe.get()));
        return states;
    }
}
