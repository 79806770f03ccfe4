package dev.crossview.io.bytes;

import dev.crossview.io.reading.Reading;
import java.util.List;
import java.util.regex.Pattern;

/** Binary formats that people try and Crossview does not read, by their first bytes in hexadecimal. */
final class Signatures {
    static final String NUMPY_ADVICE = "Export it with numpy.savetxt, or with scipy.io.mmwrite if it is sparse.";

    private static final String UNPACK = "Unpack it, or compress it with gzip or zstd.";
    private static final String SAVE = "Save the data as CSV or Parquet.";

    private record Signature(String start, String what, String wayOut) {}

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

    private Signatures() {}

    static void refuseKnown(String signature, Reading reading) {
        for (Signature known : REFUSED) {
            if (Pattern.compile(known.start()).matcher(signature).lookingAt()) {
                throw reading.unsupported(known.what(), known.wayOut());
            }
        }
    }
}
