package dev.crossview.io.edges;

import dev.crossview.io.cell.Numbers;
import dev.crossview.io.reading.ReadFlags;
import dev.crossview.io.reading.Reading;
import dev.crossview.io.table.RowFilter;
import dev.crossview.view.Cleaning;
import dev.crossview.view.Network;
import dev.crossview.view.NodeIds;
import dev.crossview.view.Phrases;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a finished network and its tally show: evidence that the options leave unused, or may use wrongly. */
final class EdgeWarnings {
    /** With this share of pairs joined, communities can show only in the weights. */
    private static final double DENSE = 0.9;

    /** A list is directed if at least this share of its pairs comes both ways, and this share one way. */
    private static final double MIXED = 0.05;

    private static final int MIN_PAIRS = 10;

    private final Network network;
    private final Cleaning cleaning;
    private final EdgeTally tally;
    private final Hints hints;
    private final Reading reading;
    private final WeightRule rule;
    private final List<Warning> warnings = new ArrayList<>();

    EdgeWarnings(Network network, Cleaning cleaning, EdgeTally tally, Hints hints, Reading reading) {
        this.network = network;
        this.cleaning = cleaning;
        this.tally = tally;
        this.hints = hints;
        this.reading = reading;
        this.rule = WeightRule.of(reading);
    }

    List<Warning> all() {
        if (!rule.weighted()) {
            ofDensity();
            ofUnusedWeights();
        } else if (tally.withoutWeight > 0 && tally.given.getCount() > 0) {
            warn("MISSING_WEIGHTS", Phrases.count(tally.withoutWeight, "edge") + " had no weight, and counted as 1.");
        }
        ofDistances();
        if (tally.pastThreshold == 0 && RowFilter.isOnAnotherScale(rule.min(), tally.given.getMax())) {
            warn(
                    "THRESHOLD_UNUSED",
                    RowFilter.removedNothing("--min-weight " + Numbers.spell(rule.min()), tally.given.getMax()));
        }
        if (reading.has(ReadFlags.DIRECTED)) {
            ofOrder();
        } else if (!reading.has(ReadFlags.UNDIRECTED)) {
            ofUnusedDirection();
        }
        if (network.nodes().indexOf("-") >= 0) {
            warn(
                    "PLACEHOLDER_ID",
                    "One node is named '-', which databases write for an unknown id. Leave its rows out with --where"
                            + " 'COLUMN!=-'.");
        }
        return warnings;
    }

    private void ofDensity() {
        long size = network.nodes().size();
        long pairs = size * (size - 1) / 2;
        boolean dense = network.edgeCount() == pairs
                ? size > 2
                : pairs >= 5 * MIN_PAIRS && network.edgeCount() >= DENSE * pairs;
        if (!dense || (tally.otherThanOne == 0 && hints.unreadColumn.isEmpty())) {
            return;
        }
        String joined =
                (network.edgeCount() == pairs ? "All " : String.format(Locale.ROOT, "%,d of ", network.edgeCount()))
                        + Phrases.count(pairs, "pair")
                        + " of nodes are joined, and weights are not used, so no communities can show. ";
        String nearest =
                hints.unreadColumn.isEmpty() ? "--max-weight X" : "--where " + Phrases.quote(hints.unreadColumn + "<X");
        warn(
                "COMPLETE_NETWORK",
                joined
                        + (hints.likeDistances.isEmpty() && !rule.distances()
                                ? "Give --weighted, or keep the strong edges with --min-weight. If the values are distances,"
                                : "The values may be distances, for which --min-weight keeps the farthest pairs. If so,")
                        + " give --weighted --distances, or keep the nearest pairs with --distances " + nearest + ".");
    }

    private void ofUnusedWeights() {
        if (tally.negatives > 0 && Double.isNaN(rule.minAbsolute()) && !(rule.max() <= 0)) {
            warn(
                    "NEGATIVE_WEIGHTS",
                    Phrases.count(tally.negatives, "edge")
                            + " of negative weight counted like any other. Use the signs with"
                            + " --weighted, or leave those edges out with --min-weight 0.");
        }
        if (tally.pastThreshold > 0 || reading.option(ReadFlags.WEIGHT).equals(Optional.of(ReadFlags.NONE))) {
            return;
        }
        boolean distances = rule.distances() || !hints.likeDistances.isEmpty();
        String use = distances ? "--weighted --distances" : "--weighted";
        if (tally.least < tally.greatest) {
            warn(
                    "WEIGHTS_IGNORED",
                    "Every edge counts the same, though " + hints.weights + " run from " + Numbers.spell(tally.least)
                            + " to "
                            + Numbers.spell(tally.greatest) + ". Use them with " + use + ", or keep the "
                            + (distances
                                    ? "nearest pairs with --distances --max-weight."
                                    : "strong edges with --min-weight."));
        } else if (!hints.unreadColumn.isEmpty()) {
            warn(
                    "WEIGHTS_IGNORED",
                    "Every edge counts the same, though the numbers in column " + Phrases.quote(hints.unreadColumn)
                            + " vary. Use them with " + use + " --weight " + Phrases.quote(hints.unreadColumn) + ".");
        } else if (!hints.layersMerged && (tally.repeatsVary() || isMostlyRepeats())) {
            warn(
                    "WEIGHTS_IGNORED",
                    "The " + Phrases.count(tally.kept, "row") + " are " + Phrases.count(network.edgeCount(), "pair")
                            + ", and each pair counts once. Count the repeats with --weighted.");
        }
    }

    /** For a file whose first rows are too few of all to repeat. */
    private boolean isMostlyRepeats() {
        return !tally.wantsPairs() && tally.kept > 2L * network.edgeCount() && tally.kept % network.edgeCount() != 0;
    }

    private void ofDistances() {
        if (rule.distances() || (hints.likeDistances.isEmpty() && Double.isNaN(rule.max()))) {
            return;
        }
        String zeros = tally.zeros == 0
                ? ""
                : " " + Phrases.count(tally.zeros, "zero")
                        + " gave no edge, but a distance of 0 marks the closest pairs.";
        if (!zeros.isEmpty() || (!hints.likeDistances.isEmpty() && (rule.weighted() || !Double.isNaN(rule.min())))) {
            warn(
                    "POSSIBLE_DISTANCES",
                    "The values were read as weights, for which larger is closer, but may be distances"
                            + (hints.likeDistances.isEmpty() ? "" : ": " + hints.likeDistances) + "." + zeros
                            + " If they are, give --distances.");
        }
    }

    private void ofUnusedDirection() {
        long mutual = cleaning.reversedEdges();
        long single = network.edgeCount() - mutual;
        boolean stated = (hints.directed || tally.oneWay > 0) && single > 0;
        boolean mixed = Math.min(mutual, single) >= Math.max(MIN_PAIRS, MIXED * network.edgeCount())
                && !hints.layersMerged
                && !tally.isSortedBut(mutual);
        String advice = " Use the direction with --directed, or settle it with --undirected.";
        if (stated || mixed) {
            warn(
                    "DIRECTION_IGNORED",
                    Phrases.count(single + 2 * mutual, "directed edge") + " were read as undirected, and "
                            + String.format(Locale.ROOT, "%,d", single) + " of them have no reverse." + advice);
        } else if (rule.weighted() && single == 0 && tally.asymmetric() && !hints.layersMerged) {
            warn("DIRECTION_IGNORED", "The two directions of a pair have different weights, and were merged." + advice);
        }
    }

    /** Two views that both list the lower id first would share a direction that means nothing. */
    private void ofOrder() {
        NodeIds nodes = network.nodes();
        // As text and as numbers, in which the shorter id comes first.
        int asText = 0;
        int asNumbers = 0;
        for (int node = 0; node < nodes.size() && (asText != 3 || asNumbers != 3); node++) {
            for (int end = network.offsets()[node]; end < network.offsets()[node + 1]; end++) {
                int other = network.neighbours()[end];
                if (!Double.isNaN(network.weightAt(end))) {
                    int longer = nodes.get(other).length() - nodes.get(node).length();
                    asText |= other > node ? 1 : 2;
                    asNumbers |= (longer == 0 ? other > node : longer > 0) ? 1 : 2;
                }
            }
        }
        if ((asText != 3 || asNumbers != 3)
                && network.edgeCount() >= 2 * MIN_PAIRS
                && nodesThatSendAndReceive() >= MIN_PAIRS) {
            warn(
                    "DIRECTION_BY_ID",
                    "Every edge follows the order of the ids, as in a sorted undirected list. If that is all that the"
                            + " direction means, leave out --directed.");
        }
    }

    /** Only these show an order. Edges into a few nodes whose ids come first, or from one side to another, show none. */
    private long nodesThatSendAndReceive() {
        return IntStream.range(0, network.nodes().size())
                .filter(node -> Arrays.stream(network.weights(), network.offsets()[node], network.offsets()[node + 1])
                                .mapToObj(Double::isNaN)
                                .distinct()
                                .count()
                        == 2)
                .count();
    }

    private void warn(String code, String message) {
        warnings.add(new Warning(code, message));
    }
}
