package dev.crossview.service.gateway;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.crossview.event.Sources;
import dev.crossview.event.avro.Source;
import dev.crossview.io.ReadOptions;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.http.Problem;
import dev.crossview.store.Store;
import dev.crossview.view.Phrases;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.ServerHttpRequest;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.Semaphore;

/** Reads request bodies within their limits. Uploads stream to the store, under no name but their hash. */
final class Bodies {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final Store store;
    private final Gateway.Limits limits;
    private final Semaphore slots;

    Bodies(Store store, Gateway.Limits limits) {
        this.store = store;
        this.limits = limits;
        this.slots = new Semaphore(limits.uploads());
    }

    /** Stores the body, to be read with what is left of the query. */
    Source upload(HttpRequest<?> request, Query query, String label) {
        Map<String, String> read = ReadOptions.defaults().with(query.rest()).asMap();
        if (request.getContentType()
                .filter(type -> type.getType().equals("multipart"))
                .isPresent()) {
            throw new Problem(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "MULTIPART", "Send the file itself as the body.");
        }
        if (!slots.tryAcquire()) {
            throw new Problem(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "TOO_MANY_UPLOADS",
                    "This gateway takes " + Phrases.count(limits.uploads(), "upload") + " at a time.");
        }
        try (InputStream in = limited(request, limits.uploadBytes())) {
            return Sources.upload(store.put(in), label, read);
        } catch (IOException | UncheckedIOException e) {
            throw new Problem(HttpStatus.BAD_REQUEST, "INCOMPLETE_BODY", "The upload broke off.");
        } finally {
            slots.release();
        }
    }

    /** A JSON object that fits in an event. */
    static ObjectNode json(HttpRequest<?> request) {
        try (InputStream in = limited(request, Bus.MAX_BYTES)) {
            if (JSON.readTree(in) instanceof ObjectNode object) {
                return object;
            }
            throw new IOException("it has no braces around it");
        } catch (IOException e) {
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new Problem(HttpStatus.BAD_REQUEST, "MALFORMED", "The body must be a JSON object: " + cause);
        }
    }

    private static InputStream limited(HttpRequest<?> request, long most) {
        Problem tooLarge = new Problem(
                HttpStatus.REQUEST_ENTITY_TOO_LARGE,
                "TOO_LARGE",
                "This body may have at most " + Phrases.count(most, "byte") + ".");
        if (request.getContentLength() > most) {
            throw tooLarge;
        }
        return new FilterInputStream(((ServerHttpRequest<?>) request).byteBody().toInputStream()) {
            private long total;

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int read = in.read(bytes, offset, length);
                total += Math.max(0, read);
                if (total > most) {
                    throw tooLarge;
                }
                return read;
            }
        };
    }
}
