package dev.crossview.event;

import dev.crossview.event.avro.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The ways in which an event can give data. */
public final class Sources {
    private static final String FORMERLY = "formerly:";

    private Sources() {}

    public static Source text(String content, Map<String, String> read) {
        return new Source(content, null, null, null, null, null, null, read, null);
    }

    public static Source edges(List<List<String>> pairs) {
        return new Source(null, pairs, null, null, null, null, null, Map.of(), null);
    }

    public static Source edges(List<List<String>> pairs, List<Double> weights) {
        return new Source(null, pairs, null, null, null, null, null, Map.of(), weights);
    }

    public static Source ids(List<String> ids) {
        return new Source(null, null, ids, null, null, null, null, Map.of(), null);
    }

    /** A file that the fit workers can see under one of their input roots. */
    public static Source file(String location, Map<String, String> read) {
        return new Source(null, null, null, location, null, null, null, read, null);
    }

    /** A file whose bytes were put in the store. */
    public static Source upload(String hash, String fileName, Map<String, String> read) {
        return new Source(null, null, null, null, hash, null, fileName, read, null);
    }

    /** A view that was read already and put in the store. */
    public static Source stored(String hash) {
        return new Source(null, null, null, null, null, hash, null, Map.of(), null);
    }

    /** The same with the view's former name, in a field that earlier workers pass over in a stored source. */
    public static Source stored(String hash, String formerName) {
        return new Source(null, null, null, null, null, hash, FORMERLY + formerName, Map.of(), null);
    }

    public static Optional<String> formerName(Source source) {
        return Optional.ofNullable(source.getFileName())
                .filter(text -> source.getStored() != null && text.startsWith(FORMERLY))
                .map(text -> text.substring(FORMERLY.length()));
    }
}
