package dev.crossview.analysis;

import dev.crossview.fit.Fit;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.ContentHash;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.InputException;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The first stage of an analysis: views matched by node id, ready to be fitted one by one and anywhere. */
public final class Alignment {
    private final List<NamedView> views;
    private final Options options;
    private final SharedNodes shared;

    private Alignment(List<NamedView> views, Options options) {
        this.views = List.copyOf(views);
        this.options = options;
        shared = SharedNodes.of(views);
    }

    /** Refuses an analysis that cannot be done, as far as that can be told without fitting. */
    public static Alignment of(List<NamedView> views, Options options) {
        Requirements.check(views, options);
        Alignment alignment = new Alignment(views, options);
        Requirements.checkSizes(views, alignment.nodes(), options);
        return alignment;
    }

    public NodeIds nodes() {
        return shared.ids();
    }

    /** A hash of everything that a view's fit depends on. The view's name and its peers' content are not part of it. */
    public String fitKey(int index) {
        NamedView named = views.get(index);
        ContentHash hash = new ContentHash().add(Fitter.ALGORITHM_VERSION);
        toFit(named).addTo(hash);
        nodes().addTo(hash);
        hash.add(named.fitOptions().asMap().toString());
        if (named.view().kind() != ViewKind.MEMBERSHIPS) {
            hash.add(options.seed());
        }
        if (named.view().kind() == ViewKind.NETWORK) {
            hash.add(options.fit().name());
        }
        return hash.hex();
    }

    private View toFit(NamedView named) {
        return options.fitOn() == Options.FitOn.OWN
                ? named.view()
                : named.view().restrictTo(nodes());
    }

    public FittedView fit(int index, ThreadPool pool) {
        NamedView named = views.get(index);
        View view = toFit(named);
        try {
            Fit fit = Fitter.fit(view, nodes(), named.fitOptions(), options.fit(), options.seed(), pool);
            return new FittedView(fit, view instanceof Network network ? network.restrictTo(nodes()) : null);
        } catch (InputException e) {
            throw new InputException(e.code(), about(named, e.getMessage()), e);
        }
    }

    /** Describes one fitted view for the result. */
    public FitReport report(int index, FittedView fitted, boolean reused) {
        NamedView named = views.get(index);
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
                reused);
        List<Warning> warnings = new ArrayList<>(index == 0 ? shared.warnings() : List.of());
        for (List<Warning> own : List.of(named.source().warnings(), fit.warnings())) {
            own.forEach(warning -> warnings.add(new Warning(warning.code(), about(named, warning.message()))));
        }
        return new FitReport(
                nodes().size(), summary, named.fitOptions(), named.source().sha256(), List.copyOf(warnings));
    }

    private static String about(NamedView view, String message) {
        return "View '" + view.name() + "': " + message;
    }
}
