package dev.crossview.cli;

import dev.crossview.option.Option;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.IGetter;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command a flag for each declared option. Values stay text, which the declaration parses. */
final class DeclaredFlags {
    private DeclaredFlags() {}

    /** The flags stand in the help from {@code firstOrder} on. The sink takes the name and text of each one given. */
    static void add(CommandSpec command, List<Option<?>> options, int firstOrder, BiConsumer<String, String> sink) {
        add(command, options, Set.of(), firstOrder, sink);
    }

    /** The values of a flag that is {@code repeatable} reach the sink as one text, with commas. */
    static void add(
            CommandSpec command,
            List<Option<?>> options,
            Set<Option<?>> repeatable,
            int firstOrder,
            BiConsumer<String, String> sink) {
        for (int index = 0; index < options.size(); index++) {
            Option<?> option = options.get(index);
            Class<?> single = option.label().isEmpty() ? boolean.class : String.class;
            Binding binding = new Binding(text -> sink.accept(option.name(), text), true);
            command.addOption(binding.flag(option.name(), option.label(), option.help(), firstOrder + index)
                    .type(repeatable.contains(option) ? String[].class : single)
                    .build());
        }
    }

    /** A flag whose every use reaches the sink alone. picocli lets only an array repeat, and is told that it has none yet. */
    static void addRepeating(
            CommandSpec command, String name, String label, String help, int order, Consumer<String> sink) {
        command.addOption(new Binding(sink, false)
                .flag(name, label, help, order)
                .type(label.isEmpty() ? boolean[].class : String[].class)
                .arity(label.isEmpty() ? "0" : "1")
                .build());
    }

    private static final class Binding implements IGetter, ISetter {
        private final Consumer<String> sink;
        private final boolean remembers;
        private @Nullable Object given;

        Binding(Consumer<String> sink, boolean remembers) {
            this.sink = sink;
            this.remembers = remembers;
        }

        OptionSpec.Builder flag(String name, String label, String help, int order) {
            return OptionSpec.builder("--" + name)
                    .paramLabel(label)
                    .description(help)
                    .order(order)
                    .hasInitialValue(false)
                    .getter(this)
                    .setter(this);
        }

        @Override
        @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
        public <T> @Nullable T get() {
            return (T) given;
        }

        @Override
        public <T> T set(T value) {
            given = remembers ? value : null;
            Object text = value instanceof boolean[] uses ? uses[0] : value;
            sink.accept(text instanceof String[] several ? String.join(",", several) : String.valueOf(text));
            return value;
        }
    }
}
