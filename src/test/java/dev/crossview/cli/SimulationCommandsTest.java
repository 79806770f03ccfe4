package dev.crossview.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.crossview.io.ReadOptions;
import dev.crossview.io.ViewReader;
import dev.crossview.simulation.Design;
import dev.crossview.simulation.SimulatedData;
import dev.crossview.simulation.Simulation;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Document;

class SimulationCommandsTest {
    private static final String SMALL = "power sbm --n 60 --k 2 --r 4 --s 0.2 --permutations 19 ";

    private record Ran(int status, String out, String err) {
        JsonNode json() throws IOException {
            assertThat(status).as(err).isZero();
            return new ObjectMapper().readTree(out);
        }
    }

    @Test
    void aScreenWarnsOfViewsThatCountFromZeroAndFromOne(@TempDir Path directory) throws IOException {
        for (int first = 0; first < 2; first++) {
            int shift = first;
            Files.write(
                    directory.resolve(first + ".csv"),
                    Stream.concat(
                                    Stream.of("id,group"),
                                    IntStream.range(0, 40).mapToObj(node -> (node + shift) + ",g" + node % 3))
                            .toList());
        }

        Ran ran = run("screen --direct --memberships", directory + "/0.csv", "--memberships", directory + "/1.csv");

        assertThat(ran.err()).contains("[IDS_SHIFTED]");
    }

    @Test
    void simulatedFilesReadBackAsTheyWereDrawn(@TempDir Path directory) {
        assertThat(run("simulate dcsbm-features --n 80 --s 0.4 --delta 0.2 --seed 5 --out", directory.toString())
                        .status())
                .isZero();
        SimulatedData sample = Simulation.of(Design.DCSBM_FEATURES)
                .withN(80)
                .withS(0.4)
                .withDelta(0.2)
                .draw(5);
        Network network =
                (Network) ViewReader.network(directory.resolve("view1.tsv")).view();
        FeatureTable features = (FeatureTable)
                ViewReader.features(directory.resolve("view2.csv")).view();
        MembershipTable labels = (MembershipTable)
                ViewReader.memberships(directory.resolve("labels2.csv")).view();
        assertThat(network.neighbours()).isEqualTo(sample.first().neighbours());
        assertThat(features.values()).isEqualTo(((FeatureTable) sample.second()).values());
        for (int node = 0; node < 80; node++) {
            assertThat(labels.label(node)).isEqualTo("c" + (sample.secondLabels()[node] + 1));
        }
    }

    @ParameterizedTest
    @EnumSource
    void helpGivesTheDefaultsOfEachDesign(Design design) {
        String defaults = Simulation.of(design).parameters().entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue().toString().replaceAll("\\.0$", ""))
                .collect(Collectors.joining(", "));
        assertThat(run("simulate --help")
                        .out()
                        .replace("\n" + " ".repeat(21), " ")
                        .lines())
                .anyMatch(line -> line.startsWith("  " + Settings.spelling(design) + " ") && line.endsWith(defaults));
    }

    @Test
    void curveRisesFromTheLevelToOne(@TempDir Path directory) throws Exception {
        Path svg = directory.resolve("curve.svg");
        JsonNode curve = run(SMALL + "--delta 1,0 --replicates 200 --json --svg", svg.toString())
                .json()
                .get("curve");
        double falsePositives = curve.at("/0/rejectionRate/P2LRT").asDouble();
        assertThat(curve.findValuesAsText("delta")).containsExactly("0.0", "1.0");
        assertThat(falsePositives).isBetween(0.005, 0.11);
        assertThat(curve.at("/0/standardError/P2LRT").asDouble())
                .isCloseTo(Math.sqrt(falsePositives * (1 - falsePositives) / 200), within(1e-12));
        assertThat(curve.at("/1/rejectionRate/G_TEST").asDouble()).isEqualTo(1);
        Document chart =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
        assertThat(chart.getElementsByTagName("circle").getLength()).isEqualTo(4);
    }

    @Test
    void realViewsAreDilutedAndTwoSeedsCompared(@TempDir Path directory) throws Exception {
        Path svg = directory.resolve("curve.svg");
        JsonNode result = run(
                        "power --network examples/advice.tsv --k 3 --network=examples/friendship.tsv --delta 0,1"
                                + " --replicates 100 --permutations 999 --second-seed 2 --json --svg",
                        svg.toString())
                .json();
        assertThat(result.at("/options/null").asText()).isEqualTo("degree");
        assertThat(result.at("/curve/0/meanK/0").asInt()).isEqualTo(3);
        assertThat(result.at("/curve/0/rejectionRate/P2LRT").asDouble()).isLessThan(0.15);
        assertThat(result.at("/curve/1/rejectionRate/P2LRT").asDouble()).isEqualTo(1);
        assertThat(result.at("/curve/1/secondSeed/differingVerdicts/P2LRT").asText())
                .isEqualTo("0.0");
        assertThat(svg).content().contains("advice × friendship");
    }

    @Test
    void aSecondSeedChangesTheAnalysesButNotTheData() throws IOException {
        String study = SMALL + "--delta 0.3 --replicates 60 --json";
        JsonNode both = run(study + " --second-seed 2").json();
        double first = both.at("/rejectionRate/P2LRT").asDouble();
        double second = both.at("/secondSeed/rejectionRate/P2LRT").asDouble();
        assertThat(both.get("rejectionRate")).isEqualTo(run(study).json().get("rejectionRate"));
        // On other data about half of the verdicts would differ.
        assertThat(both.at("/secondSeed/differingVerdicts/P2LRT").asDouble())
                .isPositive()
                .isBetween(Math.abs(first - second) - 1e-9, 0.35);
    }

    @Test
    void layersAreWrittenToOneFileAndScreened(@TempDir Path directory) throws IOException {
        String design = " layers --n 80 --k 2 --r 9 --s 0.2 --layers 5 --families 1 --family-size 3 ";
        assertThat(run("simulate" + design + "--out", directory.toString()).status())
                .isZero();
        assertThat(ViewReader.layers(directory.resolve("layers.tsv"), ReadOptions.defaults()))
                .containsOnlyKeys("layer1", "layer2", "layer3", "layer4", "layer5");
        assertThat(Files.readAllLines(directory.resolve("families.csv")))
                .filteredOn(line -> line.endsWith(",f1"))
                .hasSize(3);

        JsonNode study = run("power" + design + "--delta 0,1 --replicates 3 --method g-test --fdr 0.1 --json")
                .json();
        assertThat(study.at("/options/fdr").asText()).isEqualTo("0.1");
        assertThat(study.findValuesAsText("relatedPairs")).containsExactly("0", "3");
        assertThat(study.at("/curve/1/power/mean").asDouble()).isEqualTo(1);
    }

    @Test
    void threadsDoNotChangeAStudy() {
        String study = SMALL + "--delta 0.3 --replicates 30 --fit refined --fit-k auto --threads ";
        assertThat(run(study + 3).out())
                .contains("P2LRT", "K estimated")
                .isEqualTo(run(study + 1).out());
    }

    @Test
    void featureDesignsRunAllThreeTestsUnlessTold() throws IOException {
        String study = "power sbm-features --n 90 --s 0.1 --replicates 2 --json";
        JsonNode result = run(study).json();
        assertThat(result.get("rejectionRate").fieldNames()).toIterable().containsExactly("P2LRT", "G_TEST", "BESTEST");
        assertThat(result.at("/options/permutations").asInt()).isEqualTo(200);
        assertThat(result.at("/meanK/1").asDouble()).isEqualTo(3);
        assertThat(run(study + " --method p2lrt").json().get("rejectionRate")).hasSize(1);
    }

    @Test
    void replicatesThatCannotBeAnalysedAreCounted() throws IOException {
        Ran ran = run("power sbm --n 20 --k 2 --s 0.01 --replicates 60 --json");
        JsonNode result = ran.json();
        int failed = 0;
        for (JsonNode count : result.get("failures")) {
            failed += count.asInt();
        }
        assertThat(failed).isPositive().isEqualTo(60 - result.get("analysed").asInt());
        assertThat(ran.err()).contains("could not be analysed", "[NO_EDGES]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            power blocks                             | There is no design
            power sbm --delta 0,2                    | --delta must be from 0 to 1
            power sbm --replicates 0                 | --replicates must be from 1
            power sbm --permutations 18              | at least 19
            power sbm --fit-k many                   | a whole number or auto
            power sbm --fit-k 1001                   | --fit-k must be from 2 to 1000
            power sbm --strata batches.csv           | --strata does not apply
            power sbm --svg no/such/place.svg        | a directory that exists
            power sbm --n 20 --s 1e-9 --replicates 3 | No replicate could be analysed
            power sbm --second-seed 1                | other than --seed
            power rings --delta 0,0.5                | --delta must be 0
            power --network examples/advice.tsv      | takes two views
            power sbm --fdr 0.1                      | only to the design layers
            power layers --permutations 99           | does not apply to screens
            power layers --layers 10                 | ask for 24 layers
            simulate sbm                             | --out
            simulate sbm --n 20 --out pom.xml        | cannot make the directory
            """)
    void badUsageIsExplained(String command, String message) {
        Ran ran = run(command);
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains(message);
        assertThat(ran.out()).isEmpty();
    }

    private static Ran run(String words, String... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args =
                Stream.concat(Stream.of(words.split(" +")), Stream.of(more)).toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), args);
        return new Ran(status, out.toString(), err.toString());
    }
}
