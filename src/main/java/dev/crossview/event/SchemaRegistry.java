package dev.crossview.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.crossview.view.InputException;
import dev.crossview.view.Interrupts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A registry with Confluent's HTTP API. Answers are cached. An outage is an {@link UncheckedIOException}, and a refusal
 * a {@link SchemaRefusedException}.
 */
public final class SchemaRegistry {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private record Registration(String subject, Schema schema) {}

    private final String base;
    private final @Nullable String credentials;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final ObjectMapper json = new ObjectMapper();
    private final Map<Registration, Integer> ids = new ConcurrentHashMap<>();
    private final Cache<Registration, String> refusals =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(30)).build();
    private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();

    /** A {@code user:password@} in the URL is sent as basic authentication, and appears in no message. */
    public SchemaRegistry(URI url) {
        if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("https?")) {
            throw new InputException("BAD_OPTION", "The schema registry must be an http or https URL.");
        }
        this.base = url.getScheme() + "://" + url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort())
                + url.getRawPath().replaceAll("/+$", "");
        this.credentials = url.getUserInfo();
    }

    /** The HTTP status of a request that every registry answers, and that changes nothing. */
    public int probe() {
        return send(request("/subjects")).statusCode();
    }

    /** Registers the schema if it is new to the subject. */
    int idOf(String subject, Schema schema) {
        Registration registration = new Registration(subject, schema);
        String refusal = refusals.getIfPresent(registration);
        if (refusal != null) {
            throw new SchemaRefusedException(refusal);
        }
        try {
            return ids.computeIfAbsent(registration, this::register);
        } catch (SchemaRefusedException e) {
            refusals.put(registration, e.getMessage());
            throw e;
        }
    }

    Optional<Schema> schemaOf(int id) {
        return Optional.ofNullable(schemas.computeIfAbsent(id, this::fetch));
    }

    private int register(Registration registration) {
        String path = "/subjects/" + URLEncoder.encode(registration.subject(), StandardCharsets.UTF_8);
        OptionalInt known = find(path, registration.schema());
        if (known.isPresent()) {
            return known.getAsInt();
        }
        String body = json.createObjectNode()
                .put("schema", registration.schema().toString())
                .toString();
        HttpResponse<String> response = send(request(path + "/versions").POST(BodyPublishers.ofString(body)));
        if (response.statusCode() == 401 || response.statusCode() == 403) {
            // Where only the operator may register schemas, we may still look them up.
            HttpResponse<String> found = send(request(path).POST(BodyPublishers.ofString(body)));
            response = isRefusal(found) ? response : found;
        }
        return field(response, "id").asInt();
    }

    /** A registry's own look-up compares the text, comments and Java's hints included, which change no byte. */
    private OptionalInt find(String subjectPath, Schema schema) {
        HttpResponse<String> versions = send(request(subjectPath + "/versions"));
        if (isRefusal(versions)) {
            return OptionalInt.empty();
        }
        String wanted = EventCodec.fingerprint(schema);
        for (JsonNode version : answer(versions)) {
            HttpResponse<String> response = send(request(subjectPath + "/versions/" + version.asInt()));
            Schema registered = isRefusal(response) ? null : parse(response);
            if (registered != null && EventCodec.fingerprint(registered).equals(wanted)) {
                return OptionalInt.of(field(response, "id").asInt());
            }
        }
        return OptionalInt.empty();
    }

    /** Any record can name any id, so one that is forbidden is merely unknown. */
    private @Nullable Schema fetch(int id) {
        HttpResponse<String> response = id < 0 ? null : send(request("/schemas/ids/" + id));
        return response == null || (isRefusal(response) && response.statusCode() != 401) ? null : parse(response);
    }

    private @Nullable Schema parse(HttpResponse<String> response) {
        String text = field(response, "schema").asText();
        try {
            return new Schema.Parser().parse(text);
        } catch (AvroRuntimeException notAvro) {
            return null;
        }
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path))
                .timeout(TIMEOUT)
                .header("Content-Type", "application/vnd.schemaregistry.v1+json");
        return credentials == null
                ? request
                : request.header(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(StandardCharsets.UTF_8)));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw unavailable(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    private static boolean isRefusal(HttpResponse<String> response) {
        int status = response.statusCode();
        return status / 100 == 4 && status != 408 && status != 429;
    }

    private JsonNode field(HttpResponse<String> response, String name) {
        JsonNode field = answer(response).get(name);
        if (field == null) {
            throw unavailable(new IOException(describe(response)));
        }
        return field;
    }

    private JsonNode answer(HttpResponse<String> response) {
        if (isRefusal(response)) {
            throw new SchemaRefusedException(
                    Failures.shortened("The schema registry at " + base + " refuses: " + describe(response)));
        }
        try {
            if (response.statusCode() != 200) {
                throw new IOException(Failures.shortened(describe(response)));
            }
            return json.readTree(response.body());
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    private static String describe(HttpResponse<String> response) {
        return ("HTTP " + response.statusCode() + " for " + response.uri().getPath() + " " + response.body())
                .replaceAll("\\s+", " ")
                .strip();
    }

    private UncheckedIOException unavailable(IOException cause) {
        Interrupts.check();
        return new UncheckedIOException("The schema registry at " + base + " is unavailable: " + cause, cause);
    }
}
