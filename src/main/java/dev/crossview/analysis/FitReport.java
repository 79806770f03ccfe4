package dev.crossview.analysis;

import dev.crossview.fit.FitOptions;
import dev.crossview.view.Internal;
import dev.crossview.view.Warning;
import java.util.List;

/**
 * What one view contributes to a result.
 *
 * @param nodes how many nodes all views share
 * @param sha256 of the view's source
 */
@Internal
public record FitReport(int nodes, ViewSummary summary, FitOptions options, String sha256, List<Warning> warnings) {}
