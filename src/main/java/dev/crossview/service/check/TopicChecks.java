package dev.crossview.service.check;

import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.kafka.KafkaFailures;
import dev.crossview.service.kafka.TopicAdmin;
import dev.crossview.service.kafka.TopicSpec;
import dev.crossview.view.Phrases;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeProducersResult;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/** One pass over a deployment's topics. Nothing is written until those that exist have been found sound. */
final class TopicChecks {
    /** By default Kafka ends any transaction that it knows of sooner than this. */
    private static final Duration MAX_TRANSACTION_AGE = Duration.ofMinutes(15);

    private final Checks checks;
    private final TopicAdmin admin;
    private final boolean dryRun;
    private final Topics topics;
    private final ServiceSettings settings;

    TopicChecks(Checks checks, TopicAdmin admin, boolean dryRun) {
        this.checks = checks;
        this.admin = admin;
        this.dryRun = dryRun;
        topics = checks.bus().topics();
        settings = checks.settings();
    }

    void run(List<Finding> findings) {
        List<TopicSpec> present = new ArrayList<>(topics.specs(settings.partitions(), settings.shards()));
        List<TopicSpec> absent = admin.absent(present);
        present.removeAll(absent);
        if (!absent.isEmpty() && !settings.createsTopics()) {
            findings.add(Finding.failed("topics", "Kafka " + TopicAdmin.lacks(absent)));
            return;
        }
        SortedMap<String, TopicDescription> descriptions = admin.describe(present);
        SortedMap<String, Config> configs = admin.settings(present);
        ShardCount shards = new ShardCount(checks, admin, descriptions);
        TopicSettings wanted = new TopicSettings(present, configs);
        Finding access = new AccessCheck(topics, checks.roles()).of(admin.client(), descriptions);
        Optional<Finding> refusal =
                Optional.of(access).filter(Finding::blocks).or(shards::refusal).or(wanted::refusal);
        if (refusal.isPresent()) {
            findings.add(refusal.get());
            return;
        }
        if (absent.isEmpty()) {
            findings.add(
                    Finding.ok("topics", "All are there, with the prefix " + Phrases.quote(topics.prefix()) + "."));
        } else {
            Finding created = create(absent.stream().map(shards::fitted).toList());
            if (!dryRun) {
                // Our new topics are checked like any others: the broker has its say in their rights and settings.
                run(findings);
                return;
            }
            findings.add(created);
        }
        findings.add(access);
        findings.add(shards.record(dryRun, this::replicas));
        if (!present.isEmpty()) {
            findings.addAll(wanted.mend(admin, settings.createsTopics(), dryRun));
            findings.add(Replication.of(descriptions.values(), configs));
            hangingTransactions(descriptions.values()).ifPresent(findings::add);
        }
    }

    private Finding create(List<TopicSpec> absent) {
        int replicas = replicas(absent.get(0));
        admin.createAll(absent, replicas, dryRun);
        if (!dryRun) {
            admin.describe(absent);
        }
        return new Finding(
                "topics",
                replicas < TopicAdmin.DURABLE_REPLICAS ? Finding.Status.WARNING : Finding.Status.OK,
                "'serve' will create " + Phrases.count(absent.size(), "topic") + ", with "
                        + Phrases.count(replicas, "replica") + ". It takes three to outlive the loss of a broker.");
    }

    private int replicas(TopicSpec absent) {
        return settings.replicationFactor().orElseGet(() -> admin.defaultReplicas(absent));
    }

    /** Transactions that Kafka has lost track of. No reader gets past one, and nothing else reports it. */
    private Optional<Finding> hangingTransactions(Collection<TopicDescription> descriptions) {
        List<TopicPartition> partitions = descriptions.stream()
                .flatMap(topic -> topic.partitions().stream()
                        .filter(partition -> partition.leader() != null)
                        .map(partition -> new TopicPartition(topic.name(), partition.partition())))
                .toList();
        DescribeProducersResult producers = admin.client().describeProducers(partitions);
        List<String> stuck = partitions.stream()
                .filter(partition -> isStuck(partition, producers))
                .map(TopicPartition::toString)
                .toList();
        return stuck.isEmpty()
                ? Optional.empty()
                : Optional.of(Finding.warning(
                        "transaction",
                        "A transaction hangs on " + String.join(", ", stuck)
                                + ", and nothing after it can be read. End it with 'kafka-transactions.sh abort'."));
    }

    private static boolean isStuck(TopicPartition partition, DescribeProducersResult producers) {
        long cutoff = Instant.now().minus(MAX_TRANSACTION_AGE).toEpochMilli();
        try {
            return TopicAdmin.await(producers.partitionResult(partition)).activeProducers().stream()
                    .anyMatch(producer ->
                            producer.currentTransactionStartOffset().isPresent() && producer.lastTimestamp() < cutoff);
        } catch (KafkaException e) {
            // A role may not read every topic, and the other checks report an outage.
            return false;
        }
    }

    /** Names the ACLs that a login lacks. A role that met one later would say only what it was trying to do. */
    private record AccessCheck(Topics topics, Set<Role> roles) {
        Finding of(Admin admin, SortedMap<String, TopicDescription> descriptions) {
            List<String> needed = new ArrayList<>();
            List<String> wanted = new ArrayList<>();
            for (AclOperation operation : List.of(AclOperation.READ, AclOperation.WRITE)) {
                List<String> denied = descriptions.values().stream()
                        .filter(topic -> isDenied(topic, operation))
                        .map(TopicDescription::name)
                        .toList();
                if (!denied.isEmpty()) {
                    // Each role may have a login of its own, with fewer rights than all need together.
                    boolean certain = roles.size() == Role.values().length
                            || denied.size() == descriptions.size()
                            || (operation == AclOperation.READ && inputs().anyMatch(denied::contains));
                    (certain ? needed : wanted)
                            .add((operation == AclOperation.READ ? "Read" : "Write") + " on the topics "
                                    + Phrases.some(denied, 3));
                }
            }
            for (Role role : roles) {
                String group = topics.group(role);
                if (isDenied(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())) {
                    needed.add("Read on the group " + group);
                }
                if ((role == Role.COORDINATOR || role == Role.AGGREGATE)
                        && isDenied(admin.describeTransactions(List.of(group + "-check"))
                                .all())) {
                    needed.add("Write on the transactional ids that start with " + group);
                }
            }
            if (needed.isEmpty() && wanted.isEmpty()) {
                return Finding.ok("access", "No right was found missing.");
            }
            String lacks = "The Kafka login lacks " + String.join("; ", needed.isEmpty() ? wanted : needed) + ". "
                    + KafkaFailures.ACLS;
            return needed.isEmpty() ? Finding.warning("access", lacks) : Finding.failed("access", lacks);
        }

        private Stream<String> inputs() {
            return roles.stream().flatMap(role -> role.inputs().stream()).map(topics::name);
        }

        /** Some brokers do not tell. One that does grants Describe at least, or it would not have answered. */
        private static boolean isDenied(TopicDescription topic, AclOperation operation) {
            Set<AclOperation> allowed = topic.authorizedOperations();
            return allowed != null && allowed.contains(AclOperation.DESCRIBE) && !allowed.contains(operation);
        }

        /** Read and Write each imply the right to describe, which can be tried without joining or fencing anyone. */
        private static boolean isDenied(KafkaFuture<?> description) {
            try {
                TopicAdmin.await(description);
                return false;
            } catch (TransactionalIdNotFoundException | UnsupportedVersionException notDenied) {
                return false;
            } catch (AuthorizationException denied) {
                return true;
            }
        }
    }
}
