package dev.crossview.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.crossview.io.bytes.Input;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.ViewKind;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Any bytes end in a view or an input error. {@code -Dfuzz.rounds=N} runs longer. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 8_000);
    private static final List<String> PIECES = List.of(
            "\"",
            "\n",
            "\r",
            ",",
            ";",
            "\t",
            " ",
            "#",
            "%",
            "*",
            "[",
            "]",
            "<",
            ">",
            "&",
            "-",
            "0",
            "1",
            "1e999",
            "\0",
            "99999999999999999999",
            "é",
            "\uFEFF",
            "NA",
            ",,,",
            "\n\n",
            "&#x110000;",
            "*Matrix\n",
            "source",
            "{",
            "}",
            ":",
            "(",
            "'");
    private static final List<String> OPTIONS = List.of(
            "format=edges",
            "format=matrix",
            "format=sif",
            "format=graphml",
            "format=gml",
            "format=pajek",
            "format=mpx",
            "format=gexf",
            "format=node-link",
            "format=adjacency-list",
            "format=nominations",
            "weighted=true",
            "weighted=true distances=true",
            "directed=true",
            "transpose=true",
            "shift-ids=1",
            "format=matrix-market",
            "header=true",
            "header=false",
            "skip=2",
            "columns=2,1",
            "columns=2-",
            "where=1=a",
            "where=3>0",
            "min-weight=1",
            "weight=3",
            "id-column=2",
            "id-column=none",
            "drop-incomplete=true",
            "quote=none",
            "comment=none",
            "separator=space",
            "decimal=comma",
            "encoding=UTF-16");

    @AfterEach
    void restoreLimit() {
        System.clearProperty(Limit.NODES.property());
    }

    @Test
    void mutatedFilesEndInAViewOrAnInputError() {
        System.setProperty(Limit.NODES.property(), "10000");
        List<FormsTest.Case> forms = FormsTest.cases();
        int views = 0;
        for (int round = 0; round < ROUNDS; round++) {
            SplittableRandom random = new SplittableRandom(round);
            FormsTest.Case form = pick(forms, random);
            byte[] bytes = bytes(form, random);
            ViewKind kind = random.nextInt(5) == 0 ? pick(List.of(ViewKind.values()), random) : form.kind();
            String options = random.nextInt(3) == 0 ? pick(OPTIONS, random) : form.options();
            try {
                new FileViews(
                                Input.of(new ByteArrayInputStream(bytes), "file"),
                                Texts.options(options + (round % 20 == 0 ? " layers=true" : "")),
                                Input::ofPath)
                        .read(kind, List.of());
                views++;
            } catch (InputException e) {
                assertThat(e.getMessage()).as("round %d", round).startsWith("file");
            } catch (RuntimeException e) {
                throw new AssertionError(
                        "round " + round + ", " + kind + " " + options + ": "
                                + new String(bytes, StandardCharsets.UTF_8),
                        e);
            }
        }
        // Otherwise the mutations would be too rough, or too gentle, to reach far into the parsers.
        assertThat(views).isBetween(ROUNDS / 5, ROUNDS * 4 / 5);
    }

    private static byte[] bytes(FormsTest.Case form, SplittableRandom random) {
        byte[] text = mutate(form.text(), random).getBytes(StandardCharsets.UTF_8);
        return switch (random.nextInt(40)) {
            case 0, 1 -> corrupt(text, random);
            case 2 -> corrupt(Texts.gzip(text), random);
            case 3 -> corrupt(Texts.zip(Map.of("a.csv", form.text())), random);
            case 4 -> {
                Map<String, String> book =
                        Xlsx.parts(List.of(List.of(List.of("a", 1), List.of(new Xlsx.Styled(9, 1), 2.5))));
                book.compute(
                        pick(List.copyOf(new TreeSet<>(book.keySet())), random), (name, xml) -> mutate(xml, random));
                yield Texts.zip(book);
            }
            case 6 -> corrupt(Zstd.compress(text), random);
            case 7 -> Texts.zip(Map.of("a=1/part-0", form.text(), "a=2/part-0", mutate(form.text(), random)));
            case 5 -> {
                random.nextBytes(text);
                yield text;
            }
            default -> text;
        };
    }

    private static String mutate(String original, SplittableRandom random) {
        StringBuilder text = new StringBuilder(original);
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            int from = random.nextInt(text.length() + 1);
            int to = Math.min(text.length(), from + random.nextInt(random.nextBoolean() ? 3 : 30));
            switch (random.nextInt(4)) {
                case 0 -> text.delete(from, to);
                case 1 -> text.insert(random.nextInt(text.length() + 1), text.substring(from, to));
                case 2 -> text.replace(from, to, pick(PIECES, random));
                default -> text.insert(from, pick(PIECES, random));
            }
        }
        return text.toString();
    }

    private static byte[] corrupt(byte[] bytes, SplittableRandom random) {
        if (bytes.length > 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        return bytes;
    }

    private static <T> T pick(List<T> items, SplittableRandom random) {
        return items.get(random.nextInt(items.size()));
    }
}
