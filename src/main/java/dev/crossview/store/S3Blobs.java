package dev.crossview.store;

import dev.crossview.event.avro.Content;
import dev.crossview.store.Blobs.Entry;
import dev.crossview.store.Blobs.Shelf;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProviderChain;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider;
import software.amazon.awssdk.auth.credentials.SystemPropertyCredentialsProvider;
import software.amazon.awssdk.auth.credentials.WebIdentityTokenFileCredentialsProvider;
import software.amazon.awssdk.core.SdkSystemSetting;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Blobs in a bucket. Credentials, and the region unless it is given, come from the AWS SDK's usual sources. */
final class S3Blobs implements Blobs {
    /** Credentials that are expired or being replaced have other codes, and are waited for. */
    private static final Set<String> REFUSALS = Set.of(
            "AccessDenied",
            "EntityTooLarge",
            "InvalidArgument",
            "InvalidObjectState",
            "InvalidRequest",
            "KeyTooLongError",
            "MethodNotAllowed",
            "NotImplemented");

    private final S3Location location;
    private final String bucket;
    private final S3Client client;

    S3Blobs(S3Location location) throws IOException {
        this.location = location;
        this.bucket = location.bucket();
        // Many S3 look-alikes refuse the SDK's own checksums, and every read is verified by SHA-256 anyway.
        S3ClientBuilder builder = S3Client.builder()
                .httpClientBuilder(UrlConnectionHttpClient.builder()
                        .connectionTimeout(Duration.ofSeconds(5))
                        .socketTimeout(Duration.ofSeconds(60)))
                .credentialsProvider(credentials(SdkSystemSetting.AWS_WEB_IDENTITY_TOKEN_FILE
                        .getStringValue()
                        .isPresent()))
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED);
        if (location.endpoint() != null) {
            builder.endpointOverride(location.endpoint()).forcePathStyle(true).region(Region.US_EAST_1);
        }
        if (location.region() != null) {
            builder.region(Region.of(location.region()));
        }
        try {
            this.client = builder.build();
        } catch (SdkException e) {
            throw new IOException("no AWS region is set; add ?region=NAME", e);
        }
    }

    /** If a service account's role cannot be assumed, the SDK's own chain goes on in silence to that of the node. */
    static AwsCredentialsProvider credentials(boolean serviceAccountHasRole) {
        return serviceAccountHasRole
                ? AwsCredentialsProviderChain.of(
                        SystemPropertyCredentialsProvider.create(),
                        EnvironmentVariableCredentialsProvider.create(),
                        WebIdentityTokenFileCredentialsProvider.create())
                : DefaultCredentialsProvider.builder().build();
    }

    @Override
    public boolean isRefusal(IOException failure) {
        if (failure.getCause() instanceof S3Exception answer) {
            String code = answer.awsErrorDetails() == null
                    ? null
                    : answer.awsErrorDetails().errorCode();
            // The answer to a HEAD has no body, and so no code.
            return code == null ? answer.statusCode() == 403 || answer.statusCode() == 413 : REFUSALS.contains(code);
        }
        return false;
    }

    @Override
    public Path stage() throws IOException {
        return Files.createTempFile("crossview-", ".blob");
    }

    @Override
    public void commit(Path staged, Shelf shelf, String name) throws IOException {
        put(shelf, name, RequestBody.fromFile(staged));
    }

    @Override
    public void lease(String name) throws IOException {
        put(Shelf.LEASES, name, RequestBody.empty());
    }

    private void put(Shelf shelf, String name, RequestBody body) throws IOException {
        call(() -> client.putObject(put -> put.bucket(bucket).key(key(shelf, name)), body));
    }

    @Override
    public Optional<Content> open(Shelf shelf, String name) throws IOException {
        return call(() -> client.getObject(get -> get.bucket(bucket).key(key(shelf, name))))
                .map(stream -> new Content(stream, stream.response().contentLength()));
    }

    @Override
    public Optional<Entry> find(Shelf shelf, String name) throws IOException {
        return call(() -> client.headObject(head -> head.bucket(bucket).key(key(shelf, name))))
                .map(head -> new Entry(name, head.contentLength(), head.lastModified()));
    }

    @Override
    public void move(String name, Shelf from, Shelf to) throws IOException {
        Optional<?> copied = call(() -> client.copyObject(copy -> copy.sourceBucket(bucket)
                .sourceKey(key(from, name))
                .destinationBucket(bucket)
                .destinationKey(key(to, name))));
        if (copied.isPresent()) {
            delete(from, name);
        }
    }

    @Override
    public void delete(Shelf shelf, String name) throws IOException {
        call(() -> client.deleteObject(delete -> delete.bucket(bucket).key(key(shelf, name))));
    }

    @Override
    public List<Entry> list(Shelf shelf) throws IOException {
        String folder = key(shelf, "");
        return call(() -> client
                        .listObjectsV2Paginator(list -> list.bucket(bucket).prefix(folder))
                        .contents()
                        .stream()
                        .map(blob -> new Entry(blob.key().substring(folder.length()), blob.size(), blob.lastModified()))
                        .toList())
                .orElse(List.of());
    }

    @Override
    public void check() throws IOException {
        call(() -> client.listObjectsV2(
                list -> list.bucket(bucket).prefix(location.prefix()).maxKeys(1)));
    }

    @Override
    public void close() {
        client.close();
    }

    @Override
    public String toString() {
        return location.toString();
    }

    private String key(Shelf shelf, String name) {
        return location.prefix() + shelf.folder + "/" + name;
    }

    private static <T> Optional<T> call(Supplier<T> request) throws IOException {
        try {
            return Optional.of(request.get());
        } catch (NoSuchKeyException e) {
            return Optional.empty();
        } catch (SdkException | UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
