package dev.crossview.fit.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.crossview.fit.CovarianceModel;
import dev.crossview.fit.FitEstimate;
import dev.crossview.fit.FitOptions;
import dev.crossview.numeric.Points;
import dev.crossview.numeric.ThreadPool;
import dev.crossview.view.FeatureTable;
import dev.crossview.view.InputException;
import dev.crossview.view.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FeatureFitterTest {
    private static final FitOptions DEFAULTS = FitOptions.defaults();

    private final Random random = new Random(1);

    @Test
    void findsSeparateClustersAndTheirNumber() {
        FitEstimate estimate = fit(clusters(200, 5, 4), DEFAULTS);
        assertThat(estimate.k()).isEqualTo(4);
        assertThat(estimate.model()).isEqualTo("EII");
        assertThat(estimate.warnings()).isEmpty();
        assertRecovers(estimate, 4);
    }

    @Test
    void saysWhenKIsCapped() {
        FitEstimate estimate = fit(clusters(200, 5, 4), DEFAULTS.withMaxK(3));
        assertThat(estimate.kCapped()).isTrue();
        assertThat(codes(estimate)).containsExactly("K_CAPPED");
        assertThat(fit(clusters(200, 5, 4), DEFAULTS.withK(3)).kCapped()).isFalse();
    }

    @Test
    void findsLongThinClustersThatKMeansCutsAcross() {
        FeatureTable table = table(300, 2, (row, column) -> (column == 0 ? 30 : 0.1) * noise() + column * (row % 2));
        assertRecovers(fit(table, DEFAULTS.withModel(CovarianceModel.VVV).withK(2)), 2);
    }

    @Test
    void standardizingRescuesClustersFromAWideColumn() {
        FeatureTable table = table(200, 4, (row, column) -> column == 0 ? 1000 * noise() : 10 * (row % 2) + noise());
        assertThat(fit(table, DEFAULTS.withK(2)).warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("'x0'", "--standardize"));
        FitEstimate standardized = fit(table, DEFAULTS.withK(2).withStandardize(true));
        assertThat(standardized.warnings()).isEmpty();
        assertRecovers(standardized, 2);
    }

    @Test
    void constantColumnsAreNamedAndChangeNothing() {
        FeatureTable plain = clusters(60, 2, 2);
        FitEstimate padded = fit(table(60, 3, (row, column) -> column == 2 ? 0.1 : at(plain, row, column)), DEFAULTS);
        assertThat(padded.warnings())
                .containsExactly(new Warning("CONSTANT_COLUMNS", "Constant columns were left out: 'x2'."));
        assertThat(padded.posterior()).isEqualTo(fit(plain, DEFAULTS).posterior());
        assertRefused(table(10, 2, (row, column) -> column), DEFAULTS, "CONSTANT_FEATURES");
    }

    @Test
    void unitsOnlyShiftTheLikelihood() {
        FeatureTable table = clusters(90, 3, 3);
        double logLikelihood = fit(table, DEFAULTS).logLikelihood();
        for (double unit : new double[] {1e-300, 1e300}) {
            FitEstimate scaled = fit(table(90, 3, (row, column) -> unit * (1e6 + at(table, row, column))), DEFAULTS);
            assertThat(scaled.logLikelihood()).isCloseTo(logLikelihood - 270 * Math.log(unit), within(1e-4));
        }
    }

    @Test
    void principalComponentsMatchASingularValueDecomposition() {
        for (int n : new int[] {12, 150}) {
            Points points = ScaledFeatures.of(clusters(n, 70, 3), false, new ArrayList<>())
                    .points();
            double[] singular = SingularOps_DDRM.singularValues(DMatrixRMaj.wrap(n, 70, points.values()));
            double[] variances =
                    PrincipalComponents.of(points, 8, 1, ThreadPool.SERIAL).variances();
            assertThat(variances).hasSize(8);
            for (int i = 0; i < 8; i++) {
                assertThat(n * variances[i] / (singular[i] * singular[i])).isCloseTo(1, within(1e-5));
            }
        }
    }

    @Test
    void wideTablesNeedComponentsForFullCovariances() {
        FeatureTable table = clusters(60, 100, 2);
        FitOptions full = DEFAULTS.withModel(CovarianceModel.VVV).withK(2);
        assertRefused(table, full, "SINGULAR_MODEL");
        assertRecovers(fit(table, full.withComponents(3)), 2);
        assertThat(codes(fit(table, full.withModel(CovarianceModel.AUTO)))).containsExactly("MODELS_SKIPPED");
    }

    @Test
    void collinearColumnsMakeFullCovariancesSingular() {
        FeatureTable two = clusters(100, 2, 2);
        FeatureTable table =
                table(100, 3, (row, column) -> column < 2 ? at(two, row, column) : at(two, row, 0) - at(two, row, 1));
        FitOptions options = DEFAULTS.withK(2).withModel(CovarianceModel.EEE);
        assertThatThrownBy(() -> fit(table, options)).hasMessageContaining("EEE with K = 2");
        assertThat(fit(table, options.withModel(CovarianceModel.AUTO)).warnings())
                .anySatisfy(warning -> assertThat(warning.message()).contains("Singular", "EEE", "VVV"));
        assertThat(codes(fit(table, options.withComponents(3)))).containsExactly("FEWER_COMPONENTS");
    }

    @Test
    void oneColumnHasItsOwnModels() {
        FeatureTable table = table(200, 1, (row, column) -> row % 2 == 0 ? noise() : 100 + 10 * noise());
        assertThat(fit(table, DEFAULTS.withK(2)).model()).isEqualTo("E");
        assertThat(fit(table, DEFAULTS.withK(2).withModel(CovarianceModel.AUTO)).model())
                .isEqualTo("V");
        assertRefused(clusters(20, 2, 2), DEFAULTS.withModel(CovarianceModel.V), "BAD_OPTION");
        assertRefused(table(20, 1, (row, column) -> row % 2), DEFAULTS, "SINGULAR_MODEL");
        assertRefused(clusters(3, 1, 2), DEFAULTS.withK(3), "K_TOO_LARGE");
    }

    @ParameterizedTest
    @EnumSource(names = {"EII", "VEI", "VVE"})
    void threadsDoNotChangeABit(CovarianceModel model) {
        FeatureTable table = table(2500, 3, (row, column) -> 4 * (row % 2) + noise());
        FitOptions options = DEFAULTS.withK(2).withModel(model);
        assertThat(FeatureFitter.fit(table, options, 1, ThreadPool.of(3)).posterior())
                .isEqualTo(fit(table, options).posterior());
    }

    @Property(tries = 60, seed = "1")
    void noStepLowersTheLikelihood(@ForAll @IntRange(min = 1, max = 14) int model, @ForAll long seed) {
        Random noise = new Random(seed);
        FeatureTable table = table(80, 3, (row, column) -> (1 + (row + column) % 3) * noise.nextGaussian());
        GaussianMixture mixture = new GaussianMixture(
                ScaledFeatures.of(table, true, new ArrayList<>()).points(),
                CovarianceModel.values()[model],
                3,
                IntStream.range(0, 80).map(row -> row % 3).toArray(),
                ThreadPool.SERIAL);
        for (int step = 0; step < 15; step++) {
            double before = mixture.logLikelihood();
            mixture.run(0, 1);
            assertThat(mixture.logLikelihood()).isFinite().isGreaterThan(before - 1e-9);
        }
    }

    @Property(tries = 300, seed = "1")
    void degenerateTablesGiveProbabilitiesOrAClearError(
            @ForAll CovarianceModel model,
            @ForAll @IntRange(min = 1, max = 12) int n,
            @ForAll @IntRange(min = 1, max = 20) int width,
            @ForAll @IntRange(min = 0, max = 200) int decades,
            @ForAll long seed) {
        Random levels = new Random(seed);
        FeatureTable table = table(n, width, (row, column) -> levels.nextInt(3) * Math.pow(10, column % 2 * decades));
        try {
            FitEstimate estimate = fit(table, DEFAULTS.withModel(model).withMaxK(3));
            assertThat(estimate.logLikelihood()).isFinite();
            assertThat(Arrays.stream(estimate.posterior()).sum()).isCloseTo(n, within(1e-9));
        } catch (InputException e) {
            assertThat(e.code()).isIn("SINGULAR_MODEL", "CONSTANT_FEATURES", "K_TOO_LARGE", "BAD_OPTION");
        }
    }

    private double noise() {
        return random.nextGaussian();
    }

    /** Row i is in cluster i mod k. */
    private FeatureTable clusters(int n, int width, int k) {
        return table(n, width, (row, column) -> (column % k == row % k ? 8 : 0) + noise());
    }

    private static FeatureTable table(int n, int width, ToDoubleBiFunction<Integer, Integer> value) {
        double[][] rows = new double[n][width];
        IntStream.range(0, n).forEach(row -> Arrays.setAll(rows[row], column -> value.applyAsDouble(row, column)));
        return FeatureTable.of(
                IntStream.range(0, n).mapToObj(row -> "n" + (10_000 + row)).toList(),
                IntStream.range(0, width).mapToObj(column -> "x" + column).toList(),
                rows);
    }

    private static double at(FeatureTable table, int row, int column) {
        return table.values()[row * table.columns().size() + column];
    }

    private static FitEstimate fit(FeatureTable table, FitOptions options) {
        return FeatureFitter.fit(table, options, 1, ThreadPool.SERIAL);
    }

    private static List<String> codes(FitEstimate estimate) {
        return estimate.warnings().stream().map(Warning::code).toList();
    }

    private static void assertRefused(FeatureTable table, FitOptions options, String code) {
        assertThatThrownBy(() -> fit(table, options))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.code()).isEqualTo(code));
    }

    /** Rows share a component exactly when they are equal mod k. */
    private static void assertRecovers(FitEstimate estimate, int k) {
        double[] posterior = estimate.posterior();
        for (int row = 0; row < posterior.length / k; row++) {
            for (int first = 0; first < k; first++) {
                double together = 0;
                for (int component = 0; component < k; component++) {
                    together += posterior[row * k + component] * posterior[first * k + component];
                }
                assertThat(together).isCloseTo(row % k == first ? 1 : 0, within(0.1));
            }
        }
    }
}
