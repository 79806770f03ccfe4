package dev.crossview.view;

import java.util.List;
import java.util.stream.Stream;

/**
 * What was dropped or merged on the way from a source to a view.
 *
 * @param selfLoops rows that joined a node to itself
 * @param repeatedEdges rows that repeated an earlier edge in the same direction
 * @param reversedEdges edges that were given in both directions
 * @param weightsDropped rows whose weight, other than 0 or 1, was ignored
 * @param zeroWeightRows rows that were no edge because their weight was 0
 * @param filteredRows rows left out by a condition or a threshold
 * @param incompleteRows rows left out, on request, for a missing value
 */
public record Cleaning(
        long selfLoops,
        long repeatedEdges,
        long reversedEdges,
        long weightsDropped,
        long zeroWeightRows,
        long filteredRows,
        long incompleteRows) {
    @Internal
    public static final Cleaning NONE = new Cleaning(0, 0, 0, 0, 0, 0, 0);

    /** A phrase for each count that is not 0, such as "3 self-loops". */
    @Internal
    public List<String> describe() {
        return Stream.of(
                        Phrases.count(selfLoops, "self-loop"),
                        Phrases.count(repeatedEdges, "repeated edge"),
                        Phrases.count(reversedEdges, "reversed edge"),
                        Phrases.count(weightsDropped, "weight"),
                        Phrases.count(zeroWeightRows, "row") + " of weight 0",
                        Phrases.count(filteredRows, "row") + " filtered out",
                        Phrases.count(incompleteRows, "row") + " with a missing value")
                .filter(phrase -> !phrase.startsWith("0 "))
                .toList();
    }
}
