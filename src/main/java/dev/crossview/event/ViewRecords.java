package dev.crossview.event;

import dev.crossview.analysis.FitReport;
import dev.crossview.analysis.ViewSpec;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.event.avro.CleaningRecord;
import dev.crossview.event.avro.EdgeTypeRecord;
import dev.crossview.event.avro.FitRecord;
import dev.crossview.event.avro.StoredView;
import dev.crossview.event.avro.ViewRecord;
import dev.crossview.event.avro.WarningRecord;
import dev.crossview.fit.FitOptions;
import dev.crossview.view.Cleaning;
import dev.crossview.view.EdgeType;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.util.List;

/** What is said about fitted views, to and from Avro. */
public final class ViewRecords {
    private ViewRecords() {}

    public static FitRecord toRecord(String fitKey, FitReport report) {
        return new FitRecord(
                fitKey,
                report.nodes(),
                toRecord(report.summary()),
                report.options().asMap(),
                report.sha256(),
                toRecords(report.warnings()));
    }

    static ViewRecord toRecord(ViewSummary view) {
        Cleaning cleaning = view.cleaning();
        EdgeType type = view.edgeType();
        return new ViewRecord(
                view.name(),
                view.kind().name(),
                view.edges(),
                view.columns(),
                view.droppedNodes(),
                new CleaningRecord(
                        cleaning.selfLoops(),
                        cleaning.repeatedEdges(),
                        cleaning.reversedEdges(),
                        cleaning.weightsDropped(),
                        cleaning.zeroWeightRows(),
                        cleaning.filteredRows(),
                        cleaning.incompleteRows()),
                view.k(),
                view.kCapped(),
                view.communities(),
                view.pi(),
                view.members(),
                view.logLikelihood(),
                view.model(),
                view.fitReused(),
                type == null ? null : new EdgeTypeRecord(type.weighting().name(), type.directed()));
    }

    public static ViewSpec toSpec(StoredView view) {
        return new ViewSpec(
                view.getName(),
                ViewKind.valueOf(view.getKind()),
                FitOptions.defaults().with(view.getOptions()));
    }

    public static FitReport toReport(FitRecord fit) {
        return new FitReport(
                fit.getNodes(),
                toSummary(fit.getSummary()),
                FitOptions.defaults().with(fit.getOptions()),
                fit.getSha256(),
                toWarnings(fit.getWarnings()));
    }

    static ViewSummary toSummary(ViewRecord view) {
        CleaningRecord cleaning = view.getCleaning();
        EdgeTypeRecord type = view.getEdgeType();
        return new ViewSummary(
                view.getName(),
                ViewKind.valueOf(view.getKind()),
                view.getEdges(),
                view.getColumns(),
                view.getDroppedNodes(),
                new Cleaning(
                        cleaning.getSelfLoops(),
                        cleaning.getRepeatedEdges(),
                        cleaning.getReversedEdges(),
                        cleaning.getWeightsDropped(),
                        cleaning.getZeroWeightRows(),
                        cleaning.getFilteredRows(),
                        cleaning.getIncompleteRows()),
                view.getK(),
                view.getKCapped(),
                List.copyOf(view.getCommunities()),
                List.copyOf(view.getPi()),
                view.getMembers().stream().map(List::copyOf).toList(),
                view.getLogLikelihood(),
                view.getModel(),
                view.getFitReused(),
                type == null
                        ? null
                        : new EdgeType(EdgeType.Weighting.valueOf(type.getWeighting()), type.getDirected()));
    }

    static List<WarningRecord> toRecords(List<Warning> warnings) {
        return warnings.stream()
                .map(warning -> new WarningRecord(warning.code(), warning.message()))
                .toList();
    }

    static List<Warning> toWarnings(List<WarningRecord> warnings) {
        return warnings.stream()
                .map(warning -> new Warning(warning.getCode(), warning.getMessage()))
                .toList();
    }
}
