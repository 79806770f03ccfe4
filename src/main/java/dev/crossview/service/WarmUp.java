package dev.crossview.service;

import dev.crossview.event.Sources;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.AppliedEvents;
import dev.crossview.event.avro.ApplyEvents;
import dev.crossview.event.avro.Content;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.FitEvent;
import dev.crossview.event.avro.FitRecord;
import dev.crossview.event.avro.FitRequest;
import dev.crossview.event.avro.FitView;
import dev.crossview.event.avro.Kind;
import dev.crossview.event.avro.PermutationTask;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.event.avro.SetView;
import dev.crossview.event.avro.TestSetup;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.fit.FitJob;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.monitor.Health;
import dev.crossview.service.monitor.Metrics;
import dev.crossview.service.permute.PermuteJob;
import dev.crossview.service.worker.Job;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.store.Store;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.View;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has the workers' jobs analyse simulated networks while their process starts, with a store of their own and no broker.
 * The JVM compiles them meanwhile, so the first real analysis does not run in its interpreter.
 */
public final class WarmUp implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);
    private static final int ROUNDS = 40;

    /** On two cores it delays the start by about half as long as it runs. */
    private static final Duration MAX_TIME = Duration.ofSeconds(3);

    private static final String NAME = "warm-up";

    /** The kernels have one form for few communities and another for many. */
    private static final Simulation FEW =
            Simulation.of(Design.SBM).withN(100).withK(3).withR(4).withS(0.1).withDelta(0);

    private static final Simulation MANY = Simulation.of(Design.SBM)
            .withN(1000)
            .withK(13)
            .withR(20)
            .withS(0.008)
            .withDelta(0);

    private final Thread thread = new Thread(this::run, "crossview-" + NAME);
    private final RoleContext context = new RoleContext(
            Bus.of(KafkaSettings.of(NAME), ""),
            Map.of(),
            ServiceSettings.temporary().with(Map.of("threads", "1", "batch-seconds", "1000")),
            new Health(),
            new Metrics());

    /** Starts at once, if any of the roles computes. */
    public WarmUp(Set<Role> roles) {
        thread.setDaemon(true);
        if (roles.contains(Role.FIT) || roles.contains(Role.PERMUTE)) {
            thread.start();
        }
    }

    private void run() {
        long start = System.nanoTime();
        try (TemporaryDirectory directory = TemporaryDirectory.create();
                Store store = Store.open(directory.path().toString())) {
            Job fit = new FitJob(store, context);
            Job permute = new PermuteJob(store, context);
            for (int round = 0; round < ROUNDS && System.nanoTime() - start < MAX_TIME.toNanos(); round++) {
                boolean many = round % 20 == 10;
                analyse((many ? MANY : FEW).draw(round), many ? 3 : 299, fit, permute);
            }

        } catch (IOException | RuntimeException e) {
            LOG.debug("The warm-up has ended early", e);
        }
    }

    private void analyse(SimulatedData sample, int permutations, Job fit, Job permute) {
        List<Object> changes = List.of(
                setView("a", sample.first()),
                setView("b", sample.second()),
                new SetOptions(Map.of("permutations", Integer.toString(permutations))));
        ApplyEvents apply = new ApplyEvents(0L, null, List.of(new DatasetEvent(NAME, NAME, changes)));
        Content content = ((AppliedEvents) answer(fit, Topic.FIT_REQUESTS, new FitRequest(NAME, apply))).getContent();
        List<String> fits = Stream.of(0, 1)
                .map(view -> (FitEvent)
                        answer(fit, Topic.FIT_REQUESTS, new FitRequest(NAME, new FitView(1L, 0, content, view))))
                .map(answer -> ((FitRecord) answer.getOutcome()).getFitKey())
                .toList();
        TestSetup setup = new TestSetup(List.of("a", "b"), fits, null, content.getOptions());
        answer(permute, Topic.PERMUTATION_TASKS, new PermutationTask(NAME, 1L, 0, setup, null, null));
    }

    private SpecificRecord answer(Job job, Topic topic, SpecificRecord task) {
        Job.Work work = job.plan(sent(topic, task));
        return sent(work.answerTopic(), work.compute().get().get(0));
    }

    private SpecificRecord sent(Topic topic, SpecificRecord event) {
        return context.bus().decode(topic, context.bus().encode(topic, event));
    }

    private static SetView setView(String name, View view) {
        NodeIds nodes = view.nodes();
        StringBuilder text = new StringBuilder();
        ((Network) view).forEachEdge((from, to, weight) -> text.append(nodes.get(from) + "\t" + nodes.get(to) + "\n"));
        return new SetView(name, Kind.NETWORK, Sources.text(text.toString(), Map.of()), Map.of());
    }

    /** Waits a moment for its directory to go. */
    @Override
    public void close() throws InterruptedException {
        thread.interrupt();
        thread.join(500);
    }
}
