package dev.crossview.io.bytes;

import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Sees through gzip, zstd and zip to the content inside. */
final class Unpacker {
    private static final int MAX_WRAPPINGS = 3;
    private static final int SIGNATURE_BYTES = 265;

    private static final String NUMPY_ADVICE =
            "Export it with numpy.savetxt, or with scipy.io.mmwrite if it is sparse.";

    private static final String UNPACK = "Unpack it, or compress it with gzip or zstd.";
    private static final String SAVE = "Save the data as CSV or Parquet.";

    private record Signature(String start, String what, String wayOut) {}

    /** Binary formats that people try and Crossview does not read, by their first bytes in hexadecimal. */
    private static final List<Signature> REFUSED = List.of(
            new Signature("934e554d5059", "NumPy's .npy", NUMPY_ADVICE),
            new Signature(
                    "4d41544c414220.{2}2e.{2}204d4154", "a MATLAB .mat file", "Export the matrix with writematrix."),
            new Signature(
                    "89484446",
                    "HDF5",
                    "Export the table or matrix as CSV, Parquet or Matrix Market, as with h5py or anndata."),
            new Signature("d0cf11e0", "an old .xls workbook, or one with a password", "Save it as xlsx or CSV."),
            new Signature("425a683.314159", "bzip2", UNPACK),
            new Signature("fd377a585a", "xz", UNPACK),
            new Signature("04224d18", "LZ4", UNPACK),
            new Signature(".{514}7573746172(00|2020)", "a tar archive", "Unpack it."),
            new Signature("255044462d", "PDF", SAVE),
            new Signature("5041524515", "encrypted Parquet", SAVE),
            new Signature("4152524f573100", "Arrow or Feather", SAVE),
            new Signature("4f626a01", "Avro", SAVE),
            new Signature("800[2-5](95|63|7d|5d)", "a Python pickle", SAVE),
            new Signature("(5244583.0a)?580a000000", "R's own binary format", "Export it with write.csv."));

    private final Meter meter;
    private final Reading reading;

    private final List<String> wrappings = new ArrayList<>();

    Unpacker(Meter meter, Reading reading) {
        this.meter = meter;
        this.reading = reading;
    }

    Content open(InputStream source) throws IOException {
        InputStream in = new BufferedInputStream(source, 1 << 16);
        in.mark(SIGNATURE_BYTES);
        String signature = HexFormat.of().formatHex(in.readNBytes(SIGNATURE_BYTES));
        in.reset();
        if (signature.startsWith("1f8b")) {
            return unwrap("gzip", reading.keep(new GZIPInputStream(in, 1 << 16)));
        }
        if (signature.startsWith("504b0304")) {
            return openZip(in);
        }
        // A zstd file may start with a frame that is only there to be skipped.
        if (signature.matches("(28b52ffd|5.2a4d18).*")) {
            Libraries.requireZstd(reading);
            return unwrap("zstd", reading.keep(Zstandard.open(in)));
        }
        refuseKnown(signature);
        reading.refuseOptions("a file that is not a workbook", ReadFlags.SHEET);
        if (signature.startsWith("5041523115")) {
            Libraries.requireParquet(reading);
            return new Content.Parquet(copy(in), meter.unpackedAt(wrappings.size() + 1));
        }
        return new TextInput(new Decoder(in, reading), reading);
    }

    private Content unwrap(String wrapping, InputStream inner) throws IOException {
        wrappings.add(wrapping);
        if (wrappings.size() > MAX_WRAPPINGS) {
            throw reading.unsupported("archives within archives");
        }
        reading.note("compression", String.join(", ", wrappings));
        return open(meter.unpacked(inner, wrappings.size()));
    }

    /** A zip or Parquet file has its directory at its end, so it is read from a private copy. */
    private Path copy(InputStream in) throws IOException {
        Path copy = Files.createTempFile("crossview-", ".tmp");
        reading.<Closeable>keep(() -> Files.deleteIfExists(copy));
        try (OutputStream out = Files.newOutputStream(copy)) {
            in.transferTo(out);
        }
        return copy;
    }

    private Content openZip(InputStream in) throws IOException {
        Path copy = copy(in);
        ZipFile zip = reading.keep(new ZipFile(copy.toFile(), StandardCharsets.ISO_8859_1));
        List<ZipEntry> files = filesOf(zip);
        verify(zip, files);
        if (zip.getEntry("[Content_Types].xml") != null) {

            return new Content.Spreadsheet(
                    copy, files.stream().anyMatch(entry -> entry.getName().matches("(?i).*/styles\\d*\\.xml")));
        }
        if (zip.getEntry("META-INF/manifest.xml") != null) {
            throw reading.unsupported("an OpenDocument file");
        }
        if (!files.isEmpty() && files.stream().allMatch(entry -> entry.getName().endsWith(".npy"))) {
            throw reading.unsupported("NumPy's or SciPy's .npz", NUMPY_ADVICE);
        }
        List<ZipEntry> parts = files.stream()
                .filter(entry -> !Part.isAside(entry.getName()))
                .sorted(Comparator.comparing(ZipEntry::getName))
                .toList();
        if (files.size() > 1
                && !parts.isEmpty()
                && areParts(parts)
                && files.stream().noneMatch(entry -> entry.getName().contains("_delta_log/"))) {
            return new Content.Folder(parts.stream()
                    .map(entry -> new Part(
                            entry.getName(),
                            part -> new Unpacker(meter, part).unwrap("zip", zip.getInputStream(entry))))
                    .toList());
        }
        if (files.size() != 1) {
            throw reading.error(
                    "UNSUPPORTED_FORMAT",
                    "This zip archive holds " + Phrases.count(files.size(), "file") + ". Unpack it and name one of "
                            + Phrases.some(files.stream().map(ZipEntry::getName).toList(), 5) + ".");
        }
        return unwrap("zip", zip.getInputStream(files.get(0)));
    }

    private static List<ZipEntry> filesOf(ZipFile zip) throws ZipException {
        try {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
                    .collect(Collectors.toList());
        } catch (IllegalArgumentException e) {
            throw new ZipException("an entry's name is malformed");
        }
    }

    /** Unpacks every entry once: the sizes that an archive states can lie, and ZipFile ignores the checksums. */
    private void verify(ZipFile zip, List<ZipEntry> files) throws IOException {
        AtomicLong total = new AtomicLong();
        for (ZipEntry entry : files) {
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                new MeteredStream(in, Limit.UNPACKED_BYTES, total, reading).transferTo(OutputStream.nullOutputStream());
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw reading.corrupt();
                }
            }
        }
    }

    /** Whether the files are parts in one folder, or in its partitions. */
    private static boolean areParts(List<ZipEntry> files) {
        return files.stream().map(ZipEntry::getName).allMatch(Part::isNamedAsPart)
                && files.stream()
                                .map(entry -> entry.getName().replaceAll("[^/]*=[^/]*/|[^/]*$", ""))
                                .distinct()
                                .count()
                        == 1;
    }

    private void refuseKnown(String signature) {
        for (Signature known : REFUSED) {
            if (Pattern.compile(known.start()).matcher(signature).lookingAt()) {
                throw reading.unsupported(known.what(), known.wayOut());
            }
        }
    }
}
