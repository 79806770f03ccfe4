package dev.crossview.service.kafka;

import static org.awaitility.Awaitility.await;

import dev.crossview.Program;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.utils.SecurityUtils;

/** A broker with TLS, SCRAM and ACLs, and a limit of 100,000 bytes on messages. Its certificate is for 127.0.0.1. */
public final class SecureBroker implements AutoCloseable {
    public static final String PASSWORD = "correct-horse-battery";

    private final Path directory;
    private final List<Integer> ports =
            Stream.generate(Program::freePort).distinct().limit(3).toList();
    private final EmbeddedBroker broker;
    private final Admin admin;

    public SecureBroker(Path directory) {
        this.directory = directory;
        keytool("-genkeypair", "-keyalg", "EC", "-dname", "CN=broker", "-ext", "san=ip:127.0.0.1");
        keytool("-exportcert", "-rfc", "-file", certificate().toString());
        String listeners = "CLIENTS://127.0.0.1:%d,SECURE://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d";
        broker = EmbeddedBroker.startTemporary(Map.of(
                "listeners", listeners.formatted(ports.toArray()),
                "controller.quorum.voters", "1@127.0.0.1:" + ports.get(2),
                "listener.security.protocol.map", "CLIENTS:PLAINTEXT,SECURE:SASL_SSL,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "SCRAM-SHA-512",
                "listener.name.secure.scram-sha-512.sasl.jaas.config",
                        "org.apache.kafka.common.security.scram.ScramLoginModule required;",
                "ssl.keystore.location", directory.resolve("broker.p12").toString(),
                "ssl.keystore.password", PASSWORD,
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users", "User:ANONYMOUS",
                "message.max.bytes", "100000"));
        admin = Admin.create(KafkaSettings.of("127.0.0.1:" + ports.get(0)).admin());
    }

    private void keytool(String... arguments) {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Program.run(
                directory,
                Map.of(),
                Stream.concat(
                                Stream.of(keytool, "-keystore", "broker.p12", "-storepass", PASSWORD),
                                Stream.of(arguments))
                        .toArray(String[]::new));
    }

    public int port() {
        return ports.get(1);
    }

    public Path certificate() {
        return directory.resolve("ca.crt");
    }

    /** Adds a user with rights such as "Topic Read" on the names that start with its own and a dot. */
    public void addUser(String name, List<String> rights) {
        TopicAdmin.await(admin.createAcls(rights.stream()
                        .map(right -> right.split(" "))
                        .map(right -> new AclBinding(
                                new ResourcePattern(
                                        SecurityUtils.resourceType(right[0]), name + ".", PatternType.PREFIXED),
                                new AccessControlEntry(
                                        "User:" + name,
                                        "*",
                                        SecurityUtils.operation(right[1]),
                                        AclPermissionType.ALLOW)))
                        .toList())
                .all());
        // The broker applies changes in order, so it has the rights once it lets the user in.
        ScramCredentialInfo scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
        TopicAdmin.await(
                admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(name, scram, PASSWORD)))
                        .all());
        await().pollDelay(Duration.ZERO)
                .until(() -> admin.describeUserScramCredentials().users().get().contains(name));
    }

    @Override
    public void close() {
        admin.close();
        broker.close();
    }
}
