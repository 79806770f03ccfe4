package dev.crossview.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.ResultEvent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaRegistryTest {
    @ParameterizedTest
    @ValueSource(ints = {401, 403, 404, 409, 422})
    void aRefusalIsNoOutageAndKeepsItsReason(int status) throws IOException {
        try (RegistryStub registry = new RegistryStub(request -> status)) {
            assertThatThrownBy(() -> registry.codec().encode("datasets", EventCodecTest.EVENT))
                    .isInstanceOf(SchemaRefusedException.class)
                    .hasMessageContainingAll("HTTP " + status, "datasets-value", "No!");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {408, 429, 500, 503})
    void aBusyOrBrokenRegistryIsAnOutage(int status) throws IOException {
        try (RegistryStub registry = new RegistryStub(request -> status)) {
            assertThatThrownBy(() -> registry.codec().encode("datasets", EventCodecTest.EVENT))
                    .isInstanceOf(UncheckedIOException.class);
        }
    }

    @Test
    void theFilesThatAnOperatorRegisteredAreFound() throws IOException {
        ResultEvent fitsVersionOne = ResultEvents.superseded("d", 1);
        try (RegistryStub registry = new RegistryStub(request -> request.contains("/versions ") ? 403 : 404)) {
            for (SpecificRecord event : new SpecificRecord[] {EventCodecTest.EVENT, fitsVersionOne}) {
                String name = event.getSchema().getName();
                registry.register(name + "-value", Files.readString(PublishSchemas.SCHEMAS.resolve(name + ".avsc")));
            }
            EventCodec codec = registry.codec();

            assertThat(codec.decode(codec.encode("DatasetEvent", EventCodecTest.EVENT), DatasetEvent.class))
                    .isEqualTo(EventCodecTest.EVENT);
            assertThat(codec.decode(codec.encode("ResultEvent", fitsVersionOne), ResultEvent.class))
                    .isEqualTo(fitsVersionOne);
        }
    }
}
