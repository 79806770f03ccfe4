package dev.crossview.inference.coupling;

/** Groups nodes by their row in the view that has fewer distinct rows. */
final class TwoViewPairing extends Pairing {
    private final Ratios outer;
    private final int[] outerRowOfGroup;
    private final int[] partnerRow;

    TwoViewPairing(Layout layout) {
        super(layout);
        outer = layout.ratios(layout.outerViews()[0]);
        outerRowOfGroup = new int[layout.nodes()];
        partnerRow = new int[layout.nodes()];
    }

    @Override
    void arrange(int[][] order) {
        layout.findPartners(order[1], partnerRow);
        int[] nodeStarts = layout.outerNodes().starts();
        int[] nodes = layout.outerNodes().rows();
        int members = 0;
        groupCount = 0;
        int row = 0;
        for (; row < outer.rows() && layout.outerNodes().size(row) > 1; row++) {
            for (int from = nodeStarts[row]; from < nodeStarts[row + 1]; from += MEMBERS_PER_BLOCK) {
                int to = Math.min(nodeStarts[row + 1], from + MEMBERS_PER_BLOCK);
                for (int i = from; i < to; i++) {
                    // No branch: whether a partner is informative cannot be predicted.
                    int partner = partnerRow[nodes[i]];
                    innerRows[members] = partner;
                    members += ~partner >>> 31;
                }
                if (members > starts[groupCount]) {
                    outerRowOfGroup[groupCount++] = row;
                    starts[groupCount] = members;
                }
            }
        }
        addLoneNodes(row, members);
    }

    /** The rows come commonest first, so from here on each has one node. */
    private void addLoneNodes(int firstRow, int firstMember) {
        int[] nodes = layout.outerNodes().rows();
        int offset = layout.outerNodes().starts()[firstRow] - firstRow;
        int ahead = firstMember - groupCount;
        int group = groupCount;
        for (int row = firstRow; row < outer.rows(); row++) {
            int partner = partnerRow[nodes[offset + row]];
            if (partner != Ratios.UNINFORMATIVE) {
                innerRows[ahead + group] = partner;
                outerRowOfGroup[group++] = row;
                starts[group] = ahead + group;
            }
        }
        groupCount = group;
    }

    @Override
    void outerRows(int from, int to, double[] out) {
        int k = outer.k();
        int end;
        for (int group = from; group < to; group = end) {
            end = group + 1;
            while (end < to && outerRowOfGroup[end] == outerRowOfGroup[end - 1] + 1) {
                end++;
            }
            System.arraycopy(outer.values(), outerRowOfGroup[group] * k, out, (group - from) * k, (end - group) * k);
        }
    }
}
