package dev.crossview.report;

import dev.crossview.analysis.Analysis;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.view.Internal;
import dev.crossview.view.Phrases;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A result as one web page that needs no network.  */
public final class HtmlReport {
    /** A section takes some 10 kB, and the pairs grow as the square of the views. */
    private static final int MAX_SECTIONS = 100;

    private HtmlReport() {}

    /** The whole document. */
    public static String render(Result result) {
        return render(result, null);
    }

    /** The same with all that needs the nodes: a search, and how the communities flow into each other. */
    public static String renderWithNodes(Analysis analysis) {
        return render(analysis.result(), new NodeTable(analysis));
    }

    static String render(Result result, @Nullable NodeTable nodes) {
        String views = result.views().stream().map(ViewSummary::name).collect(Collectors.joining(" × "));
        return Html.page(views + " · Crossview", "<p class='brand'>Crossview report</p>\n" + body(result, nodes));
    }

    /** The report alone, for a page made with {@link Html#page} that has more on it. */
    @Internal
    public static String body(Result result) {
        return body(result, null);
    }

    private static String body(Result result, @Nullable NodeTable nodes) {
        List<TestSection> sections = TestSection.allOf(Verdict.allOf(result, nodes));
        List<Verdict> leads = sections.stream().map(TestSection::lead).toList();
        Set<Integer> shown = IntStream.range(0, leads.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        pair -> leads.get(pair).test().pValue()))
                .limit(MAX_SECTIONS)
                .collect(Collectors.toCollection(TreeSet::new));
        Markup search = nodes == null ? new Markup() : NodeSearch.of(nodes);
        boolean agreement = !result.agreements().isEmpty();
        Markup page = new Markup();
        if (agreement) {
            AgreementHtml agreements = new AgreementHtml(result, leads, nodes);
            page.append(agreements.headline())
                    .append(caution(result.warnings()))
                    .append(search)
                    .append(agreements.places());
        }
        page.append(Headline.of(leads, shown, agreement ? "h2" : "h1"));
        if (shown.size() < leads.size()) {
            page.add(
                    "<p class='muted'>Only the %d pairs with the smallest p-values have a section. For so many views, try"
                            + " <code>crossview screen</code>.</p>\n",
                    shown.size());
        }
        page.append(caution(agreement ? List.of() : result.warnings()));
        for (int i : shown) {
            if (sections.size() > 1) {
                page.add(
                        "<h2 id='pair-%d'>%s</h2>\n<p class='muted'>Result: %s.</p>\n",
                        i + 1,
                        String.join(" × ", leads.get(i).test().views()),
                        leads.get(i).words());
            }
            page.append(sections.get(i).render());
        }
        page.add(
                "%s<h2>%s</h2>\n<div class='split'>\n",
                agreement ? new Markup() : search, agreement ? "The communities of the test's models" : "Communities");
        result.views().forEach(view -> page.append(communities(view)));
        page.add("</div>\n");
        return page.append(warnings(result.warnings())).append(methods(result)).toString();
    }

    private static Markup communities(ViewSummary view) {
        List<List<Object>> rows = new ArrayList<>();
        for (int community = 0; community < view.k(); community++) {
            List<String> members = view.members().get(community);
            rows.add(List.of(
                    view.communities().get(community),
                    Formats.percent(view.pi().get(community)),
                    members.isEmpty()
                            ? Markup.of("<span class='muted'>No node is most likely to be here.</span>")
                            : Markup.ids(members, members.size())));
        }
        String members = view.kind() == ViewKind.NETWORK ? "Best-connected members" : "Most certain members";
        return Markup.of(
                "<div><h3>%s</h3><p class='muted'>%s</p>%s</div>\n",
                view.name(), describe(view), Markup.table(List.of("Community", "Share", members), 1, 2, rows));
    }

    private static String describe(ViewSummary view) {
        String contents = view.edges() != null
                ? describeNetwork(view, view.edges())
                : view.columns() != null
                        ? "A table of " + Phrases.count(view.columns(), "feature") + "."
                        : "Memberships as given.";
        List<String> dropped = Formats.dropped(view);
        return contents
                + (dropped.isEmpty()
                        ? ""
                        : (view.edgeType() == null ? " Dropped: " : " Dropped or merged: ") + Formats.list(dropped)
                                + ".");
    }

    private static String describeNetwork(ViewSummary view, int pairs) {
        return view.edgeType() == null
                ? "A network with " + Phrases.count(pairs, "edge") + " among the shared nodes."
                : "A network, " + view.edgeType().describe() + ", that joins " + Phrases.count(pairs, "pair")
                        + " of the shared nodes. It was fitted by " + Formats.edgeModel(view) + ".";
    }

    static Markup caution(List<Warning> warnings) {
        return warnings.isEmpty()
                ? new Markup()
                : Markup.of(
                        "<p class='muted'>Read <a href='#warnings'>%s</a> before you rely on this.</p>\n",
                        warnings.size() == 1 ? "the warning" : "the " + warnings.size() + " warnings");
    }

    static Markup warnings(List<Warning> warnings) {
        if (warnings.isEmpty()) {
            return new Markup();
        }
        Markup list = Markup.of("<h2 id='warnings'>Warnings</h2>\n<ul class='warnings'>\n");
        warnings.forEach(warning -> list.add("<li>%s <code>%s</code></li>\n", warning.message(), warning.code()));
        return list.add("</ul>\n");
    }

    private static Markup methods(Result result) {
        List<String> inputs = result.provenance().inputs();
        List<List<Object>> rows = IntStream.range(0, inputs.size())
                .mapToObj(i -> List.<Object>of(
                        i < result.views().size() ? result.views().get(i).name() : "strata",
                        Markup.of("<code>%s</code>", inputs.get(i))))
                .toList();
        return Markup.of(
                "<h2>Methods</h2>\n<p>%s</p>\n%s",
                MethodsText.of(result), Markup.table(List.of("Input", "Hash"), 0, 0, rows));
    }
}
