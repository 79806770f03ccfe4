package dev.crossview.numeric;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * All eigenpairs of a small symmetric matrix, by EJML's QR algorithm.
 *
 * @param values ascending
 * @param vectors as columns, with the row stride of the matrix
 */
public record SmallEigen(double[] values, double[] vectors) {
    /** Decomposes the leading {@code size × size} block of a row-major matrix, which is not modified. */
    public static SmallEigen of(double[] matrix, int size, int stride) {
        DMatrixRMaj dense = new DMatrixRMaj(size, size);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                dense.set(row, column, (matrix[row * stride + column] + matrix[column * stride + row]) / 2);
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(dense)) {
            throw new ArithmeticException("the QR algorithm did not converge on a matrix of size " + size);
        }
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] values = new double[size];
        double[] vectors = new double[size * stride];
        for (int column = 0; column < size; column++) {
            values[column] = eigen.getEigenvalue(order[column]).real;
            DMatrixRMaj vector = eigen.getEigenVector(order[column]);
            for (int row = 0; row < size; row++) {
                vectors[row * stride + column] = vector.get(row);
            }
        }
        return new SmallEigen(values, vectors);
    }
}
