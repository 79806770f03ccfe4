package dev.crossview.power;

import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.study.FittedPair;
import dev.crossview.inference.CriticalValue;
import dev.crossview.inference.Method;
import dev.crossview.inference.Strata;
import dev.crossview.numeric.Seeds;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.InputException;
import dev.crossview.view.Phrases;
import dev.crossview.view.SourcedView;
import dev.crossview.view.Warning;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Weakens the association of two real views: a share δ of the nodes stay matched, and the second view's others are
 * shuffled among nodes of similar degree. That changes only the names of a view's nodes, so for each seed of the study
 * the views are fitted and permuted once, and a replicate relabels the fit.
 */
public final class DilutedPair implements Experiment {
    private final List<NamedView> views;
    private final Map<Long, Analysed> bySeed = new TreeMap<>();
    private final FittedPair first;

    private record Analysed(FittedPair pair, Map<Method, CriticalValue> criticalValues, Map<Method, Strata> strata) {}

    /** Fits and permutes the two views. Nodes are also shuffled only within the user's strata, if there are any. */
    public DilutedPair(List<NamedView> views, @Nullable SourcedView userStrata, PowerStudy study, ThreadPool pool) {
        if (study.options().splitPairs() && study.secondSeed() != null) {
            throw new InputException(
                    "BAD_OPTION", "Give --split-pairs or --second-seed: another split would have other dilutions.");
        }
        this.views = List.copyOf(views);
        for (Options options : study.analyses()) {
            FittedPair pair = new FittedPair(views, userStrata, options, pool);
            bySeed.put(
                    options.seed(),
                    new Analysed(pair, pair.criticalValues(PowerStudy.LEVEL, pool), pair.degreeStrata()));
        }
        first = analysed(study.options()).pair();
    }

    private Analysed analysed(Options options) {
        return Objects.requireNonNull(bySeed.get(options.seed()));
    }

    /** Those of the undiluted pair, which stand for every replicate's. */
    public List<Warning> warnings() {
        return first.warnings();
    }

    @Override
    public Verdicts analyse(double delta, long dataSeed, Options options, int index) {
        Analysed analysed = analysed(options);
        int[] identity = IntStream.range(0, first.nodes()).toArray();
        Map<Method, Boolean> rejects = new EnumMap<>(Method.class);
        analysed.criticalValues().forEach((method, critical) -> {
            Strata strata = Objects.requireNonNull(analysed.strata().get(method));
            rejects.put(method, critical.rejects(new int[][] {identity, dilution(strata, delta, dataSeed)}));
        });
        return new Verdicts(rejects, analysed.pair().k(), List.of());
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
