package dev.crossview.service.http;

import dev.crossview.service.bus.OutageException;
import dev.crossview.service.bus.RefusedException;
import dev.crossview.service.bus.TooLargeException;
import dev.crossview.service.kafka.BrokerException;
import dev.crossview.store.StoreException;
import dev.crossview.view.InputException;
import io.micronaut.context.annotation.Primary;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.server.exceptions.ExceptionHandler;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns our exceptions, and Micronaut's own refusals, into problem documents. */
@Singleton
@Primary
@Requires(property = "crossview.http")
final class ProblemResponses
        implements ExceptionHandler<RuntimeException, HttpResponse<?>>, ErrorResponseProcessor<byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemResponses.class);

    @Override
    @SuppressWarnings("rawtypes") // Micronaut's interface has the raw type.
    public HttpResponse<?> handle(HttpRequest request, RuntimeException thrown) {
        Throwable failure =
                thrown instanceof CompletionException && thrown.getCause() != null ? thrown.getCause() : thrown;
        if (failure instanceof Problem problem) {
            return problem.response();
        }
        if (failure instanceof InputException input) {
            return new Problem(HttpStatus.BAD_REQUEST, input.code(), input.getMessage()).response();
        }
        if (failure instanceof TooLargeException) {
            return new Problem(HttpStatus.REQUEST_ENTITY_TOO_LARGE, "TOO_LARGE", "The event does not fit in Kafka.")
                    .response();
        }
        LOG.error("{} {} failed", request.getMethodName(), request.getPath(), failure);
        return unexpected(failure).response();
    }

    /** Says which part failed, and leaves addresses and paths to the log. */
    private static Problem unexpected(Throwable failure) {
        if (failure instanceof RefusedException refusal) {
            return new Problem(HttpStatus.BAD_GATEWAY, refusal.toFailure().getCode(), "The event was refused.");
        }
        if (failure instanceof StoreException store) {
            if (store.kind() == StoreException.Kind.REFUSED) {
                return new Problem(HttpStatus.BAD_GATEWAY, "STORE_REFUSED", "The store refuses the request.");
            }
            return store.kind() == StoreException.Kind.UNAVAILABLE
                    ? new Problem(HttpStatus.SERVICE_UNAVAILABLE, "STORE_UNAVAILABLE", "The store is down or full.")
                    : new Problem(HttpStatus.GONE, "STORE_" + store.kind(), "A stored object is lost or damaged.");
        }
        if (failure instanceof OutageException
                || failure instanceof BrokerException
                || failure instanceof KafkaException) {
            return new Problem(HttpStatus.SERVICE_UNAVAILABLE, "KAFKA_UNAVAILABLE", "Kafka does not answer.");
        }
        return new Problem(
                HttpStatus.INTERNAL_SERVER_ERROR, "INTERNAL_SERVER_ERROR", "The server's log has the cause.");
    }

    @Override
    public MutableHttpResponse<byte[]> processResponse(ErrorContext context, MutableHttpResponse<?> response) {
        HttpStatus status = response.getStatus();
        String detail = context.hasErrors() && status.getCode() < 500
                ? context.getErrors().stream().map(error -> error.getMessage()).collect(Collectors.joining(" "))
                : status.getReason();
        return new Problem(status, status.name(), detail).fill(response);
    }
}
