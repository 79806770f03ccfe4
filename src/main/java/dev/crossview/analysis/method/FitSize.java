package dev.crossview.analysis.method;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.fitting.FittedView;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.NodeIds;
import dev.crossview.view.ViewKind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What decides whether a method can afford a fit.
 *
 * @param certain whether every node is wholly in one community
 */
public record FitSize(int k, boolean certain) {
    public static FitSize of(FittedView fitted) {
        return new FitSize(
                fitted.fit().k(),
                fitted.kind() == ViewKind.MEMBERSHIPS && isCertain(fitted.fit().memberships()));
    }

    /** Before fitting: an estimated K may be as low as 2. */
    public static FitSize atLeast(NamedView named, NodeIds shared) {
        if (!(named.view() instanceof MembershipTable whole)) {
            return new FitSize(named.fitOptions().k().orElse(2), false);
        }
        MembershipTable table = whole.restrictTo(shared);
        int k = table.communities().size();
        BitSet used = new BitSet();
        for (int cell = 0; cell < table.probabilities().length; cell++) {
            if (table.probabilities()[cell] > 1e-6) {
                used.set(cell % k);
            }
        }
        return new FitSize(used.cardinality(), isCertain(table));
    }

    private static boolean isCertain(MembershipTable table) {
        return Arrays.stream(table.probabilities()).allMatch(share -> share == 0 || share == 1);
    }

    /** The cells of the joint table. */
    static double cells(List<FitSize> sizes) {
        return sizes.stream().mapToDouble(FitSize::k).reduce(1, (a, b) -> a * b);
    }
}
