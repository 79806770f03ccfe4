package dev.crossview.service.gateway;

import dev.crossview.event.ScreenJson;
import dev.crossview.report.ScreenCsv;
import dev.crossview.screen.PairPage;
import dev.crossview.screen.ScreenResult;
import dev.crossview.service.gateway.Replies.ProblemDocument;
import dev.crossview.service.gateway.Replies.Revision;
import dev.crossview.service.http.Problem;
import dev.crossview.view.Settings;
import io.micronaut.context.annotation.Requires;
import io.micronaut.core.io.Writable;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.time.Duration;
import java.util.List;

@ApiResponse(
        responseCode = "4XX",
        description = "The request is refused.",
        content = @Content(mediaType = Problem.MEDIA_TYPE, schema = @Schema(implementation = ProblemDocument.class)))
@Controller("/v1/datasets/{dataset}/revisions/{revision}")
@ExecuteOn(TaskExecutors.BLOCKING)
@Requires(property = Gateway.ENABLED)
final class PairController {
    private static final String CSV = "text/csv";
    private static final int MAX_PAGE = 10_000;

    private final Revisions revisions;

    PairController(Revisions revisions) {
        this.revisions = revisions;
    }

    /** Gives a page of a screen's pairs: the related ones from the strongest down, the other tested, the skipped. */
    @Get("/pairs")
    @Operation(
            parameters = {
                @Parameter(
                        name = "offset",
                        in = ParameterIn.QUERY,
                        description = "0 by default",
                        schema = @Schema(type = "integer")),
                @Parameter(
                        name = "limit",
                        in = ParameterIn.QUERY,
                        description = "1000 by default, and up to " + MAX_PAGE,
                        schema = @Schema(type = "integer"))
            })
    @ApiResponse(
            responseCode = "200",
            description = "Its tests and skipped pairs, the total, and the offset of the next page.",
            content = @Content(schema = @Schema(type = "object")))
    public HttpResponse<Writable> getPairs(String dataset, String revision, HttpRequest<?> request) {
        Query query = Query.of(request);
        int offset = query.number("offset", 0, 0, Integer.MAX_VALUE);
        int limit = query.number("limit", 1000, 1, MAX_PAGE);
        query.rest().keySet().forEach(name -> {
            throw Settings.unknown(name, List.of("offset", "limit"));
        });
        Revision state = revisions.revision(dataset, revision, Duration.ZERO);
        PairPage page = PairPage.of(screen(dataset, state), offset, limit);
        return HttpResponse.ok(out -> ScreenJson.write(dataset, state.revision(), page, out));
    }

    /** Gives all of a screen's pairs as CSV, in the same order. */
    @Get(value = "/pairs.csv", produces = CSV)
    @ApiResponse(
            responseCode = "200",
            description = "One row a pair.",
            content = @Content(mediaType = CSV, schema = @Schema(type = "string")))
    public HttpResponse<Writable> getPairsAsCsv(String dataset, String revision) {
        PairPage all = PairPage.all(screen(dataset, revisions.revision(dataset, revision, Duration.ZERO)));
        return HttpResponse.<Writable>ok(out -> ScreenCsv.write(all, out)).contentType(CSV + "; charset=utf-8");
    }

    private ScreenResult screen(String dataset, Revision state) {
        return revisions
                .screen(dataset, state)
                .orElseThrow(() -> new Problem(
                        HttpStatus.CONFLICT, "NO_SCREEN", "Revision " + state.revision() + " is no completed screen."));
    }
}
