package dev.crossview.cli;

import dev.crossview.fit.FitOptions;
import dev.crossview.io.ReadOptions;
import dev.crossview.view.InputException;
import dev.crossview.view.Naming;
import dev.crossview.view.ViewKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Gathers the flags of {@link ViewFlags} into views. Mistakes are held back until the views are asked for. */
final class ViewList {
    private final List<Given> views = new ArrayList<>();
    private final List<String> mistakes = new ArrayList<>();

    private record Given(ViewKind kind, String file, Map<String, String> options) {}

    void start(ViewKind kind, String file) {
        views.add(new Given(kind, file, new HashMap<>()));
    }

    void set(String option, String value) {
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

    List<ViewArgument> toArguments() {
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
