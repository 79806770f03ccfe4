package dev.crossview.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.api.PublicDeclarations.Declaration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The table in docs/java-api.md and the sources must agree on what is offered. */
class OfferedApiTest {
    private static final Map<String, String> MEMBERS_BY_TYPE = new HashMap<>();

    private static List<Declaration> unmarked;

    @BeforeAll
    static void read() throws IOException {
        unmarked = PublicDeclarations.under(Path.of("src/main/java"));
        for (String line : Files.readAllLines(Path.of("docs/java-api.md"))) {
            if (line.startsWith("| `")) {
                String[] cells = line.split("\\|");
                quoted(cells[1]).forEach(type -> MEMBERS_BY_TYPE.merge(type, cells[2], String::concat));
            }
        }
    }

    @Test
    void whatIsPublicIsOfferedOrMarkedInternal() {
        assertThat(unmarked.stream().filter(declaration -> !isOffered(declaration)))
                .as("neither in the table of docs/java-api.md nor marked @Internal")
                .isEmpty();
    }

    @Test
    void whatIsOfferedHasJavadoc() {
        assertThat(unmarked.stream().filter(declaration -> isOffered(declaration) && !declaration.documented()))
                .as("without Javadoc, or without @param in its record's")
                .isEmpty();
    }

    @Test
    void whatIsOfferedIsPublicAndNotMarked() {
        List<String> names = unmarked.stream().map(Declaration::toString).toList();

        assertThat(MEMBERS_BY_TYPE).isNotEmpty();
        MEMBERS_BY_TYPE.forEach((type, members) -> {
            assertThat(names).contains(type);
            quoted(members).forEach(member -> assertThat(names).contains(type + "#" + member));
        });
    }

    private static boolean isOffered(Declaration declaration) {
        String members = MEMBERS_BY_TYPE.get(declaration.type());
        if (members == null) {
            return false;
        }
        return quoted(members).contains(declaration.name())
                || switch (declaration.kind()) {
                    case TYPE -> true;
                    case ACCESSOR -> members.contains("every accessor");
                    case CONSTANT -> members.contains("every constant");
                    case MEMBER -> false;
                };
    }

    private static List<String> quoted(String cell) {
        return Pattern.compile("`([\\w.]+)`")
                .matcher(cell)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
