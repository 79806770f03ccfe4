package dev.crossview.view;

import java.math.BigDecimal;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds ids that match, or nearly, but most likely stand for other nodes than they seem to. */
@Internal
public final class IdNumbering {
    private static final Pattern WHOLE = Pattern.compile("\\d{1,18}");
    private static final Pattern SCIENTIFIC = Pattern.compile("\\d(\\.\\d{1,17})?[eE]\\+(0?\\d|1[0-7])");

    private IdNumbering() {}

    /** A warning if the first view counts from 0 and the second from 1, so that each id meets its neighbour's. */
    public static Optional<Warning> shifted(String nameA, NodeIds a, String nameB, NodeIds b) {
        if (a.indexOf("0") < 0 || b.indexOf("0") >= 0 || !areWhole(a) || !areWhole(b)) {
            return Optional.empty();
        }
        long shifted = a.asList().stream()
                .filter(id -> b.indexOf(Long.toString(Long.parseLong(id) + 1)) >= 0)
                .count();
        if (shifted <= a.intersect(b).size() || shifted < 0.98 * Math.min(a.size(), b.size())) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "IDS_SHIFTED",
                "View " + Phrases.quote(nameA) + " counts " + range(a) + " and " + Phrases.quote(nameB) + " counts "
                        + range(b)
                        + ", so the ids may be shifted by one, and every node matched with another. If so, give --shift-ids 1 after "
                        + Phrases.quote(nameA) + "."));
    }

    /** A warning if a view has a number as R or a spreadsheet rewrites it, and some view has that number in full. */
    public static Optional<Warning> scientific(String name, NodeIds ids, List<NodeIds> views) {
        for (String id : ids.asList()) {
            if (id.indexOf('+') > 0 && SCIENTIFIC.matcher(id).matches()) {
                String full = new BigDecimal(id).toPlainString();
                boolean twin = views.stream().anyMatch(view -> view.indexOf(full) >= 0);
                if (twin || views.stream().anyMatch(view -> view.indexOf(id) < 0 && areWhole(view))) {
                    return Optional.of(
                            new Warning(
                                    "SIMILAR_IDS",
                                    "View " + Phrases.quote(name) + " has the id " + Phrases.quote(id)
                                            + (twin
                                                    ? ", which looks like the node " + Phrases.quote(full)
                                                    : ", a number that has lost its last digits")
                                            + ", and was not matched. Write ids in full, as R does after options(scipen = 999)."));
                }
            }
        }
        return Optional.empty();
    }

    /** Whether the ids are 0 to one less than their number. */
    public static boolean countFromZero(NodeIds ids) {
        return IntStream.range(0, ids.size()).allMatch(number -> ids.indexOf(Integer.toString(number)) >= 0);
    }

    static boolean areWhole(NodeIds ids) {
        return ids.size() > 0 && ids.asList().stream().allMatch(WHOLE.asMatchPredicate());
    }

    private static String range(NodeIds ids) {
        LongSummaryStatistics range =
                ids.asList().stream().mapToLong(Long::parseLong).summaryStatistics();
        return range.getMin() + " to " + range.getMax();
    }
}
