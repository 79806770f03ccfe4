package dev.crossview.inference.coupling;

/** Makes each node a group of its own, and multiplies out its outer row when that is needed. */
final class ManyViewPairing extends Pairing {
    private final int views;

    /** For each group, its row in every view. */
    private final int[] rows;

    ManyViewPairing(Layout layout) {
        super(layout);
        views = layout.marginals().views();
        rows = new int[layout.nodes() * views];
    }

    @Override
    void arrange(int[][] order) {
        groupCount = 0;
        for (int node = 0; node < layout.nodes(); node++) {
            int informative = 0;
            for (int view = 0; view < views; view++) {
                int row = layout.ratios(view).rowOf()[order[view][node]];
                rows[groupCount * views + view] = row;
                informative += row == Ratios.UNINFORMATIVE ? 0 : 1;
            }
            if (informative >= 2) {
                innerRows[groupCount] = layout.inner().stored(rows[groupCount * views + layout.innerView()]);
                groupCount++;
                starts[groupCount] = groupCount;
            }
        }
    }

    @Override
    void outerRows(int from, int to, double[] out) {
        for (int group = from; group < to; group++) {
            int at = (group - from) * layout.outerSize();
            int length = 1;
            out[at] = 1;
            for (int view : layout.outerViews()) {
                Ratios factor = layout.ratios(view);
                int source = factor.stored(rows[group * views + view]) * factor.width();
                for (int i = length - 1; i >= 0; i--) {
                    double value = out[at + i];
                    for (int community = 0; community < factor.k(); community++) {
                        out[at + i * factor.k() + community] = value * factor.values()[source + community];
                    }
                }
                length *= factor.k();
            }
        }
    }
}
