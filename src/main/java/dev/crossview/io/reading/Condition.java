package dev.crossview.io.reading;

import dev.crossview.io.cell.Numbers;
import dev.crossview.view.Settings;
import dev.crossview.view.Tidy;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One {@code --where}: a column, compared with a text by {@code =} or {@code !=}, or with a number otherwise. */
public record Condition(String column, String operator, String value) {
    private static final Pattern FORM = Pattern.compile("([^=<>]+?)(!=|<=|>=|==?|<|>)(.*)");

    static List<Condition> parseAll(String lines) {
        return Arrays.stream(lines.strip().split("\\R")).map(Condition::parse).toList();
    }

    private static Condition parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw Settings.invalid("where", text, "COLUMN=VALUE, COLUMN!=VALUE or a comparison such as score>=700");
        }
        Condition condition =
                new Condition(parts.group(1).strip(), parts.group(2).replace("==", "="), Tidy.text(parts.group(3)));
        if (condition.numeric() && Double.isNaN(Numbers.POINT.parse(condition.value))) {
            throw Settings.invalid("where", text, "a comparison with a number");
        }
        return condition;
    }

    public boolean numeric() {
        return !operator.equals("=") && !operator.equals("!=");
    }

    @Override
    public String toString() {
        return column + operator + value;
    }
}
