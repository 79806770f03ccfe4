package dev.crossview.service.gateway;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.crossview.Program;
import dev.crossview.service.Deployment;
import dev.crossview.service.http.Client;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** One tab of headless Chromium, driven through the DevTools protocol. It can reach loopback only. */
public final class Browser implements AutoCloseable, WebSocket.Listener {
    private static final String FLAGS = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync"
            + " --disable-background-networking --disable-component-update --remote-debugging-port=0";

    private final ObjectMapper json = new ObjectMapper();
    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final StringBuilder partial = new StringBuilder();
    private final Program chromium;
    private final WebSocket tab;
    private int calls;

    public Browser(Path profile) throws IOException {
        List<String> command = new ArrayList<>(List.of(("chromium " + FLAGS).split(" ")));
        command.add("--user-data-dir=" + profile);
        command.add("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        Path portFile = profile.resolve("DevToolsActivePort");
        chromium = Program.start(profile, Map.of("TMPDIR", profile.toString()), command)
                .until(() -> Files.readAllLines(portFile).size() == 2);
        Client devTools = new Client(
                URI.create("http://127.0.0.1:" + Files.readAllLines(portFile).get(0)));
        String address = devTools.send("PUT", "/json/new?about:blank", "")
                .json()
                .get("webSocketDebuggerUrl")
                .asText();
        tab = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(URI.create(address), this)
                .join();
    }

    public void open(String url) throws Exception {
        call("Page.navigate", Map.of("url", url));
    }

    public JsonNode evaluate(String script) throws Exception {
        return call("Runtime.evaluate", Map.of("expression", script, "returnByValue", true))
                .at("/result/value");
    }

    public void waitFor(String script) {
        await(script).atMost(Deployment.PATIENCE).until(() -> evaluate(script).asBoolean());
    }

    /** Leaves a picture in target/screenshots, for people to look at. */
    public void photograph(String name, int width) throws Exception {
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        String png = call("Page.captureScreenshot", Map.of()).get("data").asText();
        Path folder = Files.createDirectories(Path.of("target/screenshots"));
        Files.write(folder.resolve(name + ".png"), Base64.getDecoder().decode(png));
    }

    private JsonNode call(String method, Map<String, Object> parameters) throws Exception {
        int id = ++calls;
        tab.sendText(json.writeValueAsString(Map.of("id", id, "method", method, "params", parameters)), true)
                .join();
        while (true) {
            JsonNode message = json.readTree(messages.poll(2, TimeUnit.MINUTES));
            if (message.path("id").asInt() == id) {
                return message.path("result");
            }
        }
    }

    @Override
    public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
        partial.append(text);
        if (last) {
            messages.add(partial.toString());
            partial.setLength(0);
        }
        socket.request(1);
        return null;
    }

    @Override
    public void close() {
        tab.abort();
        chromium.close();
    }
}
