package dev.crossview.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Enough tries that the JIT compiles the vector code, which must not change its bits. */
@PropertyDefaults(tries = 600)
class KernelsTest {
    @Property(seed = "1")
    void productsMatchEjmlAndEachOther(
            @ForAll @IntRange(min = 1, max = 19) int rows,
            @ForAll @IntRange(min = 1, max = 21) int depth,
            @ForAll @IntRange(min = 1, max = 33) int columns,
            @ForAll boolean transposed,
            @ForAll long seed) {
        Random random = new Random(seed);
        int width = Kernels.padded(columns);
        double[] a = random.doubles(rows * depth, -1, 1).toArray();
        double[] b = random.doubles(depth * width, -1, 1).toArray();
        Arrays.setAll(b, i -> i % width < columns ? b[i] : 0);
        double[] c = random.doubles(rows * width, -1, 1).toArray();

        double[] product = sameBits(
                c,
                (kernels, out) -> kernels.addProduct(
                        out,
                        0,
                        a,
                        0,
                        transposed ? 1 : depth,
                        transposed ? rows : 1,
                        b,
                        0,
                        rows,
                        depth,
                        columns,
                        width));

        DMatrixRMaj left = transposed
                ? CommonOps_DDRM.transpose(DMatrixRMaj.wrap(depth, rows, a), null)
                : DMatrixRMaj.wrap(rows, depth, a);
        CommonOps_DDRM.multAdd(left, DMatrixRMaj.wrap(depth, width, b), DMatrixRMaj.wrap(rows, width, c));
        assertThat(product).containsExactly(c, within(1e-12));
    }

    @Property(seed = "5", tries = 50)
    void sparseProductsMatchTheirDefinitionAndEachOther(
            @ForAll @IntRange(min = 2, max = 9) int vectors, @ForAll long seed) {
        Random random = new Random(seed);
        int width = vectors * Kernels.LANES;
        float[] values = {0.3f, -2, 7, 0.1f, 5};
        SparseMatrix matrix = new SparseMatrix(new int[] {0, 2, 2, 5}, new int[] {3, 0, 1, 3, 2}, values);
        double[] table = random.doubles(3L * width).toArray();

        double[] product =
                sameBits(new double[4 * width], (k, out) -> k.multiply(out, matrix.transposed(4), table, width, 1, 4));

        for (int column = 0; column < width; column++) {
            double last = table[2 * width + column];
            assertThat(product[column]).isZero();
            assertThat(product[width + column]).isEqualTo(7 * last);
            assertThat(product[3 * width + column]).isEqualTo(0.3f * table[column] + 0.1f * last);
        }
    }

    @Property(seed = "2")
    void groupKernelsMatchTheirDefinitionsAndEachOther(
            @ForAll @IntRange(min = 1, max = 40) int members,
            @ForAll @IntRange(min = 2, max = 9) int count,
            @ForAll @IntRange(min = 2, max = 9) int vectors,
            @ForAll long seed) {
        Random random = new Random(seed);
        int width = vectors * Kernels.LANES;
        RowGroups groups = RowGroups.byKey(random.ints(members, 0, count).toArray(), count);
        double[] table = random.doubles(members * width, 0.1, 1).toArray();
        double[] factors = random.doubles((count - 1) * width, 0.1, 1).toArray();
        int first = groups.starts()[1];

        double[] sums =
                sameBits(new double[count * width], (k, out) -> k.sumRows(out, width, table, width, groups, 1, count));
        double[] counts = IntStream.range(0, members)
                .mapToDouble(i -> i < members - first ? 1 + i % 3 : 0)
                .toArray();
        double[] weights =
                sameBits(counts, (k, out) -> k.weighRows(factors.clone(), out, table, width, groups, 1, count));
        double[] weighted =
                sameBits(factors, (k, out) -> k.weighRows(out, counts.clone(), table, width, groups, 1, count));
        assertThat(sameBits(factors, (k, out) -> k.sumScaledRows(out, table, width, groups, weights, 1, count)))
                .isEqualTo(weighted);
        double[] scaled = sameBits(
                new double[members * width],
                (k, out) -> k.scaleRows(out, table, width, groups.rows(), first, members - first, weights, 0));

        for (int group = 1; group < count; group++) {
            for (int member = groups.starts()[group]; member < groups.starts()[group + 1]; member++) {
                double dot = 0;
                for (int column = 0; column < width; column++) {
                    double value = table[groups.rows()[member] * width + column];
                    sums[group * width + column] -= value;
                    weighted[(group - 1) * width + column] -= weights[member - first] * value;
                    scaled[(member - first) * width + column] -= weights[member - first] * value;
                    dot += value * factors[(group - 1) * width + column];
                }
                weights[member - first] -= counts[member - first] / dot;
            }
        }
        for (double[] remainder : new double[][] {sums, weighted, scaled, weights}) {
            assertThat(remainder).containsExactly(new double[remainder.length], within(1e-12));
        }
    }

    @Property(seed = "6", tries = 30)
    void floatRowsMatchEachOther(@ForAll @IntRange(min = 1, max = 600) int count, @ForAll long seed) {
        Random random = new Random(seed);
        float[] table = new float[20 * Kernels.FLOAT_ROW];
        IntStream.range(0, table.length).forEach(i -> table[i] = random.nextFloat());
        char[] targets = new char[count];
        IntStream.range(0, count).forEach(i -> targets[i] = (char) random.nextInt(20));
        int[] sources = random.ints(count, 0, 20).toArray();
        float[] scalar = table.clone();
        float[] vector = table.clone();

        new ScalarKernels().addFloatRows(scalar, targets, table, sources);
        new VectorKernels().addFloatRows(vector, targets, table, sources);

        assertThat(vector).isEqualTo(scalar).isNotEqualTo(table);
    }

    private static double[] sameBits(double[] start, BiConsumer<Kernels, double[]> kernel) {
        double[] scalar = start.clone();
        double[] vector = start.clone();
        kernel.accept(new ScalarKernels(), scalar);
        kernel.accept(new VectorKernels(), vector);
        assertThat(vector).isEqualTo(scalar);
        return vector;
    }
}
