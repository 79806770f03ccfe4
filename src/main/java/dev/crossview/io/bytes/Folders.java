package dev.crossview.io.bytes;

import dev.crossview.io.reading.Reading;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/** Finds the part files of a folder. Anything else in it is refused, since any files at all could be joined. */
final class Folders {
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
                throw notParts(reading, "has " + Phrases.quote(path) + ", so its parts may be outdated or unfinished");
            }
            if (!Part.isAside(path)) {
                add(path, entry.getValue(), depth);
            }
        }
    }

    private void add(String path, Input input, int depth) throws IOException {
        Optional<SortedMap<String, Input>> partition =
                path.substring(path.lastIndexOf('/') + 1).contains("=") ? input.entries() : Optional.empty();
        if (partition.isPresent()) {
            addAll(partition.get(), path + "/", depth + 1);
        } else if (Part.isNamedAsPart(path)) {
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
