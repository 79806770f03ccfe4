package dev.crossview.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the usual names of columns say about them. Letter case and punctuation never matter. */
public final class ColumnNames {
    private static final Pattern WORD_BREAK =
            Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");

    private static final Set<String> NODES = setOf(
            "id ids node nodes nodeid vertex name actor gene protein symbol orf uniprot ensembl entrez interactor",
            "sample subject user person author item entity accession barcode cell probe neuron var col column");
    private static final Set<String> WEIGHTS = setOf(
            "weight weights w score combinedscore confidence confidencevalues strength value count synapses",
            "similarity correlation frequency freq");
    private static final Set<String> LAYERS =
            setOf("layer layerid type kind relation relationship interaction edgetype");
    private static final Set<String> LABELS =
            setOf("label community cluster group class category module block membership stratum batch site");
    private static final Set<String> NOT_WEIGHTS =
            setOf("id key index time timestamp t date year start end sign distance dist p pvalue label pmid pubmed");
    private static final Set<String> DISTANCES = setOf("distance distances dist dissimilarity");
    private static final Set<String> ONE_WAY =
            setOf("pre origin sender ego parent citing regulator tf exporter follower caller");
    private static final Set<String> PEOPLE = setOf("user person author actor customer member student director");
    private static final Set<String> THINGS = setOf("item movie film event paper product club board course book");

    /** A word in the name of an edge's first end, and those that can take its place in the name of the second. */
    private static final Map<String, Set<String>> PARTNERS = Map.ofEntries(
            Map.entry("source", setOf("target destination")),
            Map.entry("src", setOf("dst dest tgt trg")),
            Map.entry("from", setOf("to")),
            Map.entry("pre", setOf("post")),
            Map.entry("origin", setOf("destination")),
            Map.entry("sender", setOf("receiver recipient")),
            Map.entry("ego", setOf("alter")),
            Map.entry("head", setOf("tail")),
            Map.entry("bait", setOf("prey")),
            Map.entry("parent", setOf("child")),
            Map.entry("citing", setOf("cited")),
            Map.entry("regulator", setOf("target")),
            Map.entry("exporter", setOf("importer")),
            Map.entry("follower", setOf("followee followed")),
            Map.entry("caller", setOf("callee")),
            Map.entry("tf", setOf("target")));

    private static final Set<String> FAMILIAR = Stream.concat(
                    Stream.of(NODES, WEIGHTS, LAYERS, LABELS, PARTNERS.keySet()), PARTNERS.values().stream())
            .flatMap(Set::stream)
            .filter(word -> word.length() > 1)
            .collect(Collectors.toSet());

    private static final Pattern DEFAULT_NAME = Pattern.compile("[VX]\\d+");
    private static final Pattern NUMBERED_END = Pattern.compile("(.+?)([a1])");

    private ColumnNames() {}

    /** Whether a cell has a word that is common in headers. */
    public static boolean isFamiliar(String cell) {
        return DEFAULT_NAME.matcher(cell).matches()
                || isNodeName(cell)
                || words(cell).stream().anyMatch(FAMILIAR::contains);
    }

    /** Whether a cell has nothing but such words, and perhaps a letter or digit that tells it from its neighbour. */
    static boolean isWhollyFamiliar(String cell) {
        return words(cell).stream().allMatch(word -> word.length() == 1 || FAMILIAR.contains(word));
    }

    /** Whether a name says outright that its column holds ids. */
    public static boolean isId(String name) {
        String key = key(name);
        return key.matches("node|vertex|id")
                || (key.endsWith("id") && (isNodeName(name) || NODES.contains(key.substring(0, key.length() - 2))));
    }

    /** Whether a name is that of a kind of node, such as "gene". */
    public static boolean isNodeKind(String name) {
        return NODES.contains(key(name))
                || (NODES.containsAll(words(name)) && !key(name).isEmpty());
    }

    /** Whether a name is one that R or pandas gives to the row names that they write. */
    public static boolean isIndex(String name) {
        return name.matches("|Unnamed: 0(\\.\\d+)?|\\.\\.\\.1|X|index|__index_level_0__");
    }

    public static boolean isWeight(String name) {
        return WEIGHTS.contains(key(name)) || key(name).matches("edge(weight|score)");
    }

    public static boolean mayBeWeight(String name) {
        return !isLayer(name) && words(name).stream().noneMatch(NOT_WEIGHTS::contains);
    }

    public static boolean isLayer(String name) {
        return LAYERS.contains(key(name))
                || key(name).matches("(interaction|relation|link|synapse|experimentalsystem)type|layer(name|label)");
    }

    public static boolean isLabel(String name) {
        return LABELS.contains(key(name));
    }

    public static boolean isDistance(String name) {
        return words(name).stream().anyMatch(DISTANCES::contains);
    }

    public static boolean hasWord(String name, String word) {
        return words(name).contains(word);
    }

    /** Whether the names of two ends say that an edge has a direction. Source and target are too common to say so. */
    public static boolean areOneWay(String source, String target) {
        return words(source).stream().anyMatch(ONE_WAY::contains)
                && endpoints(List.of(source, target)).isPresent();
    }

    /** Whether one name is that of a kind of people, and the other that of things which people have or attend. */
    public static boolean areTwoModes(String first, String second) {
        BiPredicate<String, String> test = (a, b) -> words(a).stream().anyMatch(PEOPLE::contains)
                && words(b).stream().anyMatch(THINGS::contains);
        return test.test(first, second) != test.test(second, first);
    }

    /** The first two columns whose names make a pair, such as source and target, or Uniprot_A and Uniprot_B. */
    public static Optional<int[]> endpoints(List<String> names) {
        return endpointPairs(names).stream().findFirst();
    }

    /** All such pairs, but for those of layers. */
    public static List<int[]> endpointPairs(List<String> names) {
        Map<String, Integer> columns = new HashMap<>();
        for (int column = 0; column < names.size(); column++) {
            columns.putIfAbsent(key(names.get(column)), column);
        }
        // BioGRID has several pairs, and only its symbols are both complete and known elsewhere.
        Stream<Integer> symbols = Stream.of("officialsymbolinteractora", "officialsymbola")
                .flatMap(key -> Stream.ofNullable(columns.get(key)));
        return Stream.concat(symbols, IntStream.range(0, names.size()).boxed())
                .filter(first -> !hasWord(names.get(first), "layer"))
                .flatMap(first -> partners(names.get(first)).stream()
                        .flatMap(key -> Stream.ofNullable(columns.get(key)))
                        .map(second -> new int[] {first, second}))
                .toList();
    }

    private static List<String> partners(String name) {
        List<String> keys = new ArrayList<>();
        List<String> words = words(name);
        for (int i = 0; i < words.size(); i++) {
            for (String other : PARTNERS.getOrDefault(words.get(i), Set.of())) {
                List<String> changed = new ArrayList<>(words);
                changed.set(i, other);
                keys.add(String.join("", changed));
            }
        }
        Matcher numbered = NUMBERED_END.matcher(key(name));
        if (numbered.matches() && isNodeName(name)) {
            keys.add(numbered.group(1) + (numbered.group(2).equals("a") ? "b" : "2"));
        }
        return keys;
    }

    private static boolean isNodeName(String name) {
        String key = key(name);
        return words(name).stream().anyMatch(NODES::contains)
                || (key.matches(".+[ab]") && NODES.contains(key.substring(0, key.length() - 1)));
    }

    private static String key(String name) {
        return String.join("", words(name));
    }

    private static List<String> words(String name) {
        return WORD_BREAK
                .splitAsStream(name.substring(0, Math.min(100, name.length())))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    private static Set<String> setOf(String... words) {
        return new TreeSet<>(List.of(String.join(" ", words).split(" ")));
    }

    /** Whether a column is one that a tool adds beside the data, such as mothur's cutoff and its count of columns. */
    public static boolean isBookkeeping(List<String> names, int column) {
        return names.get(column).equals(Table.POSITIONS)
                || ((column == 0 || column == 2)
                        && names.size() > 3
                        && names.get(0).equals("label")
                        && names.get(1).equals("Group")
                        && names.get(2).startsWith("num"));
    }
}
