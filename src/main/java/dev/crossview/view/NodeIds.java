package dev.crossview.view;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Distinct node ids, sorted as text so that the order of lines in a file cannot matter. */
public final class NodeIds {
    private final String[] ids;
    private final boolean positional;

    private NodeIds(String[] sortedIds, boolean positional) {
        this.ids = sortedIds;
        this.positional = positional;
    }

    /** Sorts ids, refusing any that is empty or comes twice. */
    @Internal
    public static NodeIds of(Collection<String> ids) {
        String[] sorted = ids.toArray(String[]::new);
        Arrays.sort(sorted);
        if (sorted.length > 0 && sorted[0].isEmpty()) {
            throw new InputException("EMPTY_ID", "A node has an empty id.");
        }
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i].equals(sorted[i - 1])) {
                throw new InputException("DUPLICATE_ID", "The node id '" + sorted[i] + "' comes more than once.");
            }
        }
        return new NodeIds(sorted, false);
    }

    /** The same for ids as a program gives them. */
    static NodeIds tidied(Collection<String> ids) {
        return of(ids.stream().map(Tidy::id).toList());
    }

    /** The ids "1" to "count", for a source that names no nodes. */
    @Internal
    public static NodeIds positions(int count) {
        List<String> numbers =
                IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
        return new NodeIds(of(numbers).ids, true);
    }

    /** Whether these ids only number the rows of a source that had none. */
    @Internal
    public boolean positional() {
        return positional;
    }

    /** The number of nodes. */
    public int size() {
        return ids.length;
    }

    /** The id of a row, counted from 0. */
    public String get(int index) {
        return ids[index];
    }

    /** The row of an id in any of its spellings, or a negative number if there is none. */
    public int indexOf(String id) {
        return Arrays.binarySearch(ids, Tidy.id(id));
    }

    /** The ids, in their sorted order. */
    public List<String> asList() {
        return Collections.unmodifiableList(Arrays.asList(ids));
    }

    @Internal
    public NodeIds intersect(NodeIds other) {
        String[] shared = new String[Math.min(size(), other.size())];
        int count = 0;
        int j = 0;
        for (String id : ids) {
            while (j < other.size() && other.ids[j].compareTo(id) < 0) {
                j++;
            }
            if (j < other.size() && other.ids[j].equals(id)) {
                shared[count++] = id;
            }
        }
        return count == size() ? this : new NodeIds(Arrays.copyOf(shared, count), false);
    }

    /** The ids in the given rows, which must ascend. */
    @Internal
    public NodeIds select(int[] rows) {
        return rows.length == size()
                ? this
                : new NodeIds(Arrays.stream(rows).mapToObj(row -> ids[row]).toArray(String[]::new), false);
    }

    /** The row here of each id of a subset. */
    @Internal
    public int[] rowsOf(NodeIds subset) {
        int[] rows = new int[subset.size()];
        int row = 0;
        for (int i = 0; i < rows.length; i++) {
            while (row < size() && !ids[row].equals(subset.ids[i])) {
                row++;
            }
            if (row == size()) {
                throw new IllegalArgumentException("not a subset: " + subset.ids[i]);
            }
            rows[i] = row;
        }
        return rows;
    }

    @Internal
    public void addTo(ContentHash hash) {
        hash.add(size());
        for (String id : ids) {
            hash.add(id);
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof NodeIds that && positional == that.positional && Arrays.equals(ids, that.ids);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(ids);
    }
}
