package dev.crossview.store;

import dev.crossview.Program;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;

/** MinIO on loopback, with one bucket. */
public final class S3Server implements AutoCloseable {
    public static final String ACCESS_KEY = "test-identity";
    public static final String SECRET_KEY = "test-credential";

    private final int port = Program.freePort();
    private final Program minio;

    public S3Server(Path directory) {
        Program.assumeInstalled(Program.isOnPath("minio"), "minio");
        minio = Program.start(
                directory,
                Map.of(
                        "MINIO_ROOT_USER",
                        ACCESS_KEY,
                        "MINIO_ROOT_PASSWORD",
                        SECRET_KEY,
                        "MINIO_BROWSER",
                        "off",
                        "MINIO_UPDATE",
                        "off",
                        "MINIO_CI_CD",
                        "on"),
                List.of("minio", "server", "--quiet", "--address=127.0.0.1:" + port, "--certs-dir=certs", "data"));
        try (S3Client client = S3Client.builder()
                .endpointOverride(URI.create(endpoint()))
                .forcePathStyle(true)
                .region(Region.US_EAST_1)
                .credentialsProvider(
                        StaticCredentialsProvider.create(AwsBasicCredentials.create(ACCESS_KEY, SECRET_KEY)))
                .build()) {
            minio.until(() -> client.listBuckets().buckets().isEmpty());
            client.createBucket(bucket -> bucket.bucket("crossview"));
        }
    }

    public String endpoint() {
        return "http://127.0.0.1:" + port;
    }

    public String uri(String bucketAndPrefix) {
        return "s3://" + bucketAndPrefix + "?region=us-east-1&endpoint=" + endpoint();
    }

    @Override
    public void close() {
        minio.close();
    }
}
