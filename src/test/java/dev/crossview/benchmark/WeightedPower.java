package dev.crossview.benchmark;

import dev.crossview.analysis.Options;
import dev.crossview.fit.FitOptions;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.power.PowerPoint;
import dev.crossview.power.PowerStudy;
import dev.crossview.power.SimulatedViews;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.Parameter;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.Settings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Many runs of {@code power DESIGN --fit-k auto --method p2lrt --permutations 99} in one JVM, which warms up once. Each
 * argument is a design and more flags, such as {@code counts,replicates=200,plain=true,null=degree}.
 */
final class WeightedPower {
    private WeightedPower() {}

    public static void main(String[] arguments) {
        for (String argument : arguments) {
            String[] words = argument.split(",", -1);
            Map<String, String> flags = new HashMap<>(Map.of("permutations", "99"));
            Arrays.stream(words, 1, words.length)
                    .map(word -> word.split("=", 2))
                    .forEach(flag -> flags.put(flag[0], flag[1].replace('+', ',')));
            Simulation simulation = Simulation.of(Settings.choice("design", words[0], Design.class));
            for (Parameter parameter : Parameter.values()) {
                String value = flags.remove(parameter.option().name());
                simulation = value == null ? simulation : simulation.with(parameter, value);
            }
            int replicates = Integer.parseInt(flags.remove("replicates"));
            SimulatedViews pairs =
                    new SimulatedViews(simulation, FitOptions.defaults(), Boolean.parseBoolean(flags.remove("plain")));
            PowerPoint point = new PowerStudy(Options.defaults().with(flags), replicates, null)
                    .run(pairs, simulation.delta(), ThreadPool.allCores(), () -> {});
            System.out.println(argument + "  " + point.rejectionRate() + "  K " + point.meanK() + "  "
                    + point.warnings() + "  " + point.failures());
        }
    }
}
