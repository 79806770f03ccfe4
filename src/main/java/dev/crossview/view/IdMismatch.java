package dev.crossview.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Says why two views share few nodes. The usual reason is that they spell the same ids in two ways. */
@Internal
public final class IdMismatch {
    private static final int SAMPLES = 3;

    /** A way for spellings to differ, and how to wipe that difference out. The narrower causes come first. */
    private record Cause(String description, UnaryOperator<String> erase) {}

    private static final List<Cause> CAUSES = List.of(
            new Cause("letter case", id -> id.toLowerCase(Locale.ROOT)),
            new Cause("a trailing .0", without("\\.0+$")),
            new Cause("leading zeros", without("(?<!\\d)0+(?=\\d)")),
            new Cause("a version suffix", without("[.-]\\d{1,3}$")),
            new Cause("spaces or punctuation", without("[\\s_.'\"-]")),
            new Cause("a prefix", without("^.*[:.|/_]")));

    private IdMismatch() {}

    /** One or more whole sentences: sample ids from each view, then the likely cause. */
    public static String explain(String nameA, NodeIds a, String nameB, NodeIds b) {
        return samples(nameA, a) + "; " + samples(nameB, b) + ". " + cause(a, b);
    }

    /** The same for views, of which one may be a table that has the other's nodes as its columns. */
    public static String explain(String nameA, View a, String nameB, View b) {
        return transposed(nameA, a, nameB, b.nodes())
                .or(() -> transposed(nameB, b, nameA, a.nodes()))
                .orElseGet(() -> explain(nameA, a.nodes(), nameB, b.nodes()));
    }

    /** Says so if the ids of a view are the column names of a table. */
    private static Optional<String> transposed(String name, View view, String otherName, NodeIds other) {
        List<String> columns = view instanceof FeatureTable table
                ? table.columns()
                : view instanceof MembershipTable table ? table.communities() : List.of();
        long known =
                columns.stream().filter(column -> other.indexOf(column) >= 0).count();
        return known > view.nodes().intersect(other).size() && 2 * known > Math.min(columns.size(), other.size())
                ? Optional.of("The ids of " + Phrases.quote(otherName) + " are the column names of "
                        + Phrases.quote(name) + ". Give --transpose after " + Phrases.quote(name) + ".")
                : Optional.empty();
    }

    private static String samples(String name, NodeIds ids) {
        if (ids.size() == 0) {
            return Phrases.quote(name) + " has no nodes";
        }
        if (ids.positional()) {
            return Phrases.quote(name) + " has no ids, only the positions 1 to " + ids.size();
        }
        int count = Math.min(SAMPLES, ids.size());
        List<String> spread = IntStream.range(0, count)
                .mapToObj(i -> ids.get(i * ids.size() / count))
                .toList();
        return Phrases.quote(name) + " has ids such as " + Phrases.some(spread, count);
    }

    private static String cause(NodeIds a, NodeIds b) {
        int shared = a.intersect(b).size();
        // A few chance matches are no explanation.
        int best = Math.max(shared, Math.min(a.size(), b.size()) / 10);

        String names = IdNumbering.areWhole(a) == IdNumbering.areWhole(b)
                ? ""
                : " If the numbers stand for names, give the table of those with --node-names.";
        String explanation = "They may come from different id systems, or from the wrong columns.";
        List<Cause> causes = new ArrayList<>(CAUSES);
        causes.add(new Cause("a prefix", withoutPrefixes(commonPrefix(a), commonPrefix(b))));
        for (Cause cause : causes) {
            Map<String, String> byErased = new HashMap<>();
            a.asList().stream()
                    .filter(id -> b.indexOf(id) < 0)
                    .forEach(id -> byErased.putIfAbsent(cause.erase().apply(id), id));
            int gained = 0;
            String example = "";
            for (String id : b.asList()) {
                String twin = a.indexOf(id) < 0 ? byErased.remove(cause.erase().apply(id)) : null;
                if (twin != null && gained++ == 0) {
                    example = Phrases.quote(twin) + " and " + Phrases.quote(id);
                }
            }
            if (gained > best) {
                best = gained;
                explanation = "The likely cause is " + cause.description() + ", as in " + example + ": but for that, "
                        + Phrases.count(shared + (long) gained, "node") + " would match.";
            }
        }
        return explanation + names;
    }

    /** What every id starts with, short of any digits at its end, which belong to the ids proper. */
    private static String commonPrefix(NodeIds ids) {
        if (ids.size() == 0) {
            return "";
        }
        String first = ids.get(0);
        String last = ids.get(ids.size() - 1);
        int length = 0;
        while (length < first.length() && first.charAt(length) == last.charAt(length)) {
            length++;
        }
        while (length > 0 && Character.isDigit(first.charAt(length - 1))) {
            length--;
        }
        return first.substring(0, length);
    }

    private static UnaryOperator<String> withoutPrefixes(String a, String b) {
        String longer = a.length() > b.length() ? a : b;
        String shorter = a.length() > b.length() ? b : a;
        return id -> id.startsWith(longer)
                ? id.substring(longer.length())
                : id.substring(id.startsWith(shorter) ? shorter.length() : 0);
    }

    private static UnaryOperator<String> without(String regex) {
        Pattern pattern = Pattern.compile(regex);
        return id -> pattern.matcher(id).replaceAll("");
    }
}
