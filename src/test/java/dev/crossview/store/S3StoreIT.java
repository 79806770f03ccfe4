package dev.crossview.store;

import dev.crossview.Program;
import dev.crossview.store.StoreException.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class S3StoreIT extends StoreContract {
    private static S3Server server;

    @BeforeAll
    static void startServer(@TempDir Path directory) {
        System.setProperty("aws.accessKeyId", S3Server.ACCESS_KEY);
        System.setProperty("aws.secretAccessKey", S3Server.SECRET_KEY);
        server = new S3Server(directory);
    }

    @AfterAll
    static void stopServer() {
        if (server != null) {
            server.close();
        }
        System.clearProperty("aws.accessKeyId");
        System.clearProperty("aws.secretAccessKey");
    }

    @Override
    Blobs emptyBlobs() throws IOException {
        return new S3Blobs(S3Location.parse(server.uri("crossview/" + UUID.randomUUID())));
    }

    @Test
    void anAbsentBucketOrServerIsUnavailableAndNotEmpty() {
        try (Store noBucket = Store.open(server.uri("absent"));
                Store noServer = Store.open("s3://crossview?endpoint=http://127.0.0.1:" + Program.freePort())) {
            assertFails(Kind.UNAVAILABLE, () -> Bytes.get(noBucket, Samples.KEY));
            assertFails(Kind.UNAVAILABLE, noBucket::check);
            assertFails(Kind.UNAVAILABLE, () -> Bytes.get(noServer, Samples.KEY));
        }
    }
}
