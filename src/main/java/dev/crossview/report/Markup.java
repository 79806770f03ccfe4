package dev.crossview.report;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** A piece of HTML. Every string put into it is escaped, so users' text can never turn into tags. */
final class Markup {
    private static final int MAX_NARROW_COLUMNS = 5;

    private final StringBuilder html = new StringBuilder();

    @FormatMethod
    static Markup of(String pattern, Object... values) {
        return new Markup().add(pattern, values);
    }

    /** Appends a pattern of tags. Among the values, only other markup and numbers go in as they are. */
    @FormatMethod
    Markup add(String pattern, Object... values) {
        Object[] safe = Arrays.stream(values)
                .map(value ->
                        value instanceof Markup || value instanceof Number ? value : Html.escape(value.toString()))
                .toArray();
        html.append(String.format(Locale.ROOT, pattern, safe));
        return this;
    }

    Markup append(Markup other) {
        html.append(other.html);
        return this;
    }

    /** One of the project's own scripts. */
    static Markup script(String source) {
        Markup script = new Markup();
        script.html.append("<script type='module'>").append(source).append("</script>\n");
        return script;
    }

    static Markup tile(String name, String value, String remark) {
        return of("<div><dt>%s</dt><dd>%s<small>%s</small></dd></div>\n", name, value, remark);
    }

    /** Some of {@code total} ids or names. */
    static Markup ids(List<String> shown, int total) {
        Markup ids = of("<div class='ids'>");
        shown.forEach(id -> ids.add("<bdi>%s</bdi> ", id));
        if (total > shown.size()) {
            ids.add("<span class='muted'>and %,d more</span>", total - shown.size());
        }
        return ids.add("</div>");
    }

    /** A table whose columns from {@code firstNumber} up to {@code endOfNumbers} are aligned right. */
    static Markup table(List<String> headings, int firstNumber, int endOfNumbers, List<? extends List<?>> rows) {
        return table(headings, firstNumber, endOfNumbers, rows, headings.size() > MAX_NARROW_COLUMNS);
    }

    /** On a narrow screen the rows of a wide table wrap, and each figure takes its heading along. */
    static Markup wideTable(List<String> headings, int firstNumber, int endOfNumbers, List<? extends List<?>> rows) {
        return table(headings, firstNumber, endOfNumbers, rows, true);
    }

    private static Markup table(
            List<String> headings, int firstNumber, int endOfNumbers, List<? extends List<?>> rows, boolean wide) {
        IntFunction<Markup> alignment =
                column -> column >= firstNumber && column < endOfNumbers ? of(" class='number'") : new Markup();

        Markup table = of("<div class='scroll'><table%s><thead><tr>", wide ? of(" class='wide'") : new Markup());
        for (int column = 0; column < headings.size(); column++) {
            table.add("<th scope='col'%s>%s</th>", alignment.apply(column), headings.get(column));
        }
        table.add("</tr></thead><tbody>\n");
        for (List<?> row : rows) {
            table.add("<tr>");
            for (int column = 0; column < row.size(); column++) {
                Markup label = wide && column >= firstNumber && column < endOfNumbers
                        ? of(" data-label='%s'", headings.get(column))
                        : new Markup();
                table.add("<td%s%s>%s</td>", alignment.apply(column), label, row.get(column));
            }
            table.add("</tr>\n");
        }
        return table.add("</tbody></table></div>\n");
    }

    @Override
    public String toString() {
        return html.toString();
    }
}
