package dev.crossview.analysis.fitting;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Provenance;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.fit.Fit;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.Network;
import dev.crossview.view.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What one view contributes to a result.
 *
 * @param nodes how many nodes all views share
 * @param sha256 of the view's source
 */
public record FitReport(
        int nodes, ViewSummary summary, Map<String, String> options, String sha256, List<Warning> warnings)
        implements Provenance.Input {
    /** {@code shared} holds the warnings about the shared nodes, if this is the report to carry them. */
    public static FitReport of(NamedView named, FittedView fitted, boolean reused, List<Warning> shared) {
        Fit fit = fitted.fit();
        Network network = fitted.network();
        ViewSummary summary = new ViewSummary(
                named.name(),
                named.view().kind(),
                network == null ? null : network.edgeCount(),
                named.view() instanceof FeatureTable table ? table.columns().size() : null,
                named.view().nodes().size() - fitted.nodes().size(),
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
        return new FitReport(
                fitted.nodes().size(),
                summary,
                named.fitOptions().asMap(),
                named.source().sha256(),
                Stream.concat(shared.stream(), ViewWarnings.of(named, fitted)).toList());
    }

    @Override
    public String name() {
        return summary.name();
    }
}
