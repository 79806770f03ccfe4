package dev.crossview.service.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.crossview.event.AvroJson;
import dev.crossview.event.Names;
import dev.crossview.event.UndecodableException;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.Kind;
import dev.crossview.event.avro.RemoveView;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.event.avro.SetStrata;
import dev.crossview.event.avro.SetView;
import dev.crossview.fit.FitOptions;
import dev.crossview.service.client.ChangeSet.Edit;
import dev.crossview.service.gateway.Replies.Change;
import dev.crossview.service.gateway.Replies.ProblemDocument;
import dev.crossview.service.http.Problem;
import dev.crossview.view.Settings;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Patch;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;

@Controller("/v1/datasets/{dataset}")
@Consumes(MediaType.ALL)
@ExecuteOn(TaskExecutors.BLOCKING)
@Requires(property = Gateway.ENABLED)
record ChangeController(ChangeSender changes, Bodies bodies) {
    /** Adds or replaces a view, and makes the dataset if it is new. */
    @Put("/views/{view}")
    @ChangeOperation
    @FileBody
    public HttpResponse<Change> putView(
            String dataset,
            String view,
            @QueryValue
                    @Schema(
                            type = "string",
                            allowableValues = {"network", "features", "memberships"})
                    String kind,
            HttpRequest<?> request) {
        Query query = Query.of(request);
        Kind chosen = Settings.choice("kind", query.take("kind").orElse(kind), Kind.class);
        Map<String, String> options =
                FitOptions.defaults().with(query.take(FitOptions.NAMES)).asMap();
        return changes.send(
                request,
                dataset,
                () -> new SetView(Names.view(view), chosen, bodies.upload(request, query, view), options));
    }

    /** Changes some edges or rows of a view. */
    @Post("/views/{view}/{edit}")
    @ChangeOperation
    @FileBody
    public HttpResponse<Change> editView(
            String dataset,
            String view,
            @Schema(
                            type = "string",
                            allowableValues = {
                                "add-edges",
                                "remove-edges",
                                "reweigh-edges",
                                "update-rows",
                                "remove-rows"
                            })
                    String edit,
            HttpRequest<?> request) {
        Edit chosen = Settings.choice("edit", edit, Edit.class);
        return changes.send(
                request, dataset, () -> chosen.of(Names.view(view), bodies.upload(request, Query.of(request), edit)));
    }

    /** Removes a view. */
    @Delete("/views/{view}")
    @ChangeOperation
    public HttpResponse<Change> deleteView(String dataset, String view, HttpRequest<?> request) {
        return changes.send(request, dataset, () -> new RemoveView(Names.view(view)));
    }

    /** Sets the groups within which nodes are permuted. */
    @Put("/strata")
    @ChangeOperation
    @FileBody
    public HttpResponse<Change> putStrata(String dataset, HttpRequest<?> request) {
        return changes.send(request, dataset, () -> new SetStrata(bodies.upload(request, Query.of(request), "strata")));
    }

    /** Removes the strata. */
    @Delete("/strata")
    @ChangeOperation
    public HttpResponse<Change> deleteStrata(String dataset, HttpRequest<?> request) {
        return changes.send(request, dataset, () -> new SetStrata(null));
    }

    /** Sets some of the standing options, and keeps the others. */
    @Patch("/options")
    @ChangeOperation
    @RequestBody(
            description = "Options by the names of their flags, such as permutations.",
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = "object")))
    public HttpResponse<Change> setOptions(String dataset, HttpRequest<?> request) {
        ObjectNode options = Bodies.json(request);
        return changes.send(
                request, dataset, () -> parse(options.objectNode().set("options", options), SetOptions.class));
    }

    /** Applies several changes, together or not at all. */
    @Post("/changes")
    @ChangeOperation
    @RequestBody(
            description = "An event with the fields of schemas/DatasetEvent.avsc. The dataset may be left out.",
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = "object")))
    public HttpResponse<Change> sendChanges(String dataset, HttpRequest<?> request) {
        ObjectNode body = Bodies.json(request);
        DatasetEvent event = parse(body.has("dataset") ? body : body.put("dataset", dataset), DatasetEvent.class);
        if (!event.getDataset().equals(dataset)) {
            throw new Problem(HttpStatus.BAD_REQUEST, "MALFORMED", "The body and the path name different datasets.");
        }
        return changes.send(request, dataset, event.getId(), () -> List.copyOf(event.getChanges()));
    }

    /** Says what became of a change. */
    @Get("/changes/{eventId}")
    @ChangeOperation
    public HttpResponse<Change> getChange(String dataset, String eventId, HttpRequest<?> request) {
        return changes.lookUp(dataset, eventId, Query.of(request).patience(0));
    }

    /** Deletes a dataset, and ends its running analysis. */
    @Delete
    @ChangeOperation
    public HttpResponse<Change> deleteDataset(String dataset, HttpRequest<?> request) {
        return changes.send(request, dataset, () -> new DeleteDataset(dataset));
    }

    private static <T extends SpecificRecord> T parse(JsonNode json, Class<T> type) {
        try {
            return AvroJson.read(json.toString().getBytes(StandardCharsets.UTF_8), type);
        } catch (UndecodableException e) {
            throw new Problem(HttpStatus.BAD_REQUEST, e.reason().name(), e.getMessage());
        }
    }

    /** What the OpenAPI document says of every route that makes a change. */
    @ApiResponse(
            responseCode = "200",
            description = "The change is applied.",
            content = @Content(schema = @Schema(implementation = Change.class)))
    @ApiResponse(
            responseCode = "202",
            description = "Kafka has the change, but the wait is over. Location says where to ask again.",
            content = @Content(schema = @Schema(implementation = Change.class)))
    @ApiResponse(
            responseCode = "4XX",
            description = "The request is refused, or with 422 the change is rejected.",
            content =
                    @Content(mediaType = Problem.MEDIA_TYPE, schema = @Schema(implementation = ProblemDocument.class)))
    @Operation(
            parameters = {
                @Parameter(
                        name = "wait",
                        in = ParameterIn.QUERY,
                        description =
                                "Seconds to wait for the change to be checked, up to " + Query.LONGEST_WAIT_SECONDS,
                        schema = @Schema(type = "integer")),
                @Parameter(
                        name = ChangeSender.KEY_HEADER,
                        in = ParameterIn.HEADER,
                        description = "The event id. A repeated one is applied once.",
                        schema = @Schema(type = "string"))
            })
    @interface ChangeOperation {}

    /** What the OpenAPI document says of a body that is an upload. */
    @RequestBody(
            description = "A file that the command line reads. Its flags, such as columns or k, go in the query.",
            required = true,
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_OCTET_STREAM,
                            schema = @Schema(type = "string", format = "binary")))
    @interface FileBody {}
}
