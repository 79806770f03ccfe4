package dev.crossview.service.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import java.nio.charset.StandardCharsets;

/** A request that cannot be served. It is answered in the form of RFC 9457, with a stable {@code code} added. */
public final class Problem extends RuntimeException {
    public static final String MEDIA_TYPE = "application/problem+json";

    private static final long serialVersionUID = 1L;

    private final HttpStatus status;
    private final String code;

    public Problem(HttpStatus status, String code, String detail) {
        super(detail, null, false, false);
        this.status = status;
        this.code = code;
    }

    MutableHttpResponse<byte[]> response() {
        return fill(HttpResponse.status(status));
    }

    MutableHttpResponse<byte[]> fill(MutableHttpResponse<?> response) {
        if (status == HttpStatus.TOO_MANY_REQUESTS || status == HttpStatus.SERVICE_UNAVAILABLE) {
            response.header("Retry-After", "5");
        }
        String body = JsonNodeFactory.instance
                .objectNode()
                .put("type", "about:blank")
                .put("title", status.getReason())
                .put("status", status.getCode())
                .put("code", code)
                .put("detail", getMessage())
                .toString();
        return response.contentType(MEDIA_TYPE).body(body.getBytes(StandardCharsets.UTF_8));
    }
}
