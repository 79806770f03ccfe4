package dev.crossview.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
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
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** A registry with Confluent's HTTP API. Answers are cached, and no answer is an {@link UncheckedIOException}. */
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

    /** Registers the schema if it is new to the subject. */
    int idOf(String subject, Schema schema) {
        return ids.computeIfAbsent(new Registration(subject, schema), this::register);
    }

    Optional<Schema> schemaOf(int id) {
        return Optional.ofNullable(schemas.computeIfAbsent(id, this::fetch));
    }

    private int register(Registration registration) {
        String path = "/subjects/" + URLEncoder.encode(registration.subject(), StandardCharsets.UTF_8);
        String body = json.createObjectNode()
                .put("schema", registration.schema().toString())
                .toString();
        HttpResponse<String> response = send(request(path + "/versions").POST(BodyPublishers.ofString(body)));
        if (response.statusCode() == 401 || response.statusCode() == 403) {
            // Where only the operator may register schemas, we may still look them up.
            response = send(request(path).POST(BodyPublishers.ofString(body)));
        }
        return field(response, "id").asInt();
    }

    private @Nullable Schema fetch(int id) {
        HttpResponse<String> response = id < 0 ? null : send(request("/schemas/ids/" + id));
        if (response == null || response.statusCode() == 404) {
            return null;
        }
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

    private JsonNode field(HttpResponse<String> response, String name) {
        try {
            JsonNode field = response.statusCode() == 200
                    ? json.readTree(response.body()).get(name)
                    : null;
            if (field == null) {
                throw new IOException("HTTP " + response.statusCode() + " for "
                        + response.uri().getPath());
            }
            return field;
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    private UncheckedIOException unavailable(IOException cause) {
        Interrupts.check();
        return new UncheckedIOException("The schema registry at " + base + " is unavailable: " + cause, cause);
    }
}
