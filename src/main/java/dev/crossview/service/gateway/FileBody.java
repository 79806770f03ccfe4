package dev.crossview.service.gateway;

import io.micronaut.http.MediaType;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;

/** What the OpenAPI document says of a body that is an upload. */
@RequestBody(
        description = "A file that the command line reads. Its flags, such as columns or k, go in the query.",
        required = true,
        content =
                @Content(
                        mediaType = MediaType.APPLICATION_OCTET_STREAM,
                        schema = @Schema(type = "string", format = "binary")))
@interface FileBody {}
