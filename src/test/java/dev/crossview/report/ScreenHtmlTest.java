package dev.crossview.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.analysis.Options;
import dev.crossview.analysis.Provenance;
import dev.crossview.inference.Method;
import dev.crossview.screen.LayerCases;
import dev.crossview.screen.PairResult;
import dev.crossview.screen.Screen;
import dev.crossview.screen.ScreenResult;
import dev.crossview.screen.ScreenedView;
import dev.crossview.service.gateway.Browser;
import dev.crossview.view.ViewKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScreenHtmlTest {
    private static final String HOSTILE = "</div></script><img src=x> \"&amp;\\ %s";
    private static final String ROWS = "document.querySelectorAll('#pairs tbody tr')";
    private static final String POINTED = "document.getElementById('pointed').textContent";

    /** Fires an event at a share of the map's height and width, and gives the colour there. */
    private static final String POINT = """
            ((type, down, across) => {
              const canvas = document.querySelector('canvas'), box = canvas.getBoundingClientRect();
              canvas.dispatchEvent(new PointerEvent(
                  type, {clientX: box.left + across * box.width, clientY: box.top + down * box.height}));
              return canvas.getContext('2d').getImageData(across * canvas.width, down * canvas.height, 1, 1).data.join();
            })""";

    @Test
    void theMapAndTheSearchWorkWithHundredsOfViews(@TempDir Path directory) throws Exception {
        String policy =
                "<head><meta http-equiv='Content-Security-Policy' content=\"script-src " + Html.scriptSources() + "\">";
        Path page = Files.writeString(
                directory.resolve("report.html"), ScreenHtml.render(large()).replace("<head>", policy));
        try (Browser browser = new Browser(Files.createDirectory(directory.resolve("profile")))) {
            browser.open(page.toUri().toString());
            browser.waitFor("document.querySelector('#pairs .controls')?.hidden === false");

            assertThat(browser.evaluate(POINT + "('pointermove', 0.1, 0.2)").asText())
                    .isEqualTo("138,36,8,255");
            assertThat(browser.evaluate(POINTED).asText()).contains(": related, effect size 0.500, adjusted p ≤ 0.02");
            assertThat(browser.evaluate(POINT + "('pointermove', 0.1, 0.9)").asText())
                    .isEqualTo("226,232,240,255");
            assertThat(browser.evaluate(POINTED).asText()).contains("not found to be related");
            browser.evaluate(POINT + "('click', 0.999, 0.999)");
            browser.evaluate(POINT + "('pointermove', 0.99, 0.99)");
            assertThat(browser.evaluate(POINTED).asText()).isEqualTo(HOSTILE);

            assertThat(search(browser, "V007")).isEqualTo("Showing 25 of 338 pairs");
            browser.evaluate("document.querySelector('#pairs [type=checkbox]').click()");
            browser.evaluate("document.querySelector('#pairs button').click()");
            assertThat(browser.evaluate(ROWS + ".length").asInt()).isEqualTo(112);
            assertThat(search(browser, "v007 v300")).isEqualTo("No pair matches.");
            assertThat(search(browser, "<img v300")).isEqualTo("Showing 1 of 1 pair");
            assertThat(browser.evaluate(ROWS + "[0].cells[1].textContent").asText())
                    .isEqualTo(HOSTILE);
            assertThat(browser.evaluate("document.images.length").asInt()).isZero();

            browser.photograph("screen-phone", 360);
            assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
                    .isLessThanOrEqualTo(360);
        }
    }

    @Test
    void aScreenAgainstOneViewHasNoMapAndOneWithNoTestsHasNoScript() {
        Screen screen = Screen.of(List.of(
                LayerCases.labels("a", 0, 60, node -> node % 3),
                LayerCases.labels("b", 0, 60, node -> node % 3),
                LayerCases.labels("elsewhere", 100, 160, node -> node % 3)));

        assertThat(ScreenHtml.render(screen.run())).contains("<canvas", "Left out: 1 view", "2 pairs</a> could not");
        assertThat(ScreenHtml.render(screen.withAgainst("a").run()))
                .contains("<b>1</b> of 1 tested pair is", "<td>b</td>")
                .doesNotContain("<canvas");
        assertThat(ScreenHtml.render(screen.withAgainst("elsewhere").run()))
                .contains("No pair could be tested")
                .doesNotContain("<script");
    }

    @Test
    void oneViewCanBeChosenWithItsSkippedPairsAndItsAgreements(@TempDir Path directory) throws Exception {
        ScreenResult result = Screen.of(List.of(
                        LayerCases.labels("Pineapples", 0, 60, node -> node % 3),
                                LayerCases.labels("Melons", 0, 60, node -> node % 3),
                        LayerCases.labels("Apples", 0, 60, node -> node % 6),
                                LayerCases.labels("Rapeseed", 100, 160, node -> node % 3)))
                .withOptions(Options.defaults().withAgreement(true))
                .run();
        Path page = Files.writeString(directory.resolve("report.html"), ScreenHtml.render(result));
        try (Browser browser = new Browser(Files.createDirectory(directory.resolve("profile")))) {
            browser.open(page.toUri().toString());
            browser.waitFor("document.querySelector('#pairs .controls')?.hidden === false");
            String rows = "[..." + ROWS
                    + "].map(row => [...row.cells].slice(0, 4).map(cell => cell.textContent).join('|')).join('\\n')";

            search(browser, "apples");
            assertThat(browser.evaluate(rows).asText().lines())
                    .hasSize(3)
                    .allMatch(row -> row.startsWith("Apples|"))
                    .anyMatch(row -> row.matches("Apples\\|Melons\\|60\\|0\\.6\\d+"));
            search(browser, "");
            browser.evaluate(
                    "{const choice = document.querySelector('select'); choice.selectedIndex = 4; choice.onchange()}");
            assertThat(browser.evaluate(rows).asText().lines())
                    .hasSize(3)
                    .allMatch(row -> row.matches("Rapeseed\\|.*Skipped. They share fewer than 20 nodes."));
        }
    }

    private static String search(Browser browser, String words) throws Exception {
        return browser.evaluate(
                        "{const box = document.querySelector('[type=search]'); box.value = '" + words
                                + "'; box.dispatchEvent(new Event('input')); document.querySelector('#pairs output').textContent}")
                .asText();
    }

    /** Three groups of 113 views, with every pair tested. */
    private static ScreenResult large() {
        List<String> names = IntStream.range(0, 339)
                .mapToObj(view -> view == 338 ? HOSTILE : String.format("v%03d", view))
                .toList();
        List<PairResult> tests = new ArrayList<>();
        for (int a = 0; a < names.size(); a++) {
            for (int b = a + 1; b < names.size(); b++) {
                List<String> pair = List.of(names.get(a), names.get(b));
                tests.add(
                        a / 113 == b / 113
                                ? new PairResult(
                                        pair, 90, Method.P2LRT, 9, 0.01, 0.02, 999, 0, 0.5, true, false, null, null)
                                : new PairResult(
                                        pair, 90, Method.P2LRT, 1, 0.5, 0.7, 20, 10, -0.001, false, false, null, null));
            }
        }
        return new ScreenResult(
                0.05,
                Method.P2LRT,
                null,
                names.stream()
                        .map(name -> new ScreenedView(name, ViewKind.NETWORK, 100, 400, 3, false, null))
                        .toList(),
                tests,
                List.of(),
                List.of(names.subList(0, 113), names.subList(113, 226), names.subList(226, 339)),
                names,
                List.of(),
                new Provenance("test", 1, Map.of(), List.of()),
                List.of());
    }
}
