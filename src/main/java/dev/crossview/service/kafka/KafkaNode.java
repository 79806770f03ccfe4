package dev.crossview.service.kafka;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.Server;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.network.ListenerName;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.KRaftMetadataCache;
import org.apache.kafka.raft.QuorumConfig;
import org.apache.kafka.server.ServerSocketFactory;
import org.slf4j.LoggerFactory;

/**
 * Kafka's controller and broker, put together here in place of {@link KafkaRaftServer} to mend KAFKA-20734: a partition
 * without a leader is taken for a deleted one, and never told how its transaction ended. Readers then wait at that
 * transaction for ever. A lone broker has no leaders each time that it starts or stops.
 */
final class KafkaNode {
    private final ControllerServer controller;
    private final BrokerServer broker;

    KafkaNode(Map<String, String> properties) {
        KafkaConfig config = new KafkaConfig(properties, false);
        var stored = KafkaRaftServer.initializeLogDirs(config, LoggerFactory.getLogger(KafkaRaftServer.class), "");
        SharedServer shared = new SharedServer(
                config,
                stored._1(),
                Time.SYSTEM,
                Server.initializeMetrics(
                        config, Time.SYSTEM, stored._1().clusterId().orElseThrow()),
                CompletableFuture.completedFuture(
                        QuorumConfig.parseVoterConnections(config.quorumConfig().voters())),
                List.of(),
                new StandardFaultHandlerFactory(),
                ServerSocketFactory.INSTANCE);
        KRaftMetadataCache metadata = new Metadata(shared);
        broker = new BrokerServer(shared) {
            @Override
            public KRaftMetadataCache metadataCache() {
                return metadata;
            }

            @Override
            public String loggerName() {
                return BrokerServer.class.getName();
            }
        };
        controller = new ControllerServer(shared, KafkaRaftServer.configSchema(), stored._2());
    }

    void start() {
        controller.startup();
        broker.startup();
    }

    void stop() {
        broker.shutdown();
        controller.shutdown();
    }

    private static final class Metadata extends KRaftMetadataCache {
        Metadata(SharedServer shared) {
            super(BrokerConfig.NODE_ID, () -> shared.raftManager().client().kraftVersion());
        }

        /** Empty means deleted, and "no node" means that the leader is waited for. */
        @Override
        public Optional<Node> getPartitionLeaderEndpoint(String topic, int partition, ListenerName listener) {
            return super.getPartitionLeaderEndpoint(topic, partition, listener)
                    .or(() ->
                            Optional.of(Node.noNode()).filter(none -> contains(new TopicPartition(topic, partition))));
        }
    }
}
