package dev.crossview.service.client;

import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.kafka.BrokerException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.jspecify.annotations.Nullable;

/**
 * Tells a slow deployment from an absent one. While nothing is heard, it asks Kafka whether the roles that are needed
 * have any members; the wait ends only if one has had none for the whole of the client's patience.
 */
final class RoleLiveness implements AutoCloseable {
    private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(2);

    private final Bus bus;
    private final Duration patience;
    private final Consumer<String> notices;
    private @Nullable Admin admin;
    private long lastCheck = System.nanoTime();
    private long lastPresent = lastCheck;
    private String noticed = "";

    RoleLiveness(Bus bus, Duration patience, Consumer<String> notices) {
        this.bus = bus;
        this.patience = patience;
        this.notices = notices;
    }

    void heard() {
        lastCheck = System.nanoTime();
        lastPresent = lastCheck;
    }

    /** With no roles, only Kafka itself is needed. Throws {@link BrokerException} once patience has run out. */
    void require(Role... roles) {
        if (System.nanoTime() - lastCheck < Math.min(patience.toNanos(), BETWEEN_CHECKS.toNanos())) {
            return;
        }
        String absence = absence(List.of(roles));
        lastCheck = System.nanoTime();
        if (absence.isEmpty()) {
            lastPresent = lastCheck;
        } else if (lastCheck - lastPresent >= patience.toNanos()) {
            throw new BrokerException(
                    absence + " Gave up after " + patience.toSeconds() + " s; --timeout sets how long to wait.", null);
        } else if (!absence.equals(noticed)) {
            notices.accept(absence + " Waiting.");
        }
        noticed = absence;
    }

    private String absence(List<Role> roles) {
        if (admin == null) {
            admin = Admin.create(bus.kafka().admin());
        }
        List<String> absent = new ArrayList<>();
        try {
            admin.describeCluster().clusterId().get(BETWEEN_CHECKS.toSeconds() * 2, TimeUnit.SECONDS);
            for (Role role : roles) {
                if (isEmpty(admin, bus.topics().group(role))) {
                    absent.add(role.label());
                }
            }
        } catch (ExecutionException | TimeoutException e) {
            return String.valueOf(TopicReader.silent(bus, e).getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
        return absent.isEmpty()
                ? ""
                : "No process runs the " + String.join(" or the ", absent) + " role: 'crossview serve --roles "
                        + String.join(",", absent) + "' starts one.";
    }

    private static boolean isEmpty(Admin admin, String group) throws InterruptedException, TimeoutException {
        try {
            return admin
                    .describeConsumerGroups(List.of(group))
                    .all()
                    .get(BETWEEN_CHECKS.toSeconds() * 2, TimeUnit.SECONDS)
                    .values()
                    .stream()
                    .allMatch(description -> description.members().isEmpty());
        } catch (ExecutionException e) {
            // A client that may not see the groups has to trust that they are there.
            return e.getCause() instanceof GroupIdNotFoundException;
        }
    }

    @Override
    public void close() {
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }
}
