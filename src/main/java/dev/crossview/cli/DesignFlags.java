package dev.crossview.cli;

import dev.crossview.option.Option;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.Parameter;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.InputException;
import dev.crossview.view.Settings;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A simulation design and its parameters, but for Δ, of which 'power' takes several. */
final class DesignFlags {
    private static final int HELP_WIDTH = 110;

    private final Map<Parameter, String> given = new EnumMap<>(Parameter.class);

    @Parameters(paramLabel = "DESIGN", description = "One of the designs below.")
    private String design = "";

    @Spec
    void declare(CommandSpec mixin) {
        List<Option<?>> options = Arrays.stream(Parameter.values())
                .filter(parameter -> parameter != Parameter.DELTA)
                .<Option<?>>map(Parameter::option)
                .toList();
        DeclaredFlags.add(mixin, options, 0, (name, text) -> given.put(Parameter.named(name), text));
        mixin.usageMessage()
                .footer(Arrays.stream(Design.values())
                        .map(DesignFlags::describe)
                        .collect(Collectors.joining("\n", "\nDesigns, with their defaults:\n", "")));
    }

    private static String describe(Design design) {
        String start = String.format("  %-19s%-35s ", Settings.spelling(design), design.summary());
        boolean fits = start.length() + design.defaults().length() < HELP_WIDTH;
        return (fits ? start : start.stripTrailing() + "\n" + " ".repeat(21)) + design.defaults();
    }

    Simulation simulation() {
        Simulation simulation = Simulation.of(design());
        for (Map.Entry<Parameter, String> parameter : given.entrySet()) {
            simulation = simulation.with(parameter.getKey(), parameter.getValue());
        }
        return simulation;
    }

    private Design design() {
        try {
            return Settings.choice("design", design, Design.class);
        } catch (InputException e) {
            String names =
                    Arrays.stream(Design.values()).map(Settings::spelling).collect(Collectors.joining(", "));
            throw new InputException(e.code(), "There is no design '" + design + "'. Choose from " + names + ".", e);
        }
    }
}
