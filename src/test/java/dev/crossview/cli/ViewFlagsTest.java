package dev.crossview.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.view.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ViewFlagsTest {
    @Test
    void givesEachOptionToTheViewBeforeIt() {
        List<ViewArgument> views = parse(
                "--network a.tsv --k 3 --where x=1 --where y>2 --no-header"
                        + " --features b.csv --standardize --k 3 --header --features c.csv --standardize --name third --header");

        assertThat(views).extracting(ViewArgument::name).containsExactly("a", "b", "third");
        assertThat(views.get(0).readOptions().asMap()).isEqualTo(Map.of("where", "x=1\ny>2", "header", "false"));
        assertThat(views.get(0).fitOptions().asMap()).isEqualTo(Map.of("k", "3"));
        assertThat(views.get(1).fitOptions().asMap()).isEqualTo(Map.of("k", "3", "standardize", "true"));
        assertThat(views.get(2).fitOptions().asMap()).isEqualTo(Map.of("standardize", "true"));
        assertThat(views.get(2).readOptions().asMap()).isEqualTo(Map.of("header", "true"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --network w.csv --where type=chemical --network w.csv --where type=gap | w-chemical w-gap
            --network x/net.tsv.gz --network y/net.tsv                             | net net-2
            --network a.tsv --network b.tsv --name A                               | a-2 A
            --network - --features /dev/fd/63                                      | network features
            --network ../<é>&.v1.0.csv --memberships .表.csv                       | é-.v1.0 表
            --network a --name חיטה --network b --name गेहूँ                        | חיטה गेहूँ
            --network w --where crop=小麦 --network w --where crop=рис             | w-小麦 w-рис
            """)
    void makesNamesSafeAndDistinct(String arguments, String names) {
        assertThat(parse(arguments)).extracting(ViewArgument::name).containsExactly(names.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --k 3 --network a                          | must come after
            --network a --k 3 --k 4                    | twice
            --network a --header --no-header           | twice
            --network a --standardize                  | does not apply
            --network a --name x --network b --name x  | Two views
            --network a --name ../x                    | --name must be
            --network - --network -                    | standard input
            --network a --where layer                  | COLUMN=VALUE
            """)
    void refusesMisuse(String arguments, String complaint) {
        assertThatThrownBy(() -> parse(arguments))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void knowsWhatEachViewWasFormerlyCalled(@TempDir Path folder) throws IOException {
        String edges = IntStream.range(0, 60)
                .mapToObj(i -> "n" + i % 30 + ",n" + (i + 1 + i / 30) % 30 + "\n")
                .collect(joining());
        Path layers = Files.writeString(
                folder.resolve("作物.csv"),
                "layer,source,target\n" + edges.replaceAll("(?m)^n", "小麦,n") + edges.replaceAll("(?m)^n", "рис,n"));
        Path whole = Files.writeString(folder.resolve("参考.csv"), "source,target\n" + edges);
        String views = "--network " + whole + " --network " + layers + " --layers";
        ViewFlags flags = CommandLine.populateCommand(new ViewFlags(), views.split(" "));

        assertThat(flags.load(1))
                .map(view -> view.name() + " " + flags.formerName(view.name()))
                .containsExactly("参考 network", "рис layer", "小麦 layer-2");
        StringWriter out = new StringWriter();
        String screen = "screen --direct --json --against layer-2 " + views;
        Main.run(new PrintWriter(out), new PrintWriter(out), screen.split(" "));
        assertThat(out.toString()).contains("\"against\":\"小麦\"");
    }

    private static List<ViewArgument> parse(String arguments) {
        return CommandLine.populateCommand(new ViewFlags(), arguments.split(" "))
                .views();
    }
}
