package dev.crossview.analysis;

import static dev.crossview.analysis.Graphs.labels;
import static dev.crossview.analysis.Graphs.network;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.inference.Method;
import dev.crossview.view.MembershipTable;
import dev.crossview.view.Network;
import dev.crossview.view.View;
import dev.crossview.view.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The limit on cells holds only where a solver must fill them. */
class ManyLabelsTest {
    private static final Options QUICK = Options.defaults().withPermutations(19);

    private static Result run(Options options, View... views) {
        return Crossview.of(IntStream.range(0, views.length)
                        .mapToObj(index -> NamedView.of("view" + index, views[index]))
                        .toList())
                .withOptions(options)
                .run()
                .result();
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 60, 150})
    void identicalLabelsGiveNLogKOnEitherSideOfTheLimit(int k) {
        MembershipTable table = labels(3 * k, node -> node % k);

        Result result = run(QUICK.withMethods(k > 50 ? Method.P2LRT : Method.G_TEST), table, table);

        assertThat(result.tests().get(0).statistic()).isCloseTo(3 * k * Math.log(k), within(1e-6));
        assertThat(result.tests().get(0).pValue()).isEqualTo(0.05);
        assertThat(result.warnings())
                .extracting(Warning::code)
                .isEqualTo(k > 50 ? List.of("TABLE_OMITTED") : List.of());
    }

    @Test
    void moreCellsThanALongHoldsAreCounted() {
        View[] views = new View[70];
        Arrays.fill(views, labels(40, node -> node % 2));

        assertThat(run(QUICK.withMethods(Method.G_TEST), views).tests().get(0).statistic())
                .isCloseTo(69 * 40 * Math.log(2), within(1e-6));
    }

    @Test
    void methodsWithNoSolverTakeWhatTheP2lrtRefuses() {
        Network cliques = network(1400, (a, b) -> a / 700 == b / 700 && (a + b) % 50 == 1);
        MembershipTable fine = labels(1400, node -> node % 1300);

        assertThatThrownBy(() -> run(QUICK, cliques, fine)).hasMessageContaining("--method adaptive has no limit");
        assertThat(run(QUICK.withMethods(Method.G_TEST, Method.BESTEST, Method.ADAPTIVE), cliques, fine)
                        .tests())
                .hasSize(3);
    }
}
