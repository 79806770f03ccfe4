package dev.crossview.io.bytes;

import dev.crossview.io.reading.Reading;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.regex.Pattern;

/**
 * One file of a table that Spark, Dask or Arrow wrote as a folder.
 *
 * @param path within the folder
 */
public record Part(String path, Opener opener) {
    private static final Pattern NAME =
            Pattern.compile("(?i)(part|data|export)[-._]?[a-z]?[-._]?\\d.*|\\d+_\\d+(\\..*)?|.*\\.parquet");

    /** Opens a part within a reading of its own. It must be read before the next is opened. */
    @FunctionalInterface
    public interface Opener {
        Content open(Reading reading) throws IOException;
    }

    /** The columns that the folders above the part give all its rows, as {@code layer=work} does. */
    public Map<String, String> partitions() {
        Map<String, String> values = new LinkedHashMap<>();
        List<String> steps = List.of(path.split("/", -1));
        for (String step : steps.subList(0, steps.size() - 1)) {
            int split = step.indexOf('=');
            if (split > 0) {
                String value = step.substring(split + 1);
                values.put(
                        unescape(step.substring(0, split)),
                        value.equals("__HIVE_DEFAULT_PARTITION__") ? "" : unescape(value));
            }
        }
        return values;
    }

    private static String unescape(String text) {
        return URLDecoder.decode(
                text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
    }

    /** Whether a path is one of the marks and checksums that tools leave beside the parts. */
    static boolean isAside(String path) {
        return Arrays.stream(path.split("/", -1))
                .anyMatch(step -> step.startsWith(".") || (step.startsWith("_") && !step.contains("=")));
    }

    static boolean isNamedAsPart(String path) {
        return NAME.matcher(path.substring(path.lastIndexOf('/') + 1)).matches();
    }

    /** Finds the part files of a folder. Anything else in it is refused, since any files at all could be joined. */
    static final class Folders {
        private final Meter meter;
        private final Reading reading;
        private final List<Part> parts = new ArrayList<>();
        private long seen;

        private Folders(Meter meter, Reading reading) {
            this.meter = meter;
            this.reading = reading;
        }

        static Content.Folder open(SortedMap<String, Input> entries, Meter meter, Reading reading) throws IOException {
            Folders folder = new Folders(meter, reading);
            folder.addAll(entries, "", 1);
            if (folder.parts.isEmpty()) {
                throw notParts(reading, "has none");
            }
            return new Content.Folder(folder.parts);
        }

        private void addAll(SortedMap<String, Input> entries, String prefix, int depth) throws IOException {
            reading.require(Limit.NESTING, depth);
            seen += entries.size();
            if (seen > LocalFile.MAX_ENTRIES) {
                throw LocalFile.tooManyEntries();
            }
            for (Map.Entry<String, Input> entry : entries.entrySet()) {
                String path = prefix + entry.getKey();
                if (entry.getKey().equals("_delta_log") || entry.getKey().equals("_temporary")) {
                    throw notParts(
                            reading, "has " + Phrases.quote(path) + ", so its parts may be outdated or unfinished");
                }
                if (!isAside(path)) {
                    add(path, entry.getValue(), depth);
                }
            }
        }

        private void add(String path, Input input, int depth) throws IOException {
            Optional<SortedMap<String, Input>> partition =
                    path.substring(path.lastIndexOf('/') + 1).contains("=") ? input.entries() : Optional.empty();
            if (partition.isPresent()) {
                addAll(partition.get(), path + "/", depth + 1);
            } else if (isNamedAsPart(path)) {
                parts.add(new Part(path, part -> {
                    meter.label(path.substring(0, path.lastIndexOf('/') + 1));
                    InputStream in = meter.source(part.keep(input.open()));

                    return new Unpacker(meter, part).open(in);
                }));
            } else {
                throw notParts(reading, "has " + Phrases.quote(path));
            }
        }

        private static InputException notParts(Reading reading, String finding) {
            return reading.error(
                    "UNREADABLE_FILE",
                    "It is a directory, which is read only if it holds nothing but part files, such as part-00000.csv. This one "
                            + finding + ".");
        }
    }
}
