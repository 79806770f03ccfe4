package dev.crossview.event;

import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.Rejection;
import dev.crossview.event.avro.Verdict;
import dev.crossview.view.InputException;
import java.util.Set;

/** Failures as events carry them. */
public final class Failures {
    /** A task failed, or ended its worker, on every try. */
    public static final String TASK_FAILED = "TASK_FAILED";

    /** Something that an analysis needs is missing from the store, or corrupt there. */
    public static final String STORE_DAMAGED = "STORE_DAMAGED";

    /** Kafka will not take a record, for a reason other than its size. */
    public static final String KAFKA_REFUSED = "KAFKA_REFUSED";

    /** The schema registry will not take or give a schema. */
    public static final String SCHEMA_REFUSED = "SCHEMA_REFUSED";

    /** The store will not take or give an object. */
    public static final String STORE_REFUSED = "STORE_REFUSED";

    /** Keeps a full request's rejections within one Kafka message. */
    private static final int LONGEST_MESSAGE = 1200;

    private Failures() {}

    public static Failure of(InputException cause) {
        return new Failure(cause.code(), shortened(cause.getMessage()), true);
    }

    /** A failure that is not the fault of the data or the options. */
    public static Failure of(String code, String message) {
        return new Failure(code, shortened(message), false);
    }

    public static Receipt rejection(DatasetEvent event, Failure failure) {
        return new Receipt(
                event.getId(),
                shortened(event.getDataset()),
                Verdict.REJECTED,
                null,
                new Rejection(failure.getCode(), failure.getMessage()));
    }

    /** An {@link InputException} if the input was at fault. */
    public static RuntimeException toException(Failure failure) {
        return failure.getBadInput()
                ? new InputException(failure.getCode(), failure.getMessage())
                : new IllegalStateException(failure.getMessage() + " [" + failure.getCode() + "]");
    }

    public static RuntimeException toException(Rejection rejection) {
        boolean badInput = !Set.of(TASK_FAILED, STORE_DAMAGED, KAFKA_REFUSED, SCHEMA_REFUSED, STORE_REFUSED)
                .contains(rejection.getCode());
        return toException(new Failure(rejection.getCode(), rejection.getMessage(), badInput));
    }

    public static String shortened(String text) {
        return text.length() <= LONGEST_MESSAGE ? text : text.substring(0, LONGEST_MESSAGE) + "…";
    }
}
