package dev.crossview.power;

import dev.crossview.analysis.FittedPair;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.inference.Strata;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Phrases;
import dev.crossview.view.SourcedView;
import dev.crossview.view.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Weakens the association of two real views: a share δ of the nodes stay matched, and the second view's others are
 * shuffled among nodes of similar degree. That changes only the names of a view's nodes, so each view is fitted once for
 * each seed of the study, and its fit is relabelled.
 */
public final class DilutedPair implements Experiment {
    private final List<NamedView> views;
    private final Map<Long, FittedPair> bySeed = new TreeMap<>();
    private final FittedPair first;
    private final Strata strata;

    /** Fits the two views. Nodes are also shuffled only within the user's strata, if there are any. */
    public DilutedPair(List<NamedView> views, @Nullable SourcedView userStrata, PowerStudy study, ThreadPool pool) {
        this.views = List.copyOf(views);
        for (Options options : study.analyses()) {
            bySeed.put(options.seed(), new FittedPair(views, userStrata, options, pool));
        }
        first = fitted(study.options());
        strata = first.degreeStrata();
    }

    private FittedPair fitted(Options options) {
        return Objects.requireNonNull(bySeed.get(options.seed()));
    }

    /** Those of the undiluted pair, which stand for every replicate's. */
    public List<Warning> warnings() {
        return first.warnings();
    }

    @Override
    public Verdicts analyse(double delta, long dataSeed, Options options, int index) {
        FittedPair pair = fitted(options);
        return new Verdicts(
                pair.rejects(
                        dilution(strata, delta, dataSeed), PowerStudy.analysisSeed(options, index), PowerStudy.LEVEL),
                pair.k(),
                List.of());
    }

    /** For each node, the one that takes its place. With one seed, a larger δ keeps all that a smaller one keeps. */
    static int[] dilution(Strata strata, double delta, long seed) {
        int[] labels = strata.stratumOf().clone();
        int[] order = new int[labels.length];
        Strata.free(labels.length).shuffle(order, Seeds.stream(seed, "kept", 0));
        // Alone in a stratum, a node never moves.
        for (int kept = 0; kept < Math.round(delta * labels.length); kept++) {
            labels[order[kept]] = strata.count() + kept;
        }
        Strata.ofLabels(labels).shuffle(order, Seeds.stream(seed, "dilution", 0));
        return order;
    }

    @Override
    public String title() {
        return String.join(" × ", names()) + ", diluted: " + Phrases.count(first.nodes(), "node");
    }

    @Override
    public String describeK() {
        return "K = " + first.k().get(0) + " and " + first.k().get(1);
    }

    @Override
    public Map<String, Object> fields() {
        Map<String, String> options = new TreeMap<>();
        for (NamedView view : views) {
            view.fitOptions().asMap().forEach((name, value) -> options.put(view.name() + "." + name, value));
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("views", names());
        fields.put("nodes", first.nodes());
        fields.put("options", options);
        return fields;
    }

    private List<String> names() {
        return views.stream().map(NamedView::name).toList();
    }
}
