package dev.crossview.store;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.fit.Fit;
import dev.crossview.fit.Scales;
import dev.crossview.fit.partition.CrossFit;
import dev.crossview.view.Cleaning;
import dev.crossview.view.EdgeType;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.SourcedView;
import dev.crossview.view.Tidy;
import dev.crossview.view.View;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The bodies of the stored formats. A change here needs a new version in {@link StoredFormat}. */
final class Layouts {
    /** From this version of views and fits on, a network ends with its edge type and weights. */
    private static final int WEIGHTS = 2;

    /** From this version on, a fit ends with its scales, and with the network that it saw if that is larger. */
    private static final int SCALES = 3;
    /** A fit of this version ends with a cross-fit. */
    private static final int CROSS_FIT = 4;

    private Layouts() {}

    static int fitVersion(FittedView fitted) {
        if (fitted.crossFit() != null) {
            return CROSS_FIT;
        }
        return fitted.scales().partitions().isEmpty() && !fitted.sawMoreNodes() ? version(fitted.network()) : SCALES;
    }

    /** The oldest version that can hold a view. */
    static int version(@Nullable View view) {
        return view instanceof Network network && !network.edgeType().plain() ? WEIGHTS : 1;
    }

    static void write(SourcedView source, BinaryWriter out, int version) throws IOException {
        writeView(source.view(), out, version);
        out.text(source.sha256());
        Cleaning cleaning = source.cleaning();
        out.int64(cleaning.selfLoops());
        out.int64(cleaning.repeatedEdges());
        out.int64(cleaning.reversedEdges());
        out.int64(cleaning.weightsDropped());
        out.int64(cleaning.zeroWeightRows());
        out.int64(cleaning.filteredRows());
        out.int64(cleaning.incompleteRows());
        writeWarnings(source.warnings(), out);
    }

    static void write(FittedView fitted, BinaryWriter out, int version) throws IOException {
        writeFit(fitted.fit(), out, version);
        out.flag(fitted.network() != null);
        if (fitted.network() != null) {
            writeView(fitted.network(), out, version);
        }
        if (version >= SCALES) {
            writeScales(fitted.scales(), out, version);
            out.flag(fitted.sawMoreNodes());
            if (fitted.sawMoreNodes()) {
                writeView(requireNonNull(fitted.seen()), out, version);
            }
        }
        if (version >= CROSS_FIT) {
            writeCrossFit(requireNonNull(fitted.crossFit()), out, version);
        }
    }

    private static void writeCrossFit(CrossFit fit, BinaryWriter out, int version) throws IOException {
        writeView(fit.links(), out, version);
        out.floats(fit.weights());
        out.ints(fit.communities());
        out.int32(fit.folds().size());
        for (CrossFit.Fold fold : fit.folds()) {
            out.ints(fold.labels());
            out.float64(fold.offset());
        }
        out.text(fit.reproduction().name());
    }

    private static void writeScales(Scales scales, BinaryWriter out, int version) throws IOException {
        out.int32(scales.partitions().size());
        for (List<int[]> scale : scales.partitions()) {
            out.int32(scale.size());
            for (int[] labels : scale) {
                out.ints(labels);
            }
        }
        out.flag(scales.generous() != null);
        if (scales.generous() != null) {
            writeFit(scales.generous(), out, version);
        }
    }

    private static void writeFit(Fit fit, BinaryWriter out, int version) throws IOException {
        writeView(fit.memberships(), out, version);
        out.doubles(fit.pi());
        out.flag(fit.logLikelihood() != null);
        if (fit.logLikelihood() != null) {
            out.float64(fit.logLikelihood());
        }
        out.flag(fit.kCapped());
        out.flag(fit.model() != null);
        if (fit.model() != null) {
            out.text(fit.model());
        }
        writeWarnings(fit.warnings(), out);
    }

    static void write(double[][] rows, BinaryWriter out) throws IOException {
        out.int32(rows.length);
        for (double[] row : rows) {
            out.doubles(row);
        }
    }

    static SourcedView readSourced(BinaryReader in, int version) throws IOException {
        return new SourcedView(
                Tidy.stored(readView(in, version)),
                in.text(),
                new Cleaning(in.int64(), in.int64(), in.int64(), in.int64(), in.int64(), in.int64(), in.int64()),
                readWarnings(in));
    }

    static FittedView readFitted(BinaryReader in, int version) throws IOException {
        Fit fit = readFit(in, version);
        Network network = in.flag() ? (Network) readView(in, version) : null;
        Scales scales = version >= SCALES ? readScales(in, version) : Scales.NONE;
        Network seen = version >= SCALES && in.flag() ? (Network) readView(in, version) : network;
        return new FittedView(fit, network, scales, seen, version >= CROSS_FIT ? readCrossFit(in, version) : null);
    }

    private static CrossFit readCrossFit(BinaryReader in, int version) throws IOException {
        Network links = (Network) readView(in, version);
        float[] weights = in.floats();
        int[] communities = in.ints();
        CrossFit.Fold[] folds = new CrossFit.Fold[in.count(Integer.BYTES)];
        for (int fold = 0; fold < folds.length; fold++) {
            folds[fold] = new CrossFit.Fold(in.ints(), in.float64());
        }
        return new CrossFit(links, weights, communities, List.of(folds), CrossFit.Reproduction.valueOf(in.text()));
    }

    private static Scales readScales(BinaryReader in, int version) throws IOException {
        List<List<int[]>> partitions = new ArrayList<>();
        for (int left = in.count(Integer.BYTES); left > 0; left--) {
            int[][] scale = new int[in.count(Integer.BYTES)][];
            for (int partition = 0; partition < scale.length; partition++) {
                scale[partition] = in.ints();
            }
            partitions.add(List.of(scale));
        }
        return new Scales(List.copyOf(partitions), in.flag() ? readFit(in, version) : null);
    }

    private static Fit readFit(BinaryReader in, int version) throws IOException {
        return new Fit(
                (MembershipTable) readView(in, version),
                in.doubles(),
                in.flag() ? in.float64() : null,
                in.flag(),
                in.flag() ? in.text() : null,
                readWarnings(in));
    }

    static double[][] readRows(BinaryReader in) throws IOException {
        double[][] rows = new double[in.count(Integer.BYTES)][];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = in.doubles();
        }
        return rows;
    }

    private static void writeView(View view, BinaryWriter out, int version) throws IOException {
        out.text(view.kind().name());
        out.texts(view.nodes().asList());
        out.flag(view.nodes().positional());
        if (view instanceof Network network) {
            out.ints(network.offsets());
            out.ints(network.neighbours());
            out.ints(IntStream.range(0, view.nodes().size())
                    .filter(network::isDeclared)
                    .toArray());
            if (version >= WEIGHTS) {
                out.text(network.edgeType().weighting().name());
                out.flag(network.edgeType().directed());
                out.doubles(network.weights());
            }
        } else if (view instanceof FeatureTable table) {
            out.texts(table.columns());
            out.doubles(table.values());
        } else if (view instanceof MembershipTable table) {
            out.texts(table.communities());
            out.doubles(table.probabilities());
            out.flag(table.labelled());
        }
    }

    private static View readView(BinaryReader in, int version) throws IOException {
        ViewKind kind = ViewKind.valueOf(in.text());
        List<String> ids = in.texts();
        NodeIds nodes = in.flag() ? NodeIds.positions(ids.size()) : NodeIds.of(ids);
        return switch (kind) {
            case NETWORK -> readNetwork(nodes, in, version);
            case FEATURES -> FeatureTable.ofRows(nodes, in.texts(), in.doubles());
            case MEMBERSHIPS -> MembershipTable.ofRows(nodes, in.texts(), in.doubles(), in.flag());
        };
    }

    private static Network readNetwork(NodeIds nodes, BinaryReader in, int version) throws IOException {
        int[] offsets = in.ints();
        int[] neighbours = in.ints();
        BitSet declared = setOf(in.ints(), nodes.size());
        if (version < WEIGHTS) {
            return Network.ofRows(nodes, offsets, neighbours, declared);
        }
        EdgeType type = new EdgeType(EdgeType.Weighting.valueOf(in.text()), in.flag());
        return Network.ofRows(nodes, offsets, neighbours, declared, type, in.doubles());
    }

    private static BitSet setOf(int[] members, int size) {
        BitSet set = new BitSet(size);
        Arrays.stream(members).filter(member -> member < size).forEach(set::set);
        return set;
    }

    private static void writeWarnings(List<Warning> warnings, BinaryWriter out) throws IOException {
        out.int32(warnings.size());
        for (Warning warning : warnings) {
            out.text(warning.code());
            out.text(warning.message());
        }
    }

    private static List<Warning> readWarnings(BinaryReader in) throws IOException {
        List<Warning> warnings = new ArrayList<>();
        for (int left = in.count(2 * Integer.BYTES); left > 0; left--) {
            warnings.add(new Warning(in.text(), in.text()));
        }
        return List.copyOf(warnings);
    }
}
