package dev.crossview.deployment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.crossview.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Kubernetes' own API server and controllers, on loopback. There is no kubelet, so pods stay Pending. */
final class ApiServer implements AutoCloseable {
    private final Path directory;
    private final Map<String, String> environment;
    private final Deque<Program> running = new ArrayDeque<>();

    ApiServer(Path directory) throws IOException, NoSuchAlgorithmException {
        for (String program : List.of("etcd", "kube-apiserver", "kube-controller-manager", "kubectl", "helm")) {
            Program.assumeInstalled(Program.isOnPath(program), program);
        }
        this.directory = directory;
        environment = Map.of("KUBECONFIG", directory.resolve("config").toString(), "HOME", directory.toString());
        List<Integer> ports =
                Stream.generate(Program::freePort).distinct().limit(3).toList();
        writeCredentials(ports.get(0));
        String etcd = "http://127.0.0.1:" + ports.get(1);
        try {
            start("etcd --listen-client-urls=" + etcd + " --advertise-client-urls=" + etcd
                    + " --listen-peer-urls=http://127.0.0.1:" + ports.get(2));
            start("kube-apiserver --etcd-servers=" + etcd + " --bind-address=127.0.0.1 --advertise-address=127.0.0.1"
                            + " --secure-port=" + ports.get(0) + " --endpoint-reconciler-type=none --cert-dir=."
                            + " --token-auth-file=tokens --service-account-issuer=test --service-account-key-file=key"
                            + " --service-account-signing-key-file=key")
                    .until(this::isReady);
            start("kube-controller-manager --kubeconfig=config --secure-port=0 --leader-elect=false"
                    + " --controllers=deployment,replicaset,statefulset,serviceaccount");
        } catch (RuntimeException | AssertionError e) {
            close();
            throw e;
        }
    }

    private void writeCredentials(int port) throws IOException, NoSuchAlgorithmException {
        byte[] key = KeyPairGenerator.getInstance("RSA")
                .generateKeyPair()
                .getPrivate()
                .getEncoded();
        String token = UUID.randomUUID().toString();
        Files.writeString(
                directory.resolve("key"),
                "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
                        .formatted("PRIVATE KEY", Base64.getMimeEncoder().encodeToString(key)));
        Files.writeString(directory.resolve("tokens"), token + ",admin,1,system:masters\n");
        Files.writeString(directory.resolve("config"), """
                apiVersion: v1
                kind: Config
                clusters: [{name: test, cluster: {server: "https://127.0.0.1:%d", certificate-authority: apiserver.crt}}]
                users: [{name: test, user: {token: "%s"}}]
                contexts: [{name: test, context: {cluster: test, user: test}}]
                current-context: test
                """.formatted(port, token));
    }

    private Program start(String line) {
        running.push(Program.start(directory, environment, List.of(line.split(" "))));
        return running.peek();
    }

    private boolean isReady() throws InterruptedException {
        Thread.sleep(500);
        try (Program probe = Program.start(directory, environment, List.of("kubectl", "get", "--raw=/readyz"))) {
            return probe.exitStatus() == 0;
        }
    }

    /** Runs a line of {@code kubectl} or {@code helm}. A failure is an {@link AssertionError} with its words. */
    String run(String line) {
        return Program.run(Path.of("."), environment, line.split(" "));
    }

    JsonNode items(String kind, String namespace) throws IOException {
        return new ObjectMapper()
                .readTree(run("kubectl get " + kind + " -o json -n " + namespace))
                .get("items");
    }

    @Override
    public void close() {
        running.forEach(Program::close);
    }
}
