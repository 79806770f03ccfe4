package dev.crossview.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crossview.analysis.Progress;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.service.client.ChangeBuilder;
import java.util.Map;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

class ChangeSequenceTest {
    private static TemporaryDirectory store;
    private static Deployment deployment;

    @BeforeContainer
    static void start() {
        store = TemporaryDirectory.create();
        deployment = Deployment.withAllRoles(store.path(), Map.of("settle", "20ms"));
    }

    @AfterContainer
    static void stop() throws Exception {
        deployment.close();
        store.close();
    }

    @Property(tries = 15, seed = "1", shrinking = ShrinkingMode.OFF)
    void theResultAfterAnyChangesIsThatOfAFreshRun(@ForAll long seed, @ForAll @IntRange(max = 25) int events) {
        String dataset = "d" + UUID.randomUUID();
        History history = new History(seed);
        deployment.client().send(history.start(deployment, dataset));
        for (int event = 0; event < events; event++) {
            deployment.client().send(ChangeBuilder.event(dataset, history.next()));
        }
        ResultEvent last = deployment
                .client()
                .publish(ChangeBuilder.event(dataset, history.next()), Progress.SILENT)
                .result();
        assertThat(Cases.essence(last, deployment.store())).isEqualTo(history.expected());
        assertThat(deployment.events(Topic.REJECTIONS, Receipt.class)).isEmpty();
    }
}
