package dev.crossview.cli;

import dev.crossview.option.Option;
import java.util.List;
import java.util.function.BiConsumer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command a flag for each declared option. Values stay text, which the declaration parses. */
final class DeclaredFlags {
    private DeclaredFlags() {}

    /** The flags stand in the help from {@code firstOrder} on. The sink takes the name and text of each one given. */
    static void add(CommandSpec command, List<Option<?>> options, int firstOrder, BiConsumer<String, String> sink) {
        for (int index = 0; index < options.size(); index++) {
            Option<?> option = options.get(index);
            command.addOption(OptionSpec.builder("--" + option.name())
                    .type(option.label().isEmpty() ? boolean.class : String.class)
                    .paramLabel(option.label())
                    .description(option.help())
                    .order(firstOrder + index)
                    .hasInitialValue(false)
                    .setter(new ISetter() {
                        @Override
                        public <T> T set(T value) {
                            sink.accept(option.name(), String.valueOf(value));
                            return value;
                        }
                    })
                    .build());
        }
    }
}
