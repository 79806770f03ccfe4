package dev.crossview.service.fit;

import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.analysis.study.Alignment;
import dev.crossview.analysis.study.Plan;
import dev.crossview.event.Failures;
import dev.crossview.event.Names;
import dev.crossview.event.Records;
import dev.crossview.event.Topic;
import dev.crossview.event.avro.AppliedEvents;
import dev.crossview.event.avro.ApplyEvents;
import dev.crossview.event.avro.Content;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.Failure;
import dev.crossview.event.avro.FitEvent;
import dev.crossview.event.avro.FitRecord;
import dev.crossview.event.avro.FitRequest;
import dev.crossview.event.avro.FitView;
import dev.crossview.event.avro.Receipt;
import dev.crossview.event.avro.StoredView;
import dev.crossview.event.avro.Verdict;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.service.bus.RoleContext;
import dev.crossview.service.bus.StoredViews;
import dev.crossview.service.monitor.Metrics;
import dev.crossview.service.worker.Job;
import dev.crossview.store.Store;
import dev.crossview.view.InputException;
import dev.crossview.view.Network;
import dev.crossview.view.Sketch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Answers fit requests: applies a dataset's events, or fits one view unless the store has that fit already. */
public final class FitJob implements Job {
    private static final Logger LOG = LoggerFactory.getLogger(FitJob.class);

    private final Store store;
    private final SourceReader sources;
    private final ThreadPool pool;
    private final Metrics metrics;

    /** Nobody watches a temporary dataset, or its log. */
    private final boolean durable;

    public FitJob(Store store, RoleContext context) {
        this.store = store;
        sources = new SourceReader(store, new InputRoots(context.settings().inputRoots()));
        pool = ThreadPool.of(context.settings().threads());
        metrics = context.metrics();
        durable = context.settings().durable();
    }

    @Override
    public Work plan(SpecificRecord event) {
        FitRequest request = (FitRequest) event;
        String dataset = Names.dataset(request.getDataset());
        if (request.getWork() instanceof ApplyEvents work) {
            return new Work(
                    dataset,
                    0,
                    Topic.APPLIED_CHANGES,
                    () -> isSmall(work.getContent(), work.getEvents()),
                    () -> List.of(apply(dataset, work)),
                    failure -> refuse(dataset, work, failure));
        }
        FitView work = (FitView) request.getWork();
        return new Work(
                dataset,
                work.getRevision(),
                Topic.FITS,
                () -> isSmall(work.getContent(), List.of()),
                () -> List.of(fit(dataset, work)),
                failure -> new FitEvent(dataset, work.getRevision(), work.getRound(), work.getView(), failure, null));
    }

    private boolean isSmall(@Nullable Content content, List<DatasetEvent> events) {
        Stream<Long> views =
                content == null ? Stream.of() : content.getViews().stream().map(view -> store.sizeOf(view.getHash()));
        Stream<Long> changes =
                events.stream().flatMap(event -> event.getChanges().stream()).map(sources::sizeIn);
        return Job.areSmall(Stream.concat(views, changes));
    }

    /** Only the views that are left at the end are stored. */
    private AppliedEvents apply(String dataset, ApplyEvents work) {
        Draft draft = Draft.of(work.getContent(), store);
        List<Receipt> receipts = new ArrayList<>();
        for (DatasetEvent event : work.getEvents()) {
            try {
                Edit edit = new Edit(draft, sources);
                Verdict verdict = edit.apply(event);
                draft = edit.draft();
                receipts.add(new Receipt(event.getId(), dataset, verdict, null, null));
            } catch (InputException e) {
                receipts.add(Failures.rejection(event, Failures.of(e)));
            }
        }
        return new AppliedEvents(dataset, work.getSequence(), receipts, draft.save(), null);
    }

    private static AppliedEvents refuse(String dataset, ApplyEvents work, Failure failure) {
        List<Receipt> receipts = work.getEvents().stream()
                .map(event -> Failures.rejection(event, failure))
                .toList();
        return new AppliedEvents(dataset, work.getSequence(), receipts, work.getContent(), failure);
    }

    private FitEvent fit(String dataset, FitView work) {
        long start = System.nanoTime();
        Content content = work.getContent();
        Plan plan = StoredViews.plan(content);
        Alignment alignment = new Alignment(plan, StoredViews.all(content, store), StoredViews.strata(content, store));
        // The request for a fit that stands apart holds only its own view.
        int id = work.getView() % plan.fits().size();
        StoredView view = content.getViews().get(plan.fits().get(id).view());
        String key = alignment.fitKey(id);
        Optional<FittedView> found = store.findFit(key);
        found.flatMap(stored -> alignment.migrated(id, stored)).ifPresent(migrated -> store.putFit(key, migrated));
        FittedView fitted = found.orElseGet(() -> {
            LOG.atLevel(durable ? Level.INFO : Level.DEBUG).log("Fitting view '{}'", view.getName());
            FittedView computed = alignment.fit(id, pool);
            store.putFit(key, computed);
            return computed;
        });
        metrics.fitEnded(Duration.ofNanos(System.nanoTime() - start), found.isPresent());
        FitRecord record =
                Records.toAvro(alignment.report(id, fitted, found.isPresent()), FitRecord.class, Map.of("fitKey", key));
        boolean watched = durable && !plan.isApart() && plan.leadingFits().contains(id);
        String sketch = watched ? sketchOf(view, fitted).text() : null;
        return new FitEvent(dataset, work.getRevision(), work.getRound(), work.getView(), record, sketch);
    }

    /** Of the nodes that are tested, since a change elsewhere is no reason for a look. */
    private Sketch sketchOf(StoredView view, FittedView fitted) {
        Network network = fitted.network();
        return Sketch.of(
                network != null ? network : store.view(view.getHash()).view().restrictTo(fitted.nodes()));
    }
}
