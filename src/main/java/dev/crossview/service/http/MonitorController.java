package dev.crossview.service.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.crossview.service.monitor.Health;
import dev.crossview.service.monitor.Health.State;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.swagger.v3.oas.annotations.Hidden;
import java.util.Map;

/** What probes and Prometheus call. None of it waits for Kafka, the store or a worker's thread. */
@Controller
@Hidden
@Requires(property = "crossview.http")
record MonitorController(Health health, PrometheusMeterRegistry prometheus) {
    @Get("/health/liveness")
    HttpResponse<String> liveness() {
        Map<String, State> states = health.states();
        return answer(!states.containsValue(State.DOWN), states);
    }

    @Get("/health")
    HttpResponse<String> overall() {
        Map<String, State> states = health.states();
        health.outages().forEach(server -> states.put(server, State.DOWN));
        return answer(states.values().stream().allMatch(State.UP::equals), states);
    }

    /** An outage reaches every replica at once, and a gateway that stays in service can say what is wrong. */
    @Get("/health/readiness")
    HttpResponse<String> readiness() {
        Map<String, State> states = health.states();
        return answer(states.values().stream().allMatch(State.UP::equals), states);
    }

    @Get("/metrics")
    HttpResponse<String> metrics() {
        return HttpResponse.ok(prometheus.scrape()).contentType("text/plain; version=0.0.4; charset=utf-8");
    }

    private static HttpResponse<String> answer(boolean well, Map<String, State> states) {
        ObjectNode body = JsonNodeFactory.instance.objectNode().put("status", well ? "UP" : "DOWN");
        ObjectNode parts = body.putObject("parts");
        states.forEach((name, state) -> parts.put(name, state.name()));
        return HttpResponse.status(well ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                .body(body.toString());
    }
}
