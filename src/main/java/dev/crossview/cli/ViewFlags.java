package dev.crossview.cli;

import dev.crossview.analysis.NamedView;
import dev.crossview.fit.FitOptions;
import dev.crossview.io.ReadOptions;
import dev.crossview.option.Option;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.view.Naming;
import dev.crossview.view.Settings;
import dev.crossview.view.Tidy;
import dev.crossview.view.ViewKind;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.IGetter;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The views of a command line. An option belongs to the view before it, so every flag may repeat. */
final class ViewFlags {
    /** The flags stand in the help from here on, ahead of a command's own options at -1. */
    private static final int FIRST_ORDER = -100;

    private final ViewList views = new ViewList();
    private final Map<String, String> formerNames = new HashMap<>();
    private int order = FIRST_ORDER;

    /** The views in the order given, each with a distinct name. */
    List<ViewArgument> views() {
        return views.toArguments();
    }

    /** Reads the views. One with {@code --layers} becomes as many as its file has layers. */
    List<NamedView> load(int threads) {
        ViewLoader loader = ViewLoader.load(views(), threads);
        Iterator<String> former = loader.names(Naming.FORMER).iterator();
        List<NamedView> loaded = loader.views();
        loaded.forEach(view -> formerNames.put(view.name(), former.next()));
        return loaded;
    }

    /** What {@link Naming#FORMER} calls a view that was loaded. */
    String formerName(String name) {
        return formerNames.getOrDefault(name, name);
    }

    /** The options, with the present name of any loaded view that they call by its former one. */
    ScreenOptions resolve(ScreenOptions options) {
        return options.naming(given -> formerNames.containsKey(Tidy.text(given))
                ? Tidy.text(given)
                : formerNames.keySet().stream()
                        .filter(name -> formerName(name).equals(given))
                        .findAny()
                        .orElse(given));
    }

    @Spec
    void declare(CommandSpec mixin) {
        for (ViewKind kind : ViewKind.values()) {
            add(mixin, Settings.spelling(kind), "FILE", help(kind), file -> views.start(kind, file));
        }
        add(
                mixin,
                "name",
                "NAME",
                "What results call the view (default: from its file name).",
                name -> views.set("name", name));
        for (List<Option<?>> options : List.of(FitOptions.declared(), ReadOptions.declared())) {
            for (Option<?> option : options) {
                add(mixin, option.name(), option.label(), option.help(), text -> views.set(option.name(), text));
                if (option.name().equals("header")) {
                    add(mixin, "no-header", "", "The first row is data.", text -> views.set("header", "false"));
                }
            }
        }
    }

    private static String help(ViewKind kind) {
        return switch (kind) {
            case NETWORK ->
                "A view: an edge list, a matrix or a graph file; - is standard input. The options below apply to"
                        + " the view before them.";
            case FEATURES -> "A view: a table of node ids and measurements.";
            case MEMBERSHIPS -> "A view: a table of node ids and either a label or probabilities.";
        };
    }

    /** picocli lets only an array repeat. It is told that it has none yet, so that each use arrives alone. */
    private void add(CommandSpec command, String name, String label, String help, Consumer<String> sink) {
        command.addOption(OptionSpec.builder("--" + name)
                .type(label.isEmpty() ? boolean[].class : String[].class)
                .arity(label.isEmpty() ? "0" : "1")
                .paramLabel(label)
                .description(help)
                .order(order++)
                .hasInitialValue(false)
                .getter(new IGetter() {
                    @Override
                    @SuppressWarnings("TypeParameterUnusedInFormals")
                    public <T> @Nullable T get() {
                        return null;
                    }
                })
                .setter(new ISetter() {
                    @Override
                    public <T> T set(T uses) {
                        sink.accept(uses instanceof String[] texts ? texts[0] : String.valueOf(((boolean[]) uses)[0]));
                        return uses;
                    }
                })
                .build());
    }
}
