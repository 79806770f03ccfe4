package dev.crossview.analysis.fitting;

import dev.crossview.fit.Fit;
import dev.crossview.fit.Posterior;
import dev.crossview.fit.Scales;
import dev.crossview.fit.partition.CrossFit;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a test needs of one view. It is a function of its {@linkplain FitAlgorithm#key key} alone.
 *
 * @param network a network view on the tested nodes
 * @param seen the network that was fitted, which may have more nodes. The fit may follow its degrees
 * @param crossFit what the agreement needs. Where there is one, the other components tell only the kind of view and the tested nodes
 */
public record FittedView(
        Fit fit,
        @Nullable Network network,
        Scales scales,
        @Nullable Network seen,
        @Nullable CrossFit crossFit) {
    public static FittedView of(Fit fit, @Nullable View fitted, Scales scales) {
        return fitted instanceof Network whole
                ? new FittedView(fit, whole.restrictTo(fit.memberships().nodes()), scales, whole, null)
                : new FittedView(fit, null, scales, null, null);
    }

    public static FittedView of(CrossFit crossFit, ViewKind kind, NodeIds tested) {
        MembershipTable alike = MembershipTable.ofLabels(tested, Collections.nCopies(tested.size(), "1"));
        return new FittedView(
                new Fit(alike, new double[] {1}, null, false, kind == ViewKind.NETWORK ? null : "none", List.of()),
                null,
                Scales.NONE,
                null,
                crossFit);
    }

    public NodeIds nodes() {
        return fit.memberships().nodes();
    }

    public boolean sawMoreNodes() {
        return !Objects.equals(seen, network);
    }

    public ViewKind kind() {
        if (crossFit != null && fit.model() == null) {
            return ViewKind.NETWORK;
        }
        return network != null ? ViewKind.NETWORK : fit.model() != null ? ViewKind.FEATURES : ViewKind.MEMBERSHIPS;
    }

    /** On some of its nodes, with at most so many partitions at each scale. The communities stay as they were fitted. */
    public FittedView restrictTo(NodeIds subset, int partitions) {
        Fit restricted = Posterior.restricted(fit, subset);
        // Partitions may still tell apart the nodes that a model does not.
        if (scales.partitions().isEmpty()) {
            Posterior.requireSeveral(restricted.k());
        }
        List<List<int[]>> kept = scales.partitions().stream()
                .map(scale -> scale.subList(0, Math.min(partitions, scale.size())))
                .toList();
        Fit generous = scales.generous() == null ? null : Posterior.restricted(scales.generous(), subset);
        return of(restricted, seen, new Scales(Scales.select(kept, nodes().rowsOf(subset)), generous));
    }

    /** The most probable labels of each model, and then the partitions at each scale. */
    public List<List<int[]>> partitions() {
        Stream<List<int[]>> models = Stream.concat(Stream.of(fit), Stream.ofNullable(scales.generous()))
                .map(model -> List.of(model.labels()));
        return Stream.concat(models, scales.partitions().stream()).toList();
    }

    /** The most probable labels, and then one partition at each scale. */
    public List<int[]> labelsByScale() {
        return Stream.concat(
                        Stream.of(fit.labels()), scales.partitions().stream().map(scale -> scale.get(0)))
                .toList();
    }
}
