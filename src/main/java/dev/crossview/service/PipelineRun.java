package dev.crossview.service;

import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Progress;
import dev.crossview.analysis.Result;
import dev.crossview.event.Failures;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.screen.ScreenPlan;
import dev.crossview.screen.ScreenResult;
import dev.crossview.service.bus.Bus;
import dev.crossview.service.bus.Role;
import dev.crossview.service.bus.ServiceSettings;
import dev.crossview.service.bus.Topics;
import dev.crossview.service.client.ChangeSet;
import dev.crossview.service.client.Client;
import dev.crossview.service.client.Published;
import dev.crossview.service.client.StoredResults;
import dev.crossview.service.kafka.EmbeddedBroker;
import dev.crossview.service.kafka.KafkaSettings;
import dev.crossview.service.monitor.Health;
import dev.crossview.service.monitor.Metrics;
import dev.crossview.store.Store;
import dev.crossview.view.InputException;
import dev.crossview.view.SourcedView;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One analysis through Kafka, as a dataset that lasts no longer than it. Connecting starts in the background at once,
 * so that files can be read meanwhile.
 */
public final class PipelineRun implements AutoCloseable {
    private static final Duration EMBEDDED_PATIENCE = Duration.ofMinutes(2);

    /** A completed run. Its fits are read on demand, until the run is closed. */
    public record Finished(String dataset, long revision, Analysis analysis) {
        public Result result() {
            return analysis.result();
        }
    }

    private record Link(Client client, Store store) {}

    private final Resources resources = new Resources();
    private final boolean remote;
    private final String dataset;
    private final CompletableFuture<Link> link;

    private PipelineRun(boolean remote, Function<Resources, Link> connect) {
        this.remote = remote;
        dataset = remote ? "run-" + UUID.randomUUID() : "run";
        link = CompletableFuture.supplyAsync(() -> connect.apply(resources), PipelineRun::inBackground);
    }

    /** On a broker, a store and roles of its own, all of which are gone once it is closed. */
    public static PipelineRun embedded(int threads) {
        ServiceSettings settings =
                ServiceSettings.temporary().with(Map.of("threads", Integer.toString(threads), "max-tries", "2"));
        return new PipelineRun(false, resources -> {
            Set<Role> roles = EnumSet.allOf(Role.class);
            CompletableFuture<Services> prepared =
                    CompletableFuture.supplyAsync(() -> Services.prepare(roles), PipelineRun::inBackground);
            Path directory = resources.open(TemporaryDirectory::create).path();
            Store store = resources.open(() -> Store.open(directory.toString()));
            EmbeddedBroker broker = resources.open(EmbeddedBroker::startTemporary);
            Bus bus = Bus.of(KafkaSettings.of(broker.bootstrapServers()), Topics.DEFAULT_PREFIX);
            resources.open(() -> prepared.join().launch(roles, bus, store, settings, new Health(), new Metrics()));
            return new Link(resources.open(() -> new Client(bus, EMBEDDED_PATIENCE, notice -> {})), store);
        });
    }

    /** On a deployment's workers. The dataset is deleted at the end, which also stops an unfinished analysis. */
    public static PipelineRun on(Bus bus, Store store, Duration patience, Consumer<String> notices) {
        return new PipelineRun(true, resources -> {
            resources.open(() -> store);
            Client.check(bus, patience);
            Client client = resources.open(() -> new Client(bus, patience, notices));
            return new Link(client, store);
        });
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "crossview-start");
        thread.setDaemon(true);
        thread.start();
    }

    /** Throws {@link InputException} if the views or options cannot be analysed. */
    public Finished run(List<NamedView> views, @Nullable SourcedView strata, Options options, Progress progress) {
        ResultEvent event = complete(views, strata, options.given(), progress);
        Store store = awaitLink().store();
        return new Finished(
                dataset,
                event.getRevision(),
                Analysis.of(StoredResults.result(event, store), StoredResults.fits(event, store)));
    }

    /** The same for a screen. */
    public ScreenResult screen(
            List<NamedView> views, @Nullable SourcedView strata, ScreenOptions options, Progress progress) {
        ScreenPlan.checked(
                views.stream().map(NamedView::name).toList(),
                views.stream().map(view -> view.view().kind()),
                options);
        return StoredResults.screen(
                complete(views, strata, options.given(), progress), awaitLink().store());
    }

    private ResultEvent complete(
            List<NamedView> views, @Nullable SourcedView strata, Map<String, String> options, Progress progress) {
        if (views.stream().map(NamedView::name).distinct().count() < views.size()) {
            throw new InputException("DUPLICATE_VIEW", "Two views have the same name.");
        }
        Link linked = awaitLink();
        ChangeSet changes = new ChangeSet(dataset, null, linked::store);
        changes.setOptions(options);
        views.forEach(changes::setView);
        if (strata != null) {
            changes.setStrata(strata);
        }
        if (remote) {
            ChangeSet deletion = new ChangeSet(dataset, null, linked::store);
            deletion.deleteDataset();
            resources.<AutoCloseable>open(() -> () -> linked.client().send(deletion));
        }
        Published published = linked.client().publish(changes, progress);
        ResultEvent event = published.result();
        if (event == null) {
            throw Failures.toException(published.receipt().getError());
        }
        return switch (event.getStatus()) {
            case COMPLETED -> event;
            case FAILED -> throw Failures.toException(event.getError());
            case SUPERSEDED -> throw new IllegalStateException("The dataset " + dataset + " was changed or deleted.");
        };
    }

    private Link awaitLink() {
        try {
            return link.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void close() {
        resources.close();
    }
}
