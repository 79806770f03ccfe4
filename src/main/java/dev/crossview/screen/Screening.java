package dev.crossview.screen;

import static java.util.Objects.requireNonNull;

import dev.crossview.analysis.fitting.FitFamily;
import dev.crossview.analysis.study.FitOutcome;
import dev.crossview.analysis.study.Inputs;
import dev.crossview.analysis.study.Plan;
import dev.crossview.analysis.study.Round;
import dev.crossview.analysis.study.Study;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.Internal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A screen between its fits and its result: the evidence on each pair so far.  */
@Internal
public final class Screening implements Study<List<Piece>, List<Finding>, ScreenResult> {
    /** The CPU time of a permutation for each node, until a pair has been prepared and has a better estimate. */
    private static final double SECONDS_PER_NODE = 1e-7;

    private final ScreenPlan plan;
    /** With one fit for each view: that of the tests, and that of the agreement if it is wanted. */
    private final Inputs inputs;

    private final Inputs folds;
    private final List<FitOutcome> fits;

    /** For each fit's key, the first view that has it. Views with the same fit share their evidence. */
    private final Map<String, Integer> firstWith = new HashMap<>();

    /** The pairs of views that both have a fit, each as it stands in the evidence. */
    private final List<Pair> testable = new ArrayList<>();

    private final Map<Pair, @Nullable Evidence> evidence = new LinkedHashMap<>();
    private final int[] standIns;

    public Screening(ScreenPlan plan, Inputs all) {
        this.plan = plan;
        Plan ofFits = plan.options().plan(plan.names());
        inputs = all.select(ofFits.leadingFits());
        folds = all.select(ofFits.fitsOf(FitFamily.BRIEF_FOLDS));
        fits = inputs.outcomes();
        IntStream.range(0, fits.size())
                .filter(view -> fits.get(view).key() != null)
                .forEach(view -> firstWith.putIfAbsent(fits.get(view).key(), view));
        standIns = standIns(fitKeys());
    }

    /** Listed on first use, because a worker that only runs blocks has no need of half a million pairs. */
    private Map<Pair, @Nullable Evidence> evidence() {
        if (testable.isEmpty()) {
            plan.pairs().stream()
                    .map(pair -> standIn(pair, standIns))
                    .filter(pair -> pair.first() >= 0)
                    .forEach(testable::add);
            testable.forEach(pair -> evidence.put(pair, null));
        }
        return evidence;
    }

    private int[] standIns(List<@Nullable String> keys) {
        return keys.stream().mapToInt(key -> firstWith.getOrDefault(key, -1)).toArray();
    }

    private static Pair standIn(Pair pair, int[] standIns) {
        int one = standIns[pair.first()];
        int other = standIns[pair.second()];
        return new Pair(Math.min(one, other), Math.max(one, other));
    }

    ScreenPlan plan() {
        return plan;
    }

    Inputs inputs() {
        return inputs;
    }

    Inputs folds() {
        return folds;
    }

    /** For each view, the key of the fit by which its evidence is remembered. */
    public List<@Nullable String> fitKeys() {
        return fits.stream().map(FitOutcome::key).toList();
    }

    /** All that is known, as one run for each pair. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        evidence.forEach((pair, known) -> {
            if (known != null) {
                findings.add(new Finding(pair, 0, known));
            }
        });
        return findings;
    }

    @Override
    public List<Finding> run(List<Piece> block, ThreadPool pool, DoubleConsumer listener) {
        return new PairTests(plan.options(), inputs, folds).run(block, pool);
    }

    @Override
    public ScreenResult assemble(ThreadPool pool) {
        return new ScreenAssembler(this).result(pool);
    }

    @Override
    public void add(List<Finding> findings) {
        add(findings, standIns);
    }

    /** Takes what a screen with these fits, whose tests had the same options, found about the fits that this one has. */
    public void adopt(List<@Nullable String> fitKeys, List<Finding> findings) {
        add(findings, standIns(fitKeys));
    }

    /** A run that does not follow on what is known is dropped. */
    private void add(List<Finding> findings, int[] positions) {
        for (Finding run : findings) {
            Pair pair = standIn(run.pair(), positions);
            Evidence known = evidence().get(pair);
            if (known == null ? run.from() == 0 : !known.isComplete() && known.permutations() == run.from()) {
                evidence.replace(pair, known == null ? run.evidence() : known.followedBy(run.evidence()));
            }
        }
    }

    @Override
    public Optional<Round<List<Piece>>> nextRound(double blockSeconds, int workers) {
        int end = horizon();
        List<Rounds.Due> due = new ArrayList<>();
        evidence.forEach((pair, known) -> {
            if (known == null) {
                int nodes = Math.min(
                        fits.get(pair.first()).nodes(), fits.get(pair.second()).nodes());
                due.add(new Rounds.Due(pair, 0, 0, SECONDS_PER_NODE * nodes));
            } else if (!known.reaches(end)) {
                due.add(new Rounds.Due(pair, known.permutations(), known.exceeding().length, known.seconds()));
            }
        });
        return due.isEmpty()
                ? Optional.empty()
                : Optional.of(Rounds.of(due, end, laterSeconds(due, end), blockSeconds, workers));
    }

    /** The pairs with no exceedance, beyond those that chance leaves, will have to run until they are rejected. */
    private double laterSeconds(List<Rounds.Due> due, int end) {
        int done = due.stream().mapToInt(Rounds.Due::permutations).min().orElseThrow();
        if (done == 0) {
            return due.stream().mapToDouble(pair -> end / 2.0 * pair.seconds()).sum();
        }
        List<Evidence> tested = evidence.values().stream()
                .filter(Objects::nonNull)
                .filter(pair -> pair.skipped() == null)
                .toList();
        double related =
                tested.stream().filter(pair -> pair.exceeding().length == 0).count() - tested.size() / (done + 1.0);
        if (related < 1) {
            return 0;
        }
        double last = StoppingRule.permutationsToReject(
                (int) related, tested.size(), plan.options().fdr());
        return due.stream()
                .mapToDouble(pair -> Math.max(0, pair.expected(last) - pair.expected(end)) * pair.seconds())
                .sum();
    }

    int horizon() {
        Map<Pair, @Nullable Evidence> known = evidence();
        return StoppingRule.horizon(
                testable.stream().<@Nullable Evidence>map(known::get).toList(),
                plan.options().fdr());
    }

    Evidence evidenceOn(Pair pair) {
        return requireNonNull(evidence.get(standIn(pair, standIns)));
    }
}
