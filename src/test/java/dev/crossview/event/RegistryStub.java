package dev.crossview.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** A stand-in registry that answers a POST with whatever status a test gives for its path and body. */
public final class RegistryStub implements AutoCloseable {
    private final ObjectMapper json = new ObjectMapper();
    private final List<Map.Entry<String, String>> schemas = new CopyOnWriteArrayList<>();
    private final ToIntFunction<String> status;
    private final HttpServer server;

    public RegistryStub(ToIntFunction<String> status) throws IOException {
        this.status = status;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    public URI uri() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    }

    public EventCodec codec() {
        return Versions.codec(new SchemaRegistry(uri()));
    }

    int register(String subject, String schema) {
        schemas.add(Map.entry(subject, schema));
        return schemas.size() - 1;
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        String[] parts = path.split("/", -1);
        if (exchange.getRequestMethod().equals("POST")) {
            String schema =
                    json.readTree(exchange.getRequestBody()).get("schema").asText();
            int code = status.applyAsInt(path + " " + schema);
            reply(exchange, code, code == 200 ? Map.of("id", register(parts[2], schema)) : Map.of("message", "No!"));
        } else if (path.equals("/subjects")) {
            reply(exchange, 200, List.of());
        } else if (path.endsWith("/versions")) {
            int[] versions = IntStream.range(0, schemas.size())
                    .filter(id -> schemas.get(id).getKey().equals(parts[2]))
                    .toArray();
            reply(exchange, versions.length == 0 ? 404 : 200, versions);
        } else {
            int id = Integer.parseInt(parts[parts.length - 1]);
            reply(exchange, 200, Map.of("id", id, "schema", schemas.get(id).getValue()));
        }
    }

    private void reply(HttpExchange exchange, int code, Object body) throws IOException {
        try (exchange) {
            // A connection that is kept waits 40 ms for each acknowledgement.
            exchange.getResponseHeaders().add("Connection", "close");
            exchange.sendResponseHeaders(code, 0);
            exchange.getResponseBody().write(json.writeValueAsString(body).getBytes(UTF_8));
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
