package dev.crossview.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.crossview.view.InputException;
import dev.crossview.view.SourcedView;
import dev.crossview.view.ViewKind;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs the small files in the resources. The head of {@code forms.txt} explains their layout. */
class FormsTest {
    record Case(String title, ViewKind kind, String options, String text, String expected, List<String> warnings) {}

    static List<Case> cases() {
        return Stream.of("forms.txt", "weights.txt", "layouts.txt")
                .flatMap(resource -> cases(resource).stream())
                .toList();
    }

    private static List<Case> cases(String resource) {
        try (InputStream in = FormsTest.class.getResourceAsStream(resource)) {
            return Stream.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n== "))
                    .skip(1)
                    .map(FormsTest::parse)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Case parse(String block) {
        String[] head = block.substring(0, block.indexOf('\n')).split(" \\| ");
        int end = block.indexOf("\n=> ");
        String[] outcome = block.substring(end + 4).strip().split(" \\+ ");
        return new Case(
                head[1],
                ViewKind.valueOf(head[0].toUpperCase(Locale.ROOT)),
                head.length > 2 ? head[2] : "",
                block.substring(block.indexOf('\n') + 1, end + 1).replace('→', '\t'),
                outcome[0],
                List.of(outcome).subList(1, outcome.length));
    }

    @TestFactory
    Stream<DynamicTest> readsOrRefusesEachForm() {
        return cases().stream()
                .map(form -> DynamicTest.dynamicTest(form.title(), () -> {
                    if (form.expected().startsWith("error ")) {
                        String[] words = form.expected().split(" ", 3);
                        InputException error = catchThrowableOfType(
                                InputException.class, () -> Texts.read(form.kind(), form.text(), form.options()));
                        assertThat(error).hasMessageStartingWith("file").hasMessageContaining(words[2]);
                        assertThat(error.code()).isEqualTo(words[1]);
                    } else {
                        SourcedView source = Texts.read(form.kind(), form.text(), form.options());
                        assertThat(Texts.spell(source.view())).isEqualTo(form.expected());
                        assertThat(Texts.codes(source)).isEqualTo(form.warnings());
                    }
                }));
    }
}
