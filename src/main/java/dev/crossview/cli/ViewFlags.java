package dev.crossview.cli;

import dev.crossview.analysis.NamedView;
import dev.crossview.fit.FitOptions;
import dev.crossview.io.ReadOptions;
import dev.crossview.option.Option;
import dev.crossview.screen.ScreenOptions;
import dev.crossview.view.InputException;
import dev.crossview.view.Naming;
import dev.crossview.view.Settings;
import dev.crossview.view.Tidy;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The views of a command line. An option belongs to the view before it, so every flag may repeat. */
final class ViewFlags {
    /** The flags stand in the help from here on, ahead of a command's own options at -1. */
    private static final int FIRST_ORDER = -100;

    private final List<Given> views = new ArrayList<>();
    private final List<String> mistakes = new ArrayList<>();
    private final Map<String, String> formerNames = new HashMap<>();
    private int order = FIRST_ORDER;

    private record Given(ViewKind kind, String file, Map<String, String> options) {}

    /** The views in the order given, each with a distinct name. Mistakes are held back until now. */
    List<ViewArgument> views() {
        if (views.stream()
                        .filter(view -> view.file().equals(ViewArgument.STANDARD_INPUT))
                        .count()
                > 1) {
            mistakes.add("Only one view can come from standard input.");
        }
        if (!mistakes.isEmpty()) {
            throw new InputException("BAD_OPTION", mistakes.get(0));
        }
        List<String> names = ViewNames.of(
                views.stream().map(view -> argument(view, givenName(view))).toList(), Naming.CURRENT);
        return IntStream.range(0, views.size())
                .mapToObj(i -> argument(views.get(i), names.get(i)))
                .toList();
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
            add(
                    mixin,
                    Settings.spelling(kind),
                    "FILE",
                    help(kind),
                    file -> views.add(new Given(kind, file, new HashMap<>())));
        }
        add(
                mixin,
                "name",
                "NAME",
                "What results call the view (default: from its file name).",
                name -> set("name", name));
        for (List<Option<?>> options : List.of(FitOptions.declared(), ReadOptions.declared())) {
            for (Option<?> option : options) {
                add(mixin, option.name(), option.label(), option.help(), text -> set(option.name(), text));
                if (option.name().equals("header")) {
                    add(mixin, "no-header", "", "The first row is data.", text -> set("header", "false"));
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

    private void add(CommandSpec command, String name, String label, String help, Consumer<String> sink) {
        DeclaredFlags.addRepeating(command, name, label, help, order++, sink);
    }

    private void set(String option, String value) {
        if (views.isEmpty()) {
            mistakes.add("--" + option + " must come after the --network, --features or --memberships that it is for.");
            return;
        }
        Given view = views.get(views.size() - 1);
        if (view.options().containsKey(option) && !option.equals("where")) {
            mistakes.add("--" + option + " is given twice for " + view.file() + ". Put each after its own view.");
        }
        view.options().merge(option, value, (earlier, later) -> earlier + "\n" + later);
    }

    private static String givenName(Given view) {
        String name = view.options().get("name");
        return name == null ? "" : ViewNames.requireValid(name);
    }

    private static ViewArgument argument(Given view, String name) {
        Map<String, String> reading = new HashMap<>(view.options());
        reading.keySet().retainAll(ReadOptions.NAMES);
        Map<String, String> fitting = new HashMap<>(view.options());
        fitting.keySet().removeIf(option -> option.equals("name") || reading.containsKey(option));
        FitOptions fitOptions = FitOptions.defaults().with(fitting);
        fitOptions.requireSuitedTo(view.kind());
        return new ViewArgument(
                view.kind(),
                view.file(),
                name,
                view.options().containsKey("name"),
                ReadOptions.defaults().with(reading),
                fitOptions);
    }
}
