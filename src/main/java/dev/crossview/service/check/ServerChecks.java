package dev.crossview.service.check;

import dev.crossview.event.SchemaRegistry;
import dev.crossview.store.Store;
import dev.crossview.store.StoreException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.core.exception.SdkServiceException;

/** The checks of the store and the schema registry. */
final class ServerChecks {
    private ServerChecks() {}

    static Finding of(Store store) {
        try {
            store.checkWritable();
            return Finding.ok("store", store + " can be written.");
        } catch (StoreException e) {
            String message = e.getMessage().replaceAll("\\.$", "") + ". ";
            return Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .flatMap(cause -> remedy(cause).stream())
                    .findFirst()
                    .map(remedy -> Finding.failed("store", message + remedy))
                    .orElse(Finding.outage("store", message + "Check that it is up, and has room."));
        }
    }

    /** Empty where waiting may help. */
    private static Optional<String> remedy(Throwable cause) {
        if (cause instanceof SdkServiceException answer
                && isRefusal(answer.statusCode())
                && !answer.isThrottlingException()) {
            return Optional.of(
                    answer.statusCode() == 404
                            ? "Create the bucket, or correct --store."
                            : "Check the credentials and the region, and that they may get, put, delete and list.");
        }
        if (cause instanceof SdkClientException
                && String.valueOf(cause.getMessage()).startsWith("Unable to load credentials")) {
            return Optional.of("Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or give the process a role.");
        }
        return cause instanceof AccessDeniedException
                ? Optional.of("Let this user write to the directory.")
                : Optional.empty();
    }

    static Finding of(SchemaRegistry registry) {
        int status;
        try {
            status = registry.probe();
        } catch (UncheckedIOException e) {
            return Finding.outage("registry", e.getMessage() + ". Check that it is up, and --schema-registry.");
        }
        String answers = "The schema registry answers with HTTP " + status + ".";
        if (status == 200) {
            return Finding.ok("registry", "The schema registry answers.");
        }
        if (status == 403) {
            return Finding.warning(
                    "registry", answers + " The login may not list subjects; it must be able to read ours.");
        }
        if (status == 401) {
            return Finding.failed("registry", answers + " Check the user:password@ in --schema-registry.");
        }
        return isRefusal(status)
                ? Finding.failed("registry", answers + " --schema-registry must be the root of Confluent's API.")
                : Finding.outage("registry", answers + " Look at its log.");
    }

    private static boolean isRefusal(int status) {
        return status >= 300 && status < 500 && status != 408 && status != 429;
    }
}
