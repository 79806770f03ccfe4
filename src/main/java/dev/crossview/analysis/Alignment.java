package dev.crossview.analysis;

import dev.crossview.fit.Fit;
import dev.crossview.fit.FitOptions;
import dev.crossview.fit.edges.EdgeSignal;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.ContentHash;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.InputException;
import dev.crossview.view.Internal;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.View;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first stage of an analysis: its plan, and its views matched by node id. Any fit can then be made anywhere. */
@Internal
public final class Alignment {
    private final List<NamedView> views;
    private final Plan plan;
    private final SharedNodes shared;

    private Alignment(List<NamedView> views, Options options) {
        this.views = List.copyOf(views);
        plan = Plan.of(views.stream().map(NamedView::spec).toList(), options);
        shared = SharedNodes.of(views);
    }

    /** Refuses an analysis that cannot be done, as far as that can be told without fitting. */
    public static Alignment of(List<NamedView> views, @Nullable MembershipTable strata, Options options) {
        Requirements.check(views, options);
        Alignment alignment =
                new Alignment(options.splitPairs() ? PairSplit.of(views, options.seed()) : views, options);
        Requirements.checkLeastSizes(views, alignment.nodes(), options);
        if (strata != null) {
            NullHypothesis.labels(strata, alignment.nodes());
        }
        return alignment;
    }

    /** One view of a screen, to be fitted on all its nodes. Refuses one that can have no fit, or is too small to test. */
    public static Alignment alone(NamedView view, int minNodes, Options options) {
        Requirements.check(view);
        if (view.view().nodes().size() < minNodes) {
            throw new InputException(
                    "TOO_FEW_NODES", "View '" + view.name() + "' has fewer than " + minNodes + " nodes.");
        }
        return new Alignment(List.of(view), options);
    }

    public Plan plan() {
        return plan;
    }

    /** The nodes that every view has. */
    public NodeIds nodes() {
        return shared.ids();
    }

    private NodeIds testedNodes(FitSpec fit) {
        return fit.nodesOf().size() == views.size()
                ? nodes()
                : fit.nodesOf().stream()
                        .map(view -> views.get(view).view().nodes())
                        .reduce(NodeIds::intersect)
                        .orElseThrow();
    }

    private View input(FitSpec fit) {
        View view = views.get(fit.view()).view();
        return fit.fitOn() == Options.FitOn.OWN ? view : view.restrictTo(testedNodes(fit));
    }

    /** Any other view has the same fit, and the same key, under both nulls. */
    private FitOptions options(FitSpec fit) {
        return fit.nullHypothesis() == Options.Null.DEGREE
                        && views.get(fit.view()).view() instanceof Network network
                        && network.edgeType().directed()
                ? fit.options().leavingOutSending()
                : fit.options();
    }

    /** A hash of everything that a fit may see. The view's name and its peers' content are not part of it. */
    public String fitKey(int id) {
        FitSpec fit = plan.fits().get(id);
        View input = input(fit);
        ContentHash hash = new ContentHash()
                .add(fit.algorithm().name())
                .add(fit.algorithm().version(input.nodes().size()));
        if (input instanceof Network network && !network.edgeType().plain()) {
            hash.add(EdgeSignal.VERSION);
        }
        input.addTo(hash);
        testedNodes(fit).addTo(hash);
        return hash.add(options(fit).toString()).add(fit.shared().toString()).hex();
    }

    public FittedView fit(int id, ThreadPool pool) {
        FitSpec spec = plan.fits().get(id);
        try {
            return spec.algorithm()
                    .fit(
                            input(spec),
                            testedNodes(spec),
                            options(spec),
                            spec.shared().seed(),
                            pool);
        } catch (InputException e) {
            throw new InputException(
                    e.code(), ViewWarnings.about(views.get(spec.view()).name(), e.getMessage()), e);
        }
    }

    /** Describes one fit for the result. */
    public FitReport report(int id, FittedView fitted, boolean reused) {
        NamedView named = views.get(plan.fits().get(id).view());
        Fit fit = fitted.fit();
        Network network = fitted.network();
        ViewSummary summary = new ViewSummary(
                named.name(),
                named.view().kind(),
                network == null ? null : network.edgeCount(),
                named.view() instanceof FeatureTable table ? table.columns().size() : null,
                named.view().nodes().size() - nodes().size(),
                named.source().cleaning(),
                fit.k(),
                fit.kCapped(),
                fit.memberships().communities(),
                Arrays.stream(fit.pi()).boxed().toList(),
                LeadingMembers.of(fitted),
                fit.logLikelihood(),
                fit.model(),
                reused,
                network == null || network.edgeType().plain() ? null : network.edgeType());
        List<Warning> warnings = new ArrayList<>(id == 0 ? shared.warnings() : List.of());
        for (List<Warning> own : List.of(named.source().warnings(), fit.warnings())) {
            own.forEach(warning ->
                    warnings.add(new Warning(warning.code(), ViewWarnings.about(named.name(), warning.message()))));
        }
        return new FitReport(
                nodes().size(), summary, named.fitOptions(), named.source().sha256(), List.copyOf(warnings));
    }
}
