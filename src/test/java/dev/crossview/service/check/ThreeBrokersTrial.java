package dev.crossview.service.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.crossview.event.Topic;
import dev.crossview.service.Cases;
import dev.crossview.service.Deployment;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.check.Finding.Status;
import dev.crossview.service.kafka.BrokerProcesses;
import dev.crossview.service.kafka.TopicAdmin;
import dev.crossview.service.monitor.Health;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThreeBrokersTrial {
    private static final int DATASETS = 6;

    @Test
    void oneKilledBrokerStopsEverything(@TempDir Path folder) throws Exception {
        try (BrokerProcesses cluster = new BrokerProcesses(folder, 3);
                TopicAdmin admin = new TopicAdmin(cluster.settings(), TopicAdmin.PATIENCE);
                Deployment deployment =
                        new Deployment(cluster.settings(), folder.resolve("store"), Map.of("settle", "0"))) {
            Checks byDefault = checks(deployment.bus(), Map.of());
            Checks fragile = checks(Bus.of(cluster.settings(), "fragile."), Map.of("replication-factor", "1"));
            await().atMost(Deployment.PATIENCE)
                    .untilAsserted(() -> assertThat(byDefault.prepare()).allMatch(it -> it.status() == Status.OK));
            assertThat(fragile.prepare()).anyMatch(it -> it.message().contains("fewer than 3 replicas"));
            deployment.start(Role.values());

            List<Cases.Case> cases = IntStream.range(0, DATASETS)
                    .mapToObj(seed -> Cases.networks(seed, 150, 300))
                    .toList();
            int leader = admin.describe(List.of(deployment.bus().topics().spec(Topic.DATASETS, 1, 1)))
                    .values()
                    .iterator()
                    .next()
                    .partitions()
                    .get(0)
                    .leader()
                    .id();
            for (int i = 0; i < DATASETS; i++) {
                deployment.client().send(cases.get(i).event(deployment, "d" + i));
                if (i == 0) {
                    deployment.result("d0", 1);
                } else if (i == DATASETS / 2) {
                    cluster.kill(leader);
                }
            }
            for (int i = 0; i < DATASETS; i++) {
                deployment.assertOneResult("d" + i, cases.get(i));
            }
            assertThat(byDefault.inspect())
                    .noneMatch(Finding::blocks)
                    .anyMatch(it -> it.message().contains("down or behind"));
            assertThat(fragile.inspect()).anyMatch(it -> it.status() == Status.OUTAGE);

            // Without a quorum of controllers, the last broker goes on saying that every partition has its leader.
            cluster.kill((leader + 1) % 3);
            Health health = new Health();
            OutageMonitor monitor = new OutageMonitor(byDefault, health, Duration.ofMillis(100));
            try (monitor) {
                await().atMost(Deployment.PATIENCE).until(() -> health.outages().contains("kafka"));
            }
        }
    }

    private static Checks checks(Bus bus, Map<String, String> settings) {
        return new Checks(
                bus,
                ServiceSettings.defaults()
                        .with(Map.of("partitions", "2", "shards", "1"))
                        .with(settings),
                EnumSet.allOf(Role.class),
                null,
                null,
                Duration.ofSeconds(8));
    }
}
