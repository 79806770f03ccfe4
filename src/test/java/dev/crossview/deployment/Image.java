package dev.crossview.deployment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.crossview.Program;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvFromSource;
import io.fabric8.kubernetes.api.model.EnvVar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The container image, unpacked, so that its entry point can run on this JVM with no container engine. */
final class Image {
    private final Path root;
    private final JsonNode config;

    Image(Path directory) throws IOException {
        Path tar = Path.of("target/test-servers/image.tar").toAbsolutePath();
        Program.run(directory, Map.of(), "tar", "xf", tar.toString());
        root = Files.createDirectory(directory.resolve("root"));
        ObjectMapper json = new ObjectMapper();
        JsonNode manifest =
                json.readTree(directory.resolve("manifest.json").toFile()).get(0);
        for (JsonNode layer : manifest.get("Layers")) {
            Program.run(root, Map.of(), "tar", "xzf", "../" + layer.asText());
        }
        config = json.readTree(
                        directory.resolve(manifest.get("Config").asText()).toFile())
                .get("config");
        Path classPath = root.resolve("app/jib-classpath-file");
        Files.writeString(classPath, relocated(Files.readString(classPath)));
    }

    String user() {
        return config.path("User").asText();
    }

    /**
     * Starts a container of the chart as a process, under its memory limit.
     *
     * @param secrets the keys of each Secret, by its name
     * @param swaps what to put in place of the arguments that are addresses
     */
    Program start(
            Release release, Container container, Map<String, Map<String, String>> secrets, Map<String, String> swaps) {
        String limit = container
                .getResources()
                .getLimits()
                .get("memory")
                .getNumericalAmount()
                .toBigInteger()
                .toString();
        List<String> command = Program.java("-XX:MaxRAM=" + limit);
        List<String> given = new ArrayList<>();
        config.get("Entrypoint").forEach(word -> given.add(word.asText()));
        given.addAll(container.getArgs());
        given.stream()
                .skip(1)
                .map(word -> relocated(swaps.getOrDefault(word, word)))
                .forEach(command::add);
        if (command.stream().anyMatch(word -> word.contains("0.0.0.0"))) {
            throw new AssertionError("a test may listen on loopback only: " + command);
        }
        return Program.start(root, environment(release, container, secrets), command);
    }

    private static Map<String, String> environment(
            Release release, Container container, Map<String, Map<String, String>> secrets) {
        Map<String, String> environment = new HashMap<>();
        for (EnvFromSource source : container.getEnvFrom()) {
            environment.putAll(
                    source.getSecretRef() != null
                            ? secrets.get(source.getSecretRef().getName())
                            : configMap(release, source.getConfigMapRef().getName()));
        }
        for (EnvVar variable : container.getEnv()) {
            var from = variable.getValueFrom();
            String value = from == null
                    ? variable.getValue()
                    : from.getFieldRef() != null
                            ? container.getName() + "-0"
                            : secrets.get(from.getSecretKeyRef().getName())
                                    .get(from.getSecretKeyRef().getKey());
            environment.put(variable.getName(), Objects.requireNonNull(value, variable.getName()));
        }
        return environment;
    }

    private static Map<String, String> configMap(Release release, String name) {
        return release.all(ConfigMap.class).stream()
                .filter(map -> map.getMetadata().getName().equals(name))
                .findFirst()
                .orElseThrow()
                .getData();
    }

    private String relocated(String text) {
        return text.replace("/app/", root + "/app/");
    }
}
