package dev.crossview.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.Result;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lays reports out in headless Chromium, at the widths of a phone and a laptop, and measures them. */
class ReportBrowserTest {
    private static final String MEASURE = """
            <pre id="findings"></pre><script>
            onload = () => findings.textContent = [...document.querySelectorAll('iframe')].map(frame => {
              const page = frame.contentDocument;
              const all = selector => [...page.querySelectorAll(selector)];
              const boxes = all('.cell').map(cell => cell.getBoundingClientRect());
              const outside = all('svg').some(svg => [...svg.children].some(part => {
                const box = part.getBoundingClientRect();
                return box.left < 0 || box.right > frame.width;
              }));
              return frame.name + ' cells=' + boxes.filter(box => box.width >= 12 && box.height >= 12).length
                + ' overflow=' + (outside || page.documentElement.scrollWidth > frame.width)
                + ' scrolls=' + all('.heat').some(map => map.parentNode.scrollWidth > map.parentNode.clientWidth + 1)
                + ' active=' + all('script, img, link, [src]').length
                + ' brokenLinks=' + all('a').filter(link => !page.querySelector(link.getAttribute('href'))).length
                + ' markupAsText=' + all('bdi').some(id => id.textContent.startsWith('<script>'));
            }).join('\\n');
            </script>""";

    @Test
    void everyShapeOfReportFitsAPhoneAndALaptop(@TempDir Path directory) throws Exception {
        Optional<Path> chromium = chromium();
        if ("true".equals(System.getenv("CI"))) {
            assertThat(chromium).as("Chromium on the PATH").isPresent();
        }
        assumeTrue(chromium.isPresent(), "Chromium is not on the PATH");
        Map<String, Analysis> analyses = Map.of(
                "two", Analyses.simulated(),
                "fourteen", Analyses.labels(true, Map.of(), 14, 14),
                "three", Analyses.labels(true, Map.of(), 2, 4, 3),
                "pairs", Analyses.labels(true, Map.of("pairwise", "true"), 2, 2, 3, 2),
                "hostile", Analyses.hostile());
        StringBuilder page = new StringBuilder("<!DOCTYPE html><meta charset='utf-8'>");
        List<String> expected = new ArrayList<>();
        analyses.forEach((name, analysis) -> {
            Result result = analysis.result();
            int cells = Verdict.allOf(result).stream()
                    .mapToInt(verdict -> Cell.allOf(verdict).size())
                    .sum();
            for (int width : new int[] {360, 1200}) {
                page.append("<iframe name='%s@%d' width='%d' srcdoc='%s'></iframe>"
                        .formatted(
                                name,
                                width,
                                width,
                                HtmlReport.render(result).replace("&", "&amp;").replace("'", "&#39;")));
                expected.add("%s@%d cells=%d overflow=false scrolls=false active=0 brokenLinks=0 markupAsText=%b"
                        .formatted(name, width, cells, name.equals("hostile")));
            }
        });

        String dom = render(chromium.get(), Files.writeString(directory.resolve("page.html"), page + MEASURE));

        assertThat(dom.replaceFirst("(?s).*<pre id=\"findings\">(.*?)</pre>.*", "$1")
                        .lines())
                .containsExactlyElementsOf(expected);
    }

    private static String render(Path chromium, Path page) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                chromium.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--hide-scrollbars",
                "--user-data-dir=" + page.resolveSibling("profile"),
                "--dump-dom"));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium refuses to start its sandbox as root.
            command.add("--no-sandbox");
        }
        command.add(page.toUri().toString());
        Path dom = page.resolveSibling("dom.html");
        Process browser = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(browser.waitFor(3, TimeUnit.MINUTES))
                    .as("Chromium finished")
                    .isTrue();
            return Files.readString(dom);
        } finally {
            browser.descendants().forEach(ProcessHandle::destroyForcibly);
            browser.destroyForcibly();
        }
    }

    private static Optional<Path> chromium() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of("chromium", "google-chrome").map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
