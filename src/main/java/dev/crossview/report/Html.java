package dev.crossview.report;

import dev.crossview.view.ContentHash;
import dev.crossview.view.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The frame and the style of Crossview's pages. A page loads nothing. */
@Internal
public final class Html {
    /** The style sheet that {@link #page} puts in every page. */
    public static final String STYLE = resource("report.css");

    private Html() {}

    /** Lets a Content-Security-Policy allow the reports' scripts, and no other inline one. */
    public static String scriptSources() {
        return Stream.of(ScreenHtml.SCRIPT, NodeSearch.SCRIPT)
                .map(script -> ContentHash.sha256().digest(script.getBytes(StandardCharsets.UTF_8)))
                .map(digest -> "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'")
                .collect(Collectors.joining(" "));
    }

    /** A whole document around some markup. The title is plain text. */
    public static String page(String title, String markup) {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>%s</title>
                <style>
                %s</style>
                </head>
                <body>
                <main>
                %s</main>
                </body>
                </html>
                """.formatted(escape(title), STYLE, markup);
    }

    /** Makes any text safe between tags and in a quoted attribute. */
    public static String escape(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                case '\'' -> escaped.append("&#39;");
                default -> escaped.append(Character.isISOControl(c) ? ' ' : c);
            }
        }
        return escaped.toString();
    }

    /** With the line ends that a browser would give it, whatever a checkout made of them. */
    static String resource(String name) {
        try (InputStream in = Html.class.getResourceAsStream(name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8)
                    .replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
