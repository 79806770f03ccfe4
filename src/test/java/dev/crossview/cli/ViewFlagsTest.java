package dev.crossview.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crossview.view.InputException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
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
            --network ../<é>&.v1.0.csv --memberships .表.csv                       | e-.v1.0 memberships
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

    private static List<ViewArgument> parse(String arguments) {
        return CommandLine.populateCommand(new ViewFlags(), arguments.split(" "))
                .views();
    }
}
