package dev.crossview.report;

import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.Result;
import dev.crossview.inference.Method;
import dev.crossview.screen.PairPage;
import dev.crossview.screen.ScreenResult;
import dev.crossview.view.InputException;
import dev.crossview.view.Internal;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Naming;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.text.Normalizer;
import java.util.Set;

/** Writes an analysis into a directory: its JSON, its tables, and the report. */
@Internal
public final class ReportFiles {
    /** In bytes, of which a file system allows 255. */
    private static final int LONGEST_NAME = 220;

    private final Path directory;
    private final Set<String> taken = Naming.noneTaken();

    /** The text of one file. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private ReportFiles(Path directory) {
        this.directory = directory;
    }

    /** Creates the directory. Call it before a long analysis, so that a bad path is refused at once. */
    public static void prepare(Path directory) {
        try {
            if (!Files.isDirectory(directory)) {
                Files.createDirectories(directory);
            }
        } catch (IOException e) {
            String reason = e instanceof FileAlreadyExistsException
                    ? "a file of that name is in the way"
                    : "it cannot be created";
            throw new InputException("BAD_OUTPUT", "Nothing can be written to " + directory + ": " + reason + ".", e);
        }
        if (!Files.isWritable(directory)) {
            throw new InputException(
                    "BAD_OUTPUT", "Nothing can be written to " + directory + ": permission is denied.");
        }
    }

    /**
     * Writes the files, replacing any of the same names, and returns the path of the report.
     *
     * @param resultJson the text of {@code result.json}
     */
    public static Path write(Path directory, Analysis analysis, String resultJson) {
        prepare(directory);
        ReportFiles files = new ReportFiles(directory);
        Result result = analysis.result();
        files.write("result.json", out -> out.write(resultJson.stripTrailing() + "\n"));
        for (int view = 0; view < result.views().size(); view++) {
            MembershipTable table = analysis.memberships().get(view);
            files.write(
                    files.csvName("memberships-" + result.views().get(view).name()),
                    out -> CsvTables.memberships(table, out));
        }
        for (Method method : Method.values()) {
            MethodOutput.of(method).tables(result, (stem, table) -> files.write(files.csvName(stem), table));
        }
        NodeTable nodes = new NodeTable(analysis);
        files.write("nodes.csv", nodes::writeCsv);
        if (result.agreements().stream().anyMatch(pair -> !pair.parts().isEmpty())) {
            files.write("parts.csv", out -> CsvTables.parts(result.agreements(), out));
        }
        return files.write("report.html", out -> out.write(HtmlReport.render(result, nodes)));
    }

    /** Writes a screen's files in the same way, and returns the path of the one to look at first. */
    public static Path write(Path directory, ScreenResult screen, Content resultJson) {
        prepare(directory);
        ReportFiles files = new ReportFiles(directory);
        files.write("result.json", resultJson);
        files.write("pairs.csv", out -> ScreenCsv.write(PairPage.all(screen), out));
        return files.write("report.html", out -> out.write(ScreenHtml.render(screen)));
    }

    /** The Java API lets a view have any name, so a name is never trusted as a path. */
    private String csvName(String stem) {
        CharBuffer text = CharBuffer.wrap(
                Normalizer.normalize(stem, Normalizer.Form.NFC).replaceAll("[^" + Naming.SIGNS + "-]", "_"));
        StandardCharsets.UTF_8.newEncoder().encode(text, ByteBuffer.allocate(LONGEST_NAME), true);
        String safe = text.flip().toString();
        try {
            directory.getFileSystem().getPath(safe);
        } catch (InvalidPathException beyondTheLocale) {
            safe = safe.replaceAll("\\P{ASCII}", "_");
        }
        return Naming.claim(safe, taken) + ".csv";
    }

    /** A file appears whole or not at all, so a full disk cannot leave half a table that looks complete. */
    private Path write(String name, Content content) {
        Path file = directory.resolve(name);
        Path partial =
                directory.resolve("." + name + "." + ProcessHandle.current().pid());
        try {
            try (Writer out = new BufferedWriter(
                    new OutputStreamWriter(Files.newOutputStream(partial), StandardCharsets.UTF_8))) {
                content.writeTo(out);
            }
            return Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(file + " cannot be written: " + e.getMessage(), e);
        } finally {
            partial.toFile().delete();
        }
    }
}
