package dev.crossview.analysis.study;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.fitting.FitAlgorithm;
import dev.crossview.analysis.fitting.FitReport;
import dev.crossview.analysis.fitting.FitSpec;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.analysis.fitting.SharedNodes;
import dev.crossview.analysis.fitting.ViewWarnings;
import dev.crossview.analysis.nulls.NullModel;
import dev.crossview.fit.FitOptions;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.InputException;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The first stage of a study: its views, matched by node id. Any fit of its plan can then be made anywhere. */
public final class Alignment {
    private final Plan plan;
    private final List<NamedView> views;
    private final @Nullable SharedNodes shared;

    /** All that one fit sees. */
    private record Job(FitAlgorithm algorithm, View input, NodeIds tested, FitOptions options) {}

    /** Refuses a study that cannot be done, as far as that can be told without fitting. */
    public Alignment(Plan plan, List<NamedView> views, @Nullable SourcedView strata) {
        this.plan = plan;
        this.views = List.copyOf(views);
        if (plan.isApart()) {
            shared = null;
            return;
        }
        Requirements.check(views, plan.options());
        shared = SharedNodes.of(views);
        Requirements.checkLeastSizes(views, shared.ids(), plan.options());
        NullModel.known(strata, shared.ids());
    }

    public Plan plan() {
        return plan;
    }

    private NamedView viewOf(int id) {
        return views.get(plan.fits().get(id).view());
    }

    private Job job(int id) {
        FitSpec spec = plan.fits().get(id);
        NamedView named = viewOf(id);
        Requirements.check(named, plan.leastNodes());
        View view = spec.derivation().of(views, spec.view(), plan.options().seed());
        NodeIds tested = spec.nodes() == FitSpec.Nodes.OWN
                ? view.nodes()
                : requireNonNull(shared).ids();
        // Any other view has the same fit, and the same key, under both nulls.
        boolean withoutSending = spec.degreeNull()
                && view instanceof Network network
                && network.edgeType().directed();
        return new Job(
                spec.family().algorithm().apply(view.kind(), plan.options()),
                spec.nodes() == FitSpec.Nodes.SHARED ? view.restrictTo(tested) : view,
                tested,
                withoutSending ? named.fitOptions().leavingOutSending() : named.fitOptions());
    }

    public String fitKey(int id) {
        Job job = job(id);
        return job.algorithm()
                .key(job.input(), job.tested(), job.options(), plan.options().seed());
    }

    public FittedView fit(int id, ThreadPool pool) {
        Job job = job(id);
        try {
            return job.algorithm()
                    .fitter()
                    .fit(
                            job.input(),
                            job.tested(),
                            job.options(),
                            plan.options().seed(),
                            pool);
        } catch (InputException e) {
            throw new InputException(e.code(), ViewWarnings.about(viewOf(id).name(), e.getMessage()), e);
        }
    }

    /** Releases up to 0.1.0 stored most fits without the larger network that they saw. Gives such a fit with it. */
    public Optional<FittedView> migrated(int id, FittedView stored) {
        return plan.fits().get(id).nodes() != FitSpec.Nodes.OWN_FOR_SHARED
                        || stored.sawMoreNodes()
                        || stored.crossFit() != null
                ? Optional.empty()
                : Optional.of(FittedView.of(stored.fit(), job(id).input(), stored.scales()))
                        .filter(FittedView::sawMoreNodes);
    }

    /** Describes one fit for the result. */
    public FitReport report(int id, FittedView fitted, boolean reused) {
        boolean first = shared != null && id == plan.leadingFits().get(0);
        return FitReport.of(
                viewOf(id), fitted, reused, first ? requireNonNull(shared).warnings() : List.of());
    }
}
