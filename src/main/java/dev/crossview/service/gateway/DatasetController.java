package dev.crossview.service.gateway;

import dev.crossview.event.ResultEvents;
import dev.crossview.event.ScreenJson;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.Status;
import dev.crossview.report.ScreenCsv;
import dev.crossview.report.ScreenHtml;
import dev.crossview.screen.PairPage;
import dev.crossview.screen.ScreenResult;
import dev.crossview.service.gateway.Replies.Dataset;
import dev.crossview.service.gateway.Replies.DatasetList;
import dev.crossview.service.gateway.Replies.ProblemDocument;
import dev.crossview.service.gateway.Replies.Revision;
import dev.crossview.service.gateway.Replies.RevisionList;
import dev.crossview.service.http.Problem;
import dev.crossview.view.Settings;
import io.micronaut.context.annotation.Requires;
import io.micronaut.core.io.Writable;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.OpenAPIDefinition;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.enums.SecuritySchemeType;
import io.swagger.v3.oas.annotations.info.Info;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.security.SecurityRequirement;
import io.swagger.v3.oas.annotations.security.SecurityScheme;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

@OpenAPIDefinition(info = @Info(title = "Crossview", version = "1"), security = @SecurityRequirement(name = "token"))
@SecurityScheme(name = "token", type = SecuritySchemeType.HTTP, scheme = "bearer")
@ApiResponse(
        responseCode = "4XX",
        description = "The request is refused.",
        content = @Content(mediaType = Problem.MEDIA_TYPE, schema = @Schema(implementation = ProblemDocument.class)))
@Controller("/v1/datasets")
@ExecuteOn(TaskExecutors.BLOCKING)
@Requires(property = Gateway.ENABLED)
record DatasetController(Revisions revisions) {
    private static final String REVISION = "/{dataset}/revisions/{revision}";
    private static final String CSV = "text/csv";
    private static final int MAX_PAGE = 10_000;

    private static final String WAIT = "Seconds to wait for the revision to end, up to " + Query.LONGEST_WAIT_SECONDS;

    /** Lists the datasets. */
    @Get
    @ApiResponse(responseCode = "200", description = "By name.", useReturnTypeSchema = true)
    public DatasetList listDatasets() {
        return new DatasetList(revisions.datasets());
    }

    /** Gives a dataset's views, options and newest revision. */
    @Get("/{dataset}")
    @ApiResponse(responseCode = "200", description = "The dataset.", useReturnTypeSchema = true)
    public Dataset getDataset(String dataset) {
        return revisions.dataset(dataset);
    }

    /** Lists a dataset's newest revisions. */
    @Get("/{dataset}/revisions")
    @Operation(
            parameters =
                    @Parameter(
                            name = "limit",
                            in = ParameterIn.QUERY,
                            description = "200 by default",
                            schema = @Schema(type = "integer")))
    @ApiResponse(responseCode = "200", description = "Oldest first.", useReturnTypeSchema = true)
    public RevisionList listRevisions(String dataset, HttpRequest<?> request) {
        int most = Query.of(request).number("limit", 200, 1, DatasetIndex.REVISIONS_KEPT);
        return new RevisionList(dataset, revisions.newest(dataset, most));
    }

    /** Gives the status and progress of a revision, which is a number or "latest". */
    @Get(REVISION)
    @Operation(
            parameters =
                    @Parameter(
                            name = "wait",
                            in = ParameterIn.QUERY,
                            description = WAIT,
                            schema = @Schema(type = "integer")))
    @ApiResponse(responseCode = "200", description = "The revision.", useReturnTypeSchema = true)
    public Revision getRevision(String dataset, String revision, HttpRequest<?> request) {
        return revisions.revision(dataset, revision, Query.of(request).patience(0));
    }

    /** Gives the result of a revision, or waits for it. */
    @Get(REVISION + "/result")
    @Operation(
            parameters =
                    @Parameter(
                            name = "wait",
                            in = ParameterIn.QUERY,
                            description = WAIT,
                            schema = @Schema(type = "integer")))
    @ApiResponse(
            responseCode = "200",
            description =
                    "The final record, of any status, with the fields of schemas/ResultEvent.avsc; or a whole screen.",
            content = @Content(schema = @Schema(type = "object")))
    @ApiResponse(
            responseCode = "202",
            description = "The revision has not ended.",
            content = @Content(schema = @Schema(implementation = Revision.class)))
    public HttpResponse<?> getResult(String dataset, String revision, HttpRequest<?> request) {
        Revision state = getRevision(dataset, revision, request);
        Optional<ScreenResult> screen = revisions.screen(dataset, state);
        if (screen.isPresent()) {
            return HttpResponse.<Writable>ok(out -> ScreenJson.write(dataset, state.revision(), screen.get(), out));
        }
        return revisions
                .result(dataset, state)
                .<HttpResponse<?>>map(result -> HttpResponse.ok(ResultEvents.json(result) + "\n"))
                .orElseGet(() -> HttpResponse.accepted().body(state));
    }

    /** Gives the report of a completed revision, as one self-contained page. */
    @Get(value = REVISION + "/report", produces = MediaType.TEXT_HTML)
    @ApiResponse(responseCode = "200", description = "The report.", useReturnTypeSchema = true)
    public HttpResponse<String> getReport(String dataset, String revision) {
        Revision state = revisions.revision(dataset, revision, Duration.ZERO);
        String page = revisions
                .screen(dataset, state)
                .map(ScreenHtml::render)
                .orElseGet(() -> revisions.report(completed(dataset, state)));
        return HttpResponse.ok(page).contentType("text/html; charset=utf-8");
    }

    /** Gives a page of a screen's pairs: the related ones from the strongest down, the other tested, the skipped. */
    @Get(REVISION + "/pairs")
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
    @Get(value = REVISION + "/pairs.csv", produces = CSV)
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

    private ResultEvent completed(String dataset, Revision state) {
        return revisions
                .result(dataset, state)
                .filter(event -> event.getStatus() == Status.COMPLETED)
                .orElseThrow(() -> new Problem(
                        HttpStatus.CONFLICT,
                        "NO_REPORT",
                        "Revision " + state.revision() + " is " + state.status() + ", and so has no report."));
    }
}
