package dev.crossview.report;

import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.view.Phrases;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The answer in a plain sentence, and for a pairwise analysis the matrix behind it. */
final class Headline {
    private static final int MAX_NAMED_PAIRS = 2;

    /** A matrix of more does not fit a phone, so their pairs are listed. */
    private static final int MAX_VIEWS_IN_MATRIX = 4;

    private Headline() {}

    /** The verdicts are the leading one of each set of views, and {@code shown} holds the positions of those with a section. */
    static Markup of(List<Verdict> verdicts, Set<Integer> shown, String tag) {
        List<Verdict> decided =
                verdicts.stream().filter(verdict -> verdict.withheld() == null).toList();
        Markup sentence = decided.isEmpty()
                ? Markup.of("The test gives %s", verdicts.get(0).words())
                : verdicts.size() == 1 ? single(verdicts.get(0)) : pairs(decided, verdicts.size());
        Markup headline = Markup.of("<%s>%s.</%s>\n", tag, sentence, tag);
        if (verdicts.size() == 1 && !decided.isEmpty()) {
            headline.add("<p>%s</p>\n", meaning(verdicts.get(0)));
        }
        verdicts.stream()
                .filter(verdict -> verdict.withheld() != null)
                .collect(Collectors.groupingBy(Verdict::words, TreeMap::new, Collectors.counting()))
                .forEach((words, count) -> headline.append(
                        count == verdicts.size()
                                ? new Markup()
                                : Markup.of("<p>For %s there is %s.</p>\n", Phrases.count(count, "pair"), words)));
        return verdicts.size() == 1 ? headline : headline.append(matrix(verdicts, shown));
    }

    private static Markup single(Verdict verdict) {
        return Markup.of(
                "%s communities of %s are associated%s (p&nbsp;=&nbsp;%s)",
                verdict.associated() ? "The" : "There is no evidence that the",
                names(verdict.test().views()),
                verdict.heldFixed(),
                Formats.pValue(Formats.decisiveP(verdict.test())));
    }

    private static String meaning(Verdict verdict) {
        return !verdict.associated()
                ? "That does not show them to be independent: a weak association may need more nodes, or clearer"
                        + " communities, to be seen."
                : verdict.test().views().size() == 2
                        ? "A node's community in one view says something about its community in the other."
                        : "The views are not all independent of one another. A pairwise analysis tells which pairs are linked.";
    }

    private static Markup pairs(List<Verdict> decided, int all) {
        List<Verdict> linked = decided.stream().filter(Verdict::associated).toList();
        String pairs = Phrases.count(decided.size(), "pair")
                + (decided.size() == all ? " of views" : " with a verdict")
                + Formats.heldFixed(
                        decided.get(0).inStrata(),
                        decided.stream().map(Verdict::byDegree).toList());
        if (linked.isEmpty()) {
            return Markup.of("There is no evidence of association in any of the %s", pairs);
        }
        Markup sentence = Markup.of(
                "The communities are associated in %s %s",
                linked.size() == all ? "all" : linked.size() + " of the", pairs);
        for (int i = 0; i < linked.size() && linked.size() <= MAX_NAMED_PAIRS; i++) {
            sentence.add("%s %s", i == 0 ? ":" : ";", names(linked.get(i).test().views()));
        }
        return sentence;
    }

    private static Markup matrix(List<Verdict> tests, Set<Integer> shown) {
        List<String> names =
                tests.get(0).result().views().stream().map(ViewSummary::name).toList();
        Map<List<String>, Integer> pairs = new HashMap<>();
        tests.forEach(verdict -> pairs.put(verdict.test().views(), pairs.size()));
        Markup table = Markup.of("<figure><div class='scroll'><table class='pairs'>");
        IntFunction<Markup> cell = pair -> pair < 0 ? new Markup() : link(tests.get(pair), pair, shown.contains(pair));
        if (names.size() > MAX_VIEWS_IN_MATRIX) {
            table.add("<tbody>\n");
            for (int pair = 0; pair < tests.size(); pair++) {
                table.add(
                        "<tr><th scope='row'>%s</th><td>%s</td></tr>\n",
                        String.join(" × ", tests.get(pair).test().views()), cell.apply(pair));
            }
        } else {
            table.add("<thead><tr><td></td>");
            names.stream().skip(1).forEach(name -> table.add("<th scope='col'>%s</th>", name));
            table.add("</tr></thead><tbody>\n");
            for (String row : names.subList(0, names.size() - 1)) {
                table.add("<tr><th scope='row'>%s</th>", row);
                names.stream()
                        .skip(1)
                        .forEach(column ->
                                table.add("<td>%s</td>", cell.apply(pairs.getOrDefault(List.of(row, column), -1))));
                table.add("</tr>\n");
            }
        }
        return table.add(
                "</tbody></table></div><figcaption>The p-values are adjusted over the pairs by Holm's method. Associated"
                        + " pairs, at the level %s, are shaded and bold. Each leads to its pair.</figcaption></figure>\n",
                Formats.LEVEL);
    }

    private static Markup link(Verdict verdict, int pair, boolean shown) {
        TestResult.EffectSize effect = verdict.test().effectSize();
        return Markup.of(
                "<a%s class='%s'>p = %s<small>%s</small></a>",
                shown ? Markup.of(" href='#pair-%d'", pair + 1) : new Markup(),
                verdict.associated() ? "associated" : "",
                Formats.pValue(Formats.decisiveP(verdict.test())),
                verdict.withheld() != null
                        ? "no verdict"
                        : effect == null ? "" : "effect " + Formats.decimals(effect.value(), 3));
    }

    private static Markup names(List<String> views) {
        Markup names = new Markup();
        for (int i = 0; i < views.size(); i++) {
            names.add("%s<b>%s</b>", i == 0 ? "" : i == views.size() - 1 ? " and " : ", ", views.get(i));
        }
        return names;
    }
}
