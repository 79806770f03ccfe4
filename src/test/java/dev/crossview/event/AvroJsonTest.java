package dev.crossview.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.event.avro.AddEdges;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.DeadLetter;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.EffectRecord;
import dev.crossview.event.avro.SetOptions;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AvroJsonTest {
    private static DatasetEvent read(String json) {
        return AvroJson.read(json.getBytes(UTF_8), DatasetEvent.class);
    }

    @Test
    void readsWhatAPersonWouldWrite() {
        DatasetEvent event = read("""
                {"dataset": "d", "changes": [
                  {"type": "AddEdges", "view": "v", "added": {"edges": [[1, "b"]]}},
                  {"type": "SetOptions", "options": {"seed": 7, "pairwise": true}}]}""");

        assertThat(event)
                .isEqualTo(new DatasetEvent(
                        "d",
                        null,
                        List.of(
                                new AddEdges("v", Sources.edges(List.of(List.of("1", "b")))),
                                new SetOptions(Map.of("seed", "7", "pairwise", "true")))));
    }

    @Test
    void writesNoUnionWrappers() {
        assertThat(AvroJson.write(new DatasetEvent("d", "e", List.of(new DeleteDataset("d")))))
                .isEqualTo(
                        "{\"dataset\":\"d\",\"id\":\"e\",\"changes\":[{\"type\":\"DeleteDataset\",\"confirm\":\"d\"}]}");
    }

    @Test
    void keepsBytes() {
        DeadLetter letter =
                new DeadLetter("t", 0, 1L, null, ByteBuffer.wrap(new byte[] {0, -1, 2}), false, "R", "m", 2L, false);

        assertThat(AvroJson.read(AvroJson.write(letter).getBytes(UTF_8), DeadLetter.class))
                .isEqualTo(letter);
    }

    @Property(tries = 300, seed = "1")
    void keepsEveryDoubleToTheBit(@ForAll long bits) {
        EffectRecord effect = new EffectRecord(Double.longBitsToDouble(bits), Double.NEGATIVE_INFINITY);

        EffectRecord copy = AvroJson.read(AvroJson.write(effect).getBytes(UTF_8), EffectRecord.class);

        assertThat(Double.doubleToLongBits(copy.getValue())).isEqualTo(Double.doubleToLongBits(effect.getValue()));
        assertThat(copy.getUnderPermutation()).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"changes": []}                                    | $.dataset is missing
            {"dataset": "d", "changes": [], "ID": "e"}         | $.ID is not one of the fields
            {"dataset": 1.10, "changes": []}                   | $.dataset must be of type string
            {"dataset": "d", "changes": [{"view": "v"}]}       | $.changes[0].type must be one of
            {"dataset": "d", "changes": null}                  | $.changes must be of type array
            {"dataset": "d", "dataset": "e", "changes": []}    | Duplicate field
            {"dataset": "d", "changes": []} {"dataset": "e"}   | Trailing token
            {"dataset": "d"                                    | not JSON
            """)
    void namesWhatIsWrong(String json, String message) {
        assertThatThrownBy(() -> read(json))
                .isInstanceOf(UndecodableException.class)
                .hasMessageContaining(message);
    }
}
