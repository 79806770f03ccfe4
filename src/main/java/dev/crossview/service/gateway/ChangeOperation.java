package dev.crossview.service.gateway;

import dev.crossview.service.gateway.Replies.Change;
import dev.crossview.service.gateway.Replies.ProblemDocument;
import dev.crossview.service.http.Problem;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;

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
        content = @Content(mediaType = Problem.MEDIA_TYPE, schema = @Schema(implementation = ProblemDocument.class)))
@Operation(
        parameters = {
            @Parameter(
                    name = "wait",
                    in = ParameterIn.QUERY,
                    description = "Seconds to wait for the change to be checked, up to " + Query.LONGEST_WAIT_SECONDS,
                    schema = @Schema(type = "integer")),
            @Parameter(
                    name = ChangeSender.KEY_HEADER,
                    in = ParameterIn.HEADER,
                    description = "The event id. A repeated one is applied once.",
                    schema = @Schema(type = "string"))
        })
@interface ChangeOperation {}
