package dev.crossview.service.gateway;

import dev.crossview.event.Names;
import dev.crossview.report.Html;
import dev.crossview.service.http.Problem;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.swagger.v3.oas.annotations.Hidden;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/** The pages, which draw themselves from the API, and the OpenAPI document that the build generates. */
@Controller
@Hidden
@Produces(MediaType.ALL)
@Requires(property = Gateway.ENABLED)
final class PageController {
    private static final String SCRIPT = "text/javascript";
    private static final Map<String, String> ASSETS =
            Map.of("page.css", "text/css", "page.js", SCRIPT, "chart.js", SCRIPT, "dom.js", SCRIPT);
    private static final String PAGE = Html.page("Crossview", """
            <link rel="stylesheet" href="/assets/page.css">
            <script type="module" src="/assets/page.js"></script>
            <nav class="brand"><a href="/">Crossview</a> <a href="/openapi.yaml">API</a></nav>
            <ul class="warnings" id="trouble" role="alert" hidden><li></li></ul>
            <div id="content"><noscript>This page needs JavaScript. Its data is at /v1/datasets.</noscript></div>
            """);

    @Get
    HttpResponse<String> overview() {
        return HttpResponse.ok(PAGE).contentType("text/html; charset=utf-8");
    }

    @Get("/datasets/{dataset}")
    HttpResponse<String> history(String dataset) {
        Names.dataset(dataset);
        return overview();
    }

    @Get("/assets/{name}")
    HttpResponse<byte[]> asset(String name) throws IOException {
        String type = ASSETS.get(name);
        if (type == null) {
            throw notFound();
        }
        return resource("/gateway/" + name, type);
    }

    @Get("/openapi.yaml")
    HttpResponse<byte[]> openApi() throws IOException {
        return resource("/META-INF/swagger/crossview-1.yml", MediaType.APPLICATION_YAML);
    }

    private static HttpResponse<byte[]> resource(String path, String type) throws IOException {
        try (InputStream in = PageController.class.getResourceAsStream(path)) {
            if (in == null) {
                throw notFound();
            }
            return HttpResponse.ok(in.readAllBytes()).contentType(type + "; charset=utf-8");
        }
    }

    private static Problem notFound() {
        return new Problem(HttpStatus.NOT_FOUND, "NOT_FOUND", "There is no such page.");
    }
}
