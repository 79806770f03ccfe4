package dev.crossview.report;

import dev.crossview.analysis.Resolution;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.ViewSummary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The answer in a plain sentence, and for a pairwise analysis the matrix behind it. */
final class Verdict {
    private static final int MAX_NAMED_PAIRS = 2;

    private Verdict() {}

    /** The tests are the leading one of each set of views, and {@code shown} holds the positions of those with a section. */
    static Markup of(Result result, List<TestResult> tests, Set<Integer> shown) {
        Optional<String> undecided = Resolution.whyUndecided(result);
        if (undecided.isPresent() && tests.stream().noneMatch(Formats::isSignificant)) {
            Markup none = Markup.of("<h1>The test gives no verdict, as %s.</h1>\n", undecided.get());
            return tests.size() == 1 ? none : none.append(matrix(result, tests, shown));
        }
        return tests.size() == 1 ? single(tests.get(0)) : pairs(tests).append(matrix(result, tests, shown));
    }

    private static Markup single(TestResult test) {
        String p = Formats.pValue(Formats.decisiveP(test));
        if (!Formats.isSignificant(test)) {
            return Markup.of(
                    "<h1>There is no evidence that the communities of %s are associated (p&nbsp;=&nbsp;%s).</h1>\n"
                            + "<p>That does not show them to be independent: a weak association may need more nodes, or"
                            + " clearer communities, to be seen.</p>\n",
                    names(test.views()), p);
        }
        return Markup.of(
                "<h1>The communities of %s are associated (p&nbsp;=&nbsp;%s).</h1>\n<p>%s</p>\n",
                names(test.views()),
                p,
                test.views().size() == 2
                        ? "A node's community in one view says something about its community in the other."
                        : "The views are not all independent of one another. A pairwise analysis tells which pairs are linked.");
    }

    private static Markup pairs(List<TestResult> tests) {
        List<TestResult> linked = tests.stream().filter(Formats::isSignificant).toList();
        if (linked.isEmpty()) {
            return Markup.of(
                    "<h1>There is no evidence of association in any of the %d pairs of views.</h1>\n", tests.size());
        }
        if (linked.size() == tests.size()) {
            return Markup.of("<h1>The communities are associated in all %d pairs of views.</h1>\n", tests.size());
        }
        Markup sentence = Markup.of(
                "<h1>The communities are associated in %d of the %d pairs of views", linked.size(), tests.size());
        for (int i = 0; i < linked.size() && linked.size() <= MAX_NAMED_PAIRS; i++) {
            sentence.add("%s %s", i == 0 ? ":" : ";", names(linked.get(i).views()));
        }
        return sentence.add(".</h1>\n");
    }

    private static Markup matrix(Result result, List<TestResult> tests, Set<Integer> shown) {
        List<String> names = result.views().stream().map(ViewSummary::name).toList();
        Map<List<String>, Integer> pairs = new HashMap<>();
        tests.forEach(test -> pairs.put(test.views(), pairs.size()));
        Markup table = Markup.of("<figure><div class='scroll'><table class='pairs'><thead><tr><td></td>");
        names.stream().skip(1).forEach(name -> table.add("<th scope='col'>%s</th>", name));
        table.add("</tr></thead><tbody>\n");
        for (String row : names.subList(0, names.size() - 1)) {
            table.add("<tr><th scope='row'>%s</th>", row);
            for (String column : names.subList(1, names.size())) {
                int pair = pairs.getOrDefault(List.of(row, column), -1);
                table.add("<td>%s</td>", pair < 0 ? new Markup() : link(tests.get(pair), pair, shown.contains(pair)));
            }
            table.add("</tr>\n");
        }
        return table.add(
                "</tbody></table></div><figcaption>The p-values are adjusted over the pairs by Holm's method. Those at or"
                        + " below %s are shaded and bold. Each leads to its pair.</figcaption></figure>\n",
                Formats.LEVEL);
    }

    private static Markup link(TestResult test, int pair, boolean shown) {
        TestResult.EffectSize effect = test.effectSize();
        return Markup.of(
                "<a%s class='%s'>p = %s<small>%s</small></a>",
                shown ? Markup.of(" href='#pair-%d'", pair + 1) : new Markup(),
                Formats.isSignificant(test) ? "associated" : "",
                Formats.pValue(Formats.decisiveP(test)),
                effect == null ? "" : "effect " + Formats.decimals(effect.value(), 3));
    }

    private static Markup names(List<String> views) {
        Markup names = new Markup();
        for (int i = 0; i < views.size(); i++) {
            names.add("%s<b>%s</b>", i == 0 ? "" : i == views.size() - 1 ? " and " : ", ", views.get(i));
        }
        return names;
    }
}
