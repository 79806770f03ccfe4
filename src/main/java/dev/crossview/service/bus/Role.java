package dev.crossview.service.bus;

import dev.crossview.event.Topic;
import dev.crossview.view.Settings;
import java.util.List;

/** The four jobs of the pipeline. Each is one consumer group. */
public enum Role {
    COORDINATOR,
    FIT,
    PERMUTE,
    AGGREGATE;

    /** The topics that the role reads. They must have equally many partitions. */
    public List<Topic> inputs() {
        return switch (this) {
            case COORDINATOR -> List.of(Topic.DATASETS, Topic.APPLIED_CHANGES);
            case FIT -> List.of(Topic.FIT_REQUESTS);
            case PERMUTE -> List.of(Topic.PERMUTATION_TASKS);
            case AGGREGATE -> List.of(Topic.REVISIONS, Topic.FITS, Topic.PERMUTATION_RESULTS);
        };
    }

    /** As on the command line. */
    public String label() {
        return Settings.spelling(this);
    }
}
