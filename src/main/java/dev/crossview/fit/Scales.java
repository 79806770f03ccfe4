package dev.crossview.fit;

import dev.crossview.view.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the adaptive test knows of a view besides its {@link Fit}, on the same nodes.
 *
 * @param partitions for each scale, coarsest first, some partitions from different random starts. Each gives every
 *     node's community, numbered from 0. Empty for ready-made memberships, which have one scale: their own
 * @param generous a block model with more communities than were estimated, where those were few
 */
@Internal
public record Scales(List<List<int[]>> partitions, @Nullable Fit generous) {
    public static final List<String> NAMES = List.of("coarsest", "coarse", "medium", "fine", "finest");
    public static final Scales NONE = new Scales(List.of(), null);

    /** The partitions of some rows, in the order given.   */
    public static List<List<int[]>> select(List<List<int[]>> partitions, int[] rows) {
        return partitions.stream()
                .map(scale -> scale.stream().map(labels -> select(labels, rows)).toList())
                .toList();
    }

    private static int[] select(int[] labels, int[] rows) {
        int[] numbers = new int[labels.length];
        int[] selected = new int[rows.length];
        int count = 0;
        for (int i = 0; i < rows.length; i++) {
            if (numbers[labels[rows[i]]] == 0) {
                numbers[labels[rows[i]]] = ++count;
            }
            selected[i] = numbers[labels[rows[i]]] - 1;
        }
        return selected;
    }
}
