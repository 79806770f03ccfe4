package dev.crossview.event;

import dev.crossview.event.avro.AppliedEvents;
import dev.crossview.event.avro.CatalogEntry;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.DeadLetter;
import dev.crossview.event.avro.FitEvent;
import dev.crossview.event.avro.FitRequest;
import dev.crossview.event.avro.PermutationResult;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.ProgressEvent;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.RevisionEvent;
import dev.crossview.view.Settings;
import org.apache.avro.specific.SpecificRecord;

/** Crossview's topics, each with the one type of event that it carries. */
public enum Topic {
    DATASETS(DatasetEvent.class),
    APPLIED_CHANGES(AppliedEvents.class),
    RECEIPTS(Receipt.class),
    REJECTIONS(Receipt.class),
    CATALOG(CatalogEntry.class),
    REVISIONS(RevisionEvent.class),
    FIT_REQUESTS(FitRequest.class),
    FITS(FitEvent.class),
    PERMUTATION_TASKS(PermutationTask.class),
    PERMUTATION_RESULTS(PermutationResult.class),
    PROGRESS(ProgressEvent.class),
    RESULTS(ResultEvent.class),
    DEAD_LETTERS(DeadLetter.class);

    private final Class<? extends SpecificRecord> type;

    Topic(Class<? extends SpecificRecord> type) {
        this.type = type;
    }

    public Class<? extends SpecificRecord> type() {
        return type;
    }

    /** The name without the prefix, such as {@code fit-requests}. */
    public String suffix() {
        return Settings.spelling(this);
    }

    /** Whether a value may be plain JSON instead of Avro. */
    public boolean allowsJson() {
        return this == DATASETS || this == RESULTS;
    }
}
