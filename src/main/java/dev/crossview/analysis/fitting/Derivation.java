package dev.crossview.analysis.fitting;

import dev.crossview.analysis.NamedView;
import dev.crossview.view.View;
import java.util.List;

/** Which of a view's data a fit sees. A fit's key hashes what this gives, so a derivation needs no version. */
public interface Derivation {
    Derivation WHOLE = (views, view, seed) -> views.get(view).view();

    /** The edges that are left to a network when each pair of nodes is dealt to one. */
    Derivation SPLIT = PairSplit::of;

    /** The data of one of a study's views. It has all of that view's nodes. */
    View of(List<NamedView> views, int view, long seed);
}
