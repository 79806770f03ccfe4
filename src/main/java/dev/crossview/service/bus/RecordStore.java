package dev.crossview.service.bus;

import dev.crossview.event.EventCodec;
import dev.crossview.event.UndecodableException;
import dev.crossview.event.Versions;
import dev.crossview.store.Store;
import dev.crossview.store.StoreException;
import java.io.ByteArrayInputStream;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;

/** Avro records that are too large for an event, in the store. They are framed and versioned as the roles' state is. */
public record RecordStore(Store store) {
    private static final EventCodec CODEC = Versions.codec(null);

    /** Gives its hash. */
    public String put(SpecificRecord record) {
        return store.put(new ByteArrayInputStream(CODEC.encode("", record)));
    }

    public <T extends SpecificRecord> T get(String hash, Class<T> type) {
        return CODEC.decode(store.bytes(hash), type);
    }

    public void putUnder(String key, SpecificRecord record) {
        store.putUnder(key, CODEC.encode("", record));
    }

    public <T extends SpecificRecord> T getUnder(String key, Class<T> type) {
        return CODEC.decode(store.bytesUnder(key), type);
    }

    /** Empty if it is missing, damaged or of a later release, and so must be computed. */
    public <T extends SpecificRecord> Optional<T> findUnder(String key, Class<T> type) {
        try {
            return Optional.of(getUnder(key, type));
        } catch (UndecodableException e) {
            return Optional.empty();
        } catch (StoreException e) {
            if (!e.isDamage()) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
