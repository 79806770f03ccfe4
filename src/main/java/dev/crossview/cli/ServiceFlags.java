package dev.crossview.cli;

import dev.crossview.option.Option;
import dev.crossview.service.bus.ServiceSettings;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The settings of the roles. {@link ServiceSettings} declares them, and each falls back on a variable. */
final class ServiceFlags {
    private final Map<String, String> given = new HashMap<>();

    @Spec
    void declare(CommandSpec mixin) {
        DeclaredFlags.add(mixin, ServiceSettings.declared(), Set.of(ServiceSettings.INPUT_ROOT), 10, given::put);
    }

    /** {@code --max-tries} beats {@code CROSSVIEW_MAX_TRIES}, which beats the default. */
    ServiceSettings settings(Map<String, String> environment) {
        Map<String, String> all = new HashMap<>();
        for (Option<?> option : ServiceSettings.declared()) {
            String value = environment.get(
                    "CROSSVIEW_" + option.name().toUpperCase(Locale.ROOT).replace('-', '_'));
            if (value != null && !value.isBlank()) {
                all.put(option.name(), value);
            }
        }
        all.putAll(given);
        return ServiceSettings.defaults().with(all);
    }
}
