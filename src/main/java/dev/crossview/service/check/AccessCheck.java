package dev.crossview.service.check;

import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.kafka.KafkaFailures;
import dev.crossview.service.kafka.TopicAdmin;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/** Names the ACLs that a login lacks. A role that met one later would say only what it was trying to do. */
record AccessCheck(Topics topics, Set<Role> roles) {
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
