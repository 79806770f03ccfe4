package dev.crossview.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

class EigenSolverTest {
    /** Few levels mean eigenvalues repeated more often than the block has columns. */
    @Property(tries = 60, seed = "3")
    void findsEachEigenvalueAsOftenAsItIsRepeated(
            @ForAll @IntRange(min = 1, max = 90) int size,
            @ForAll @IntRange(min = 1, max = 12) int asked,
            @ForAll @IntRange(min = 1, max = 60) int levels,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[] spectrum = random.ints(size, 0, levels)
                .mapToDouble(level -> level - 7.5)
                .sorted()
                .toArray();
        DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricWithEigenvalues(size, random, spectrum);
        int wanted = Math.min(asked, size);

        Eigenpairs pairs = EigenSolver.smallest(
                new Dense(matrix, spectrum[size - 1]),
                wanted,
                2,
                found -> found.residualsBelow(1e-7) || found.products() > 5_000,
                seed,
                ThreadPool.SERIAL);

        assertThat(pairs.values()).containsExactly(Arrays.copyOf(spectrum, wanted), within(1e-6));
        DMatrixRMaj vectors =
                CommonOps_DDRM.extract(DMatrixRMaj.wrap(size, pairs.width(), pairs.vectors()), 0, size, 0, wanted);
        assertThat(MatrixFeatures_DDRM.isIdentity(CommonOps_DDRM.multTransA(vectors, vectors, null), 1e-9))
                .isTrue();
        DMatrixRMaj scaled = CommonOps_DDRM.mult(vectors, CommonOps_DDRM.diag(pairs.values()), null);
        assertThat(CommonOps_DDRM.mult(matrix, vectors, null).data).containsExactly(scaled.data, within(1e-6));
    }

    private record Dense(DMatrixRMaj matrix, double upperBound) implements SymmetricOperator {
        @Override
        public int size() {
            return matrix.numRows;
        }

        @Override
        public void multiply(double[] block, double[] product, int width, ThreadPool pool) {
            CommonOps_DDRM.mult(
                    matrix, DMatrixRMaj.wrap(size(), width, block), DMatrixRMaj.wrap(size(), width, product));
        }
    }
}
