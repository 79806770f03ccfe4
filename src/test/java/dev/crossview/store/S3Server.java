package dev.crossview.store;

import dev.crossview.Program;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** S3Proxy on loopback, with one bucket, checking signatures. */
public final class S3Server implements AutoCloseable {
    public static final String ACCESS_KEY = "test-identity";
    public static final String SECRET_KEY = "test-credential";

    private final int port = Program.freePort();
    private final Program proxy;

    public S3Server(Path directory) throws IOException {
        Files.createDirectories(directory.resolve("buckets/crossview"));
        Files.writeString(directory.resolve("s3proxy.conf"), """
                s3proxy.endpoint=http://127.0.0.1:%d
                s3proxy.authorization=aws-v2-or-v4
                s3proxy.identity=%s
                s3proxy.credential=%s
                jclouds.provider=filesystem
                jclouds.filesystem.basedir=%s
                """.formatted(
                        port, ACCESS_KEY, SECRET_KEY, directory.resolve("buckets")));
        String jar = Path.of("target/test-servers/s3proxy.jar").toAbsolutePath().toString();
        proxy = Program.start(directory, Map.of(), Program.java("-jar", jar, "--properties", "s3proxy.conf"))
                .until(() -> {
                    new Socket("127.0.0.1", port).close();
                    return true;
                });
    }

    public String endpoint() {
        return "http://127.0.0.1:" + port;
    }

    public String uri(String bucketAndPrefix) {
        return "s3://" + bucketAndPrefix + "?region=us-east-1&endpoint=" + endpoint();
    }

    @Override
    public void close() {
        proxy.close();
    }
}
