package dev.crossview.screen;

import static java.util.Objects.requireNonNull;

import dev.crossview.view.Internal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A screen between its fits and its result: the evidence on each pair so far. Not thread-safe. */
@Internal
public final class Screening {
    /** The CPU time of a permutation for each node, until a pair has been prepared and has a better estimate. */
    private static final double SECONDS_PER_NODE = 1e-7;

    private final ScreenPlan plan;
    private final List<FitOutcome> fits;

    /** The pairs of views that both have a fit, in order. */
    private final Map<Pair, @Nullable Evidence> evidence = new LinkedHashMap<>();

    public Screening(ScreenPlan plan, List<FitOutcome> fits) {
        this.plan = plan;
        this.fits = List.copyOf(fits);
        for (Pair pair : plan.pairs()) {
            if (fits.get(pair.first()).failure() == null
                    && fits.get(pair.second()).failure() == null) {
                evidence.put(pair, null);
            }
        }
    }

    public ScreenPlan plan() {
        return plan;
    }

    public List<FitOutcome> fits() {
        return fits;
    }

    public void forEachKnown(BiConsumer<Pair, Evidence> action) {
        evidence.forEach((pair, known) -> {
            if (known != null) {
                action.accept(pair, known);
            }
        });
    }

    public void add(List<Piece> block, List<Evidence> runs) {
        for (int index = 0; index < block.size(); index++) {
            add(block.get(index).pair(), block.get(index).from(), runs.get(index));
        }
    }

    /** Takes the evidence of a run that starts at {@code from}. One that does not follow on what is known is dropped. */
    public void add(Pair pair, int from, Evidence run) {
        Evidence known = evidence.get(pair);
        if (known == null ? from == 0 : !known.isComplete() && known.permutations() == from) {
            evidence.replace(pair, known == null ? run : known.followedBy(run));
        }
    }

    /** Takes over what another screen, whose tests had the same options, found about the same fits. */
    public void adopt(Screening earlier) {
        Map<String, Integer> positions = new HashMap<>();
        for (int view = 0; view < earlier.fits.size(); view++) {
            positions.put(earlier.fits.get(view).key(), view);
        }
        evidence.replaceAll((pair, unknown) -> {
            int first = positions.getOrDefault(fits.get(pair.first()).key(), -1);
            int second = positions.getOrDefault(fits.get(pair.second()).key(), -1);
            Pair former = new Pair(first, second);
            Evidence found = earlier.evidence.get(former);
            return found != null ? found : earlier.evidence.get(former.reversed());
        });
    }

    /** Empty once every pair is decided. */
    public Optional<Round> nextRound(double blockSeconds, int workers) {
        int end = horizon();
        List<Round.Due> due = new ArrayList<>();
        evidence.forEach((pair, known) -> {
            if (known == null) {
                int nodes = Math.min(
                        fits.get(pair.first()).nodes(), fits.get(pair.second()).nodes());
                due.add(new Round.Due(pair, 0, 0, SECONDS_PER_NODE * nodes));
            } else if (!known.reaches(end)) {
                due.add(new Round.Due(pair, known.permutations(), known.exceeding().length, known.seconds()));
            }
        });
        return due.isEmpty()
                ? Optional.empty()
                : Optional.of(Round.of(due, end, laterSeconds(due, end), blockSeconds, workers));
    }

    /** The pairs with no exceedance, beyond those that chance leaves, will have to run until they are rejected. */
    private double laterSeconds(List<Round.Due> due, int end) {
        int done = due.stream().mapToInt(Round.Due::permutations).min().orElseThrow();
        if (done == 0) {
            return due.stream().mapToDouble(pair -> end * pair.seconds()).sum();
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
        return StoppingRule.horizon(
                new ArrayList<>(evidence.values()), plan.options().fdr());
    }

    Evidence evidenceOn(Pair pair) {
        return requireNonNull(evidence.get(pair));
    }
}
