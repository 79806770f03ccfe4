package dev.crossview.service.kafka;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Kafka's settings for one small node that starts and stops quickly. Limits on messages stay at their defaults. */
final class BrokerConfig {
    static final int NODE_ID = 1;
    static final String HOST = "127.0.0.1";
    static final String CONTROLLER = "CONTROLLER";

    private BrokerConfig() {}

    static Map<String, String> of(Path logs, int port, int controllerPort, boolean temporary) {
        Map<String, String> config = new HashMap<>();
        config.put("process.roles", "broker,controller");
        config.put("node.id", Integer.toString(NODE_ID));
        config.put("log.dirs", logs.toString());
        config.put("listeners", "CLIENTS://" + HOST + ":" + port + ",CONTROLLER://" + HOST + ":" + controllerPort);
        config.put("listener.security.protocol.map", "CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT");
        config.put("inter.broker.listener.name", "CLIENTS");
        config.put("controller.listener.names", CONTROLLER);
        config.put("controller.quorum.voters", NODE_ID + "@" + HOST + ":" + controllerPort);
        config.put("auto.create.topics.enable", "false");

        config.put("offsets.topic.num.partitions", "1");
        config.put("offsets.topic.replication.factor", "1");
        config.put("transaction.state.log.num.partitions", "1");
        config.put("transaction.state.log.replication.factor", "1");
        config.put("transaction.state.log.min.isr", "1");
        config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");

        config.put("num.network.threads", "1");
        config.put("num.io.threads", "2");
        config.put("background.threads", "2");
        config.put("group.coordinator.threads", "1");
        config.put("log.cleaner.dedupe.buffer.size", Integer.toString(2 << 20));
        config.put("log.index.size.max.bytes", Integer.toString(1 << 20));

        config.put("group.initial.rebalance.delay.ms", "0");
        config.put("group.min.session.timeout.ms", "1000");
        // After a crash the controller waits out the session of the broker's former self.
        config.put("broker.session.timeout.ms", temporary ? "60000" : "3000");
        config.put("broker.heartbeat.interval.ms", "250");
        // There is no other broker to hand partitions to.
        config.put("controlled.shutdown.enable", Boolean.toString(!temporary));
        return config;
    }
}
