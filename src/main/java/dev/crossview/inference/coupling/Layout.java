package dev.crossview.inference.coupling;

import dev.crossview.fit.Fit;
import dev.crossview.numeric.DistinctRows;
import dev.crossview.numeric.Kernels;
import dev.crossview.numeric.RowGroups;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the likelihood of L views is computed as that of two. The inner factor is one view. The outer factor is the
 * Kronecker product of the others, and nodes that share an outer row form a group, so that work on the outer factor is
 * done once a group. Immutable, and shared by all threads.
 *
 * @param outerNodes the informative nodes of the first outer view, by their row
 */
record Layout(
        List<Ratios> ratios,
        Marginals marginals,
        int innerView,
        int[] outerViews,
        RowGroups outerNodes,
        int[] outerIndexOf) {
    static Layout of(List<Fit> fits) {
        List<DistinctRows> distinct = fits.stream()
                .map(fit -> DistinctRows.of(fit.memberships().probabilities(), fit.k()))
                .toList();
        // Only a lone outer view has groups worth having. Otherwise a wide inner view fills the vectors best.
        Comparator<Integer> worth = Comparator.comparingInt(view ->
                fits.size() == 2 ? distinct.get(view).count() : fits.get(view).k());
        int inner = IntStream.range(0, fits.size()).boxed().max(worth).orElseThrow();
        List<Ratios> ratios = IntStream.range(0, fits.size())
                .mapToObj(view -> {
                    int k = fits.get(view).k();
                    return Ratios.of(fits.get(view), distinct.get(view), view == inner ? Kernels.padded(k) : k);
                })
                .toList();
        return of(ratios, new Marginals(fits.stream().map(Fit::pi).toList()), inner);
    }

    private static Layout of(List<Ratios> ratios, Marginals marginals, int inner) {
        int[] outerViews =
                IntStream.range(0, ratios.size()).filter(view -> view != inner).toArray();
        Ratios firstOuter = ratios.get(outerViews[0]);
        RowGroups outerNodes = RowGroups.byKey(firstOuter.rowOf(), firstOuter.rows());
        int[] outerIndexOf = new int[marginals.cells()];
        for (int cell = 0; cell < outerIndexOf.length; cell++) {
            for (int view : outerViews) {
                outerIndexOf[cell] = outerIndexOf[cell] * ratios.get(view).k() + marginals.communityOf(view, cell);
            }
        }
        return new Layout(ratios, marginals, inner, outerViews, outerNodes, outerIndexOf);
    }

    /** With {@linkplain Ratios#rounded rounded} rows. */
    Layout rounded() {
        return of(ratios.stream().map(Ratios::rounded).toList(), marginals, innerView);
    }

    Ratios ratios(int view) {
        return ratios.get(view);
    }

    int nodes() {
        return inner().rowOf().length;
    }

    Ratios inner() {
        return ratios.get(innerView);
    }

    /** The length of an outer row. */
    int outerSize() {
        return marginals.cells() / inner().k();
    }

    /** Writes for each node of the outer one of two views the row of its partner in the inner one. */
    void findPartners(int[] second, int[] partnerRow) {
        int[] rowOf = inner().rowOf();
        if (innerView == 0) {
            for (int node = 0; node < second.length; node++) {
                partnerRow[second[node]] = rowOf[node];
            }
        } else {
            for (int node = 0; node < second.length; node++) {
                partnerRow[node] = rowOf[second[node]];
            }
        }
    }

    int outerIndexOf(int cell) {
        return outerIndexOf[cell];
    }

    int innerIndexOf(int cell) {
        return marginals.communityOf(innerView, cell);
    }
}
