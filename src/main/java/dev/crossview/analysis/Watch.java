package dev.crossview.analysis;

import dev.crossview.view.Internal;
import dev.crossview.view.Sketch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The p-values of a changing dataset that stay valid however often they are read. Some revisions count as looks; look
 * j of a test has the weight 20/((j + 19)(j + 20)), and its watched p-value is the least p/weight so far. The weights sum
 * to 1, so this holds under any dependence between the revisions.
 *
 * @param settings all but the data that bears on the results, at the last look
 * @param sketches the views at the last look
 * @param tests by a name that says what each tests
 */
@Internal
public record Watch(String settings, List<Sketch> sketches, Map<String, Looks> tests) {
    public static final Watch NEW = new Watch("", List.of(), Map.of());

    /** The code of the warning that a watched p-value cannot fall any further. */
    public static final String NEEDS_PERMUTATIONS = "WATCH_NEEDS_PERMUTATIONS";

    /** Half of the level is spent on this many looks. */
    private static final double HALF_SPENT = 20;

    /** Each look makes the next one wait for this much more of a view to change, which keeps a long history cheap. */
    private static final double CHANGE_PER_LOOK = 0.02;

    private static final double MAX_CHANGE = 0.3;

    /** One test's looks so far, and its watched p-value. */
    public record Looks(int count, double pValue) {
        private static final Looks NONE = new Looks(0, 1);

        /** What the next look's p-value is divided by. */
        public double nextWeight() {
            return HALF_SPENT / ((count + HALF_SPENT) * (count + HALF_SPENT + 1));
        }

        private Looks plus(double seen) {
            return new Looks(count + 1, Math.min(pValue, seen / nextWeight()));
        }
    }

    /** After a revision with these p-values, which have no say in whether it is a look. If it is none, this very watch. */
    public Watch after(String newSettings, List<Sketch> views, Map<String, Double> pValues) {
        if (newSettings.equals(settings) && pValues.keySet().equals(tests.keySet()) && !hasChangedEnough(views)) {
            return this;
        }
        Map<String, Looks> looked = new HashMap<>();
        pValues.forEach((test, seen) ->
                looked.put(test, tests.getOrDefault(test, Looks.NONE).plus(seen)));
        return new Watch(newSettings, views, looked);
    }

    private boolean hasChangedEnough(List<Sketch> views) {
        int looks = tests.values().stream().mapToInt(Looks::count).max().orElse(0);
        double enough = Math.min(MAX_CHANGE, CHANGE_PER_LOOK * looks);
        return IntStream.range(0, views.size())
                .anyMatch(view -> views.get(view).changeSince(sketches.get(view)) >= enough);
    }
}
