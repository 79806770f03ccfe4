package dev.crossview.service.worker;

import dev.crossview.event.Topic;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.RunningRole;
import dev.crossview.service.bus.Sender;
import dev.crossview.service.monitor.Health;
import dev.crossview.view.Phrases;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One role's consumer. Its thread only polls and commits, so that no task, however long, makes the group drop it. An
 * offset is committed only after the task's answer is in Kafka, and a try is committed before it starts.
 */
public final class Worker implements RunningRole {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

    private static final int MAX_FETCHED_A_PARTITION = 250;
    private static final long MAX_FETCHED_BYTES = Runtime.getRuntime().maxMemory() / 16;

    /** One poll can overfill the backlog by this many tasks. */
    private static final int MAX_RECORDS_A_POLL = 32;

    private static final Duration IDLE_POLL = Duration.ofMillis(100);
    private static final long BUSY_POLL_MILLIS = 10;

    private final Role role;
    private final int maxTries;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Sender sender;
    private final Attempts attempts;
    private final Backlog backlog = new Backlog(System::nanoTime);
    private final OffsetCommitter offsets;
    private final Slots running = new Slots();
    private final BlockingQueue<Attempts.Report> reports = new LinkedBlockingQueue<>();
    private final ExecutorService pool;
    private final Thread poller;
    private volatile boolean closing;

    private Worker(Role role, Job job, RoleContext context) {
        this.role = role;
        maxTries = context.settings().maxTries();
        Topic input = role.inputs().get(0);
        Map<String, Object> config = context.bus().kafka().consumer();
        config.put("group.id", context.bus().topics().group(role));
        config.putIfAbsent("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
        config.putIfAbsent("max.poll.records", MAX_RECORDS_A_POLL);
        context.settings().addConsumerDefaults(config, role);
        consumer = new KafkaConsumer<>(config);
        offsets = new OffsetCommitter(consumer, backlog);
        consumer.subscribe(List.of(context.bus().topics().name(input)), offsets);
        sender = new Sender(context.bus().kafka(), Duration.ofMinutes(2));
        attempts = new Attempts(input, job, context, sender::send);
        pool = Executors.newFixedThreadPool(Slots.THREADS, work -> daemon(work, "task"));
        poller = daemon(this::run, "poll");
    }

    public static Worker start(Role role, Job job, RoleContext context) {
        Worker worker = new Worker(role, job, context);
        worker.poller.start();
        context.health().watch(role.label(), worker::state);
        return worker;
    }

    private Thread daemon(Runnable work, String purpose) {
        Thread thread = new Thread(work, "crossview-" + role.label() + "-" + purpose);
        thread.setDaemon(true);
        return thread;
    }

    private Health.State state() {
        if (!poller.isAlive()) {
            return Health.State.DOWN;
        }
        return offsets.joined() ? Health.State.UP : Health.State.STARTING;
    }

    private void run() {
        try {
            while (!closing) {
                fetch();
                startTasks();
                collect(running.isEmpty() ? 0 : BUSY_POLL_MILLIS);
            }
            offsets.handOver(backlog.partitions());
        } catch (InterruptedException | RuntimeException | Error e) {
            LOG.error("The {} role has stopped", role.label(), e);
        } finally {
            pool.shutdownNow();
            sender.close();
            consumer.close(CloseOptions.timeout(Duration.ofSeconds(1))
                    .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        }
    }

    private void fetch() {
        Set<TopicPartition> partitions = backlog.partitions();
        for (TopicPartition partition : partitions) {
            if (backlog.size(partition) >= MAX_FETCHED_A_PARTITION
                    || backlog.bytes(partition) > MAX_FETCHED_BYTES / partitions.size()) {
                consumer.pause(List.of(partition));
            } else {
                consumer.resume(List.of(partition));
            }
        }
        boolean idle = running.isEmpty() && backlog.next(task -> true).isEmpty();
        ConsumerRecords<String, byte[]> fetched = consumer.poll(idle ? IDLE_POLL : Duration.ZERO);
        fetched.forEach(backlog::add);
        if (idle || !fetched.isEmpty()) {
            backlog.dropStale();
        }
    }

    private void startTasks() {
        List<Task> chosen = new ArrayList<>();
        for (Optional<Task> next = running.choose(backlog); next.isPresent(); next = running.choose(backlog)) {
            Task task = next.get();
            task.tries++;
            task.running = true;
            running.add(task);
            backlog.served(task);
            chosen.add(task);
        }
        if (offsets.commit()) {
            chosen.forEach(this::start);
        } else {
            chosen.forEach(task -> end(new Attempts.Report(task, Attempts.Ending.POSTPONED, "")));
        }
    }

    private void start(Task task) {
        String failure = task.tries <= maxTries
                ? null
                : "A task of the " + role.label() + " role failed " + Phrases.count(maxTries, "time")
                        + "; the last time, " + task.lastError + ".";
        pool.execute(() -> reports.add(attempts.make(task, failure)));
    }

    private void collect(long waitMillis) throws InterruptedException {
        Attempts.Report report = reports.poll(waitMillis, TimeUnit.MILLISECONDS);
        for (; report != null; report = reports.poll()) {
            end(report);
        }
    }

    private void end(Attempts.Report report) {
        Task task = report.task();
        running.remove(task);
        task.running = false;
        switch (report.ending()) {
            case ANSWERED -> backlog.remove(task);
            case FAILED -> task.lastError = "with " + report.error();
            case POSTPONED -> task.tries--;
            case LARGE -> {
                task.tries--;
                task.large = true;
                return;
            }
            case REFUSED -> {
                LOG.error("The {} role has stopped: {}", role.label(), report.error());
                task.tries--;
                closing = true;
            }
        }
        backlog.postpone(task);
    }

    /** Interrupts the running tasks, which another worker will do again. */
    @Override
    public void close() {
        closing = true;
        try {
            poller.join(Duration.ofSeconds(3).toMillis());
            pool.shutdownNow();
            if (!pool.awaitTermination(1, TimeUnit.SECONDS)) {
                LOG.debug("A task of the {} role has not ended yet", role.label());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
