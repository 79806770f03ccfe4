package dev.crossview.io.bytes;

import dev.crossview.io.reading.Reading;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
}
