package dev.crossview.service.bus;

/** A role at work. Closing it hands its unfinished work back to Kafka, within a few seconds. */
public interface RunningRole extends AutoCloseable {
    @Override
    void close();
}
