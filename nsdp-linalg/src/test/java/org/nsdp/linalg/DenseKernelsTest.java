package org.nsdp.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds both the OpenBLAS and the Java kernels against EJML. */
class DenseKernelsTest {
    static IntStream orders() {
        return IntStream.concat(IntStream.rangeClosed(1, 9), IntStream.of(31, 75, 129, 161, 290));
    }

    private static List<DenseKernels> kernels() {
        DenseKernels threaded = new DenseKernels();
        threaded.setThreads(3);
        return List.of(threaded, new DenseKernels(false));
    }

    private static DMatrixRMaj random(int rows, int columns, long seed) {
        return RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, new Random(seed));
    }

    private static DMatrixRMaj definite(int order) {
        DMatrixRMaj root = random(order, order, order);
        DMatrixRMaj matrix = CommonOps_DDRM.identity(order);
        CommonOps_DDRM.multAddTransA(root, root, matrix);
        return matrix;
    }

    private static DMatrixRMaj transposed(DMatrixRMaj matrix) {
        return CommonOps_DDRM.transpose(matrix, null);
    }

    @ParameterizedTest
    @MethodSource("orders")
    void productsAgreeWithEjml(int rows) {
        DMatrixRMaj a = random(rows, rows + 3, 1);
        DMatrixRMaj b = random(rows + 3, rows / 2 + 1, 2);
        double[] expected = CommonOps_DDRM.mult(a, b, null).data;
        for (DenseKernels kernels : kernels()) {
            double[][] c = new double[3][expected.length];
            kernels.multiply(rows, b.numCols, b.numRows, a.data, b.data, c[0]);
            kernels.multiplyTransposedLeft(rows, b.numCols, b.numRows, transposed(a).data, b.data, c[1]);
            kernels.multiplyTransposedRight(rows, b.numCols, b.numRows, a.data, transposed(b).data, c[2]);
            for (double[] product : c) {
                assertArrayEquals(expected, product, 1e-12);
            }
            DMatrixRMaj gram = definite(a.numCols);
            double[] sum = gram.data.clone();
            kernels.addGram(rows, a.numCols, a.data, sum);
            DenseKernels.mirrorUpper(a.numCols, sum);
            CommonOps_DDRM.multAddTransA(a, a, gram);
            assertArrayEquals(gram.data, sum, 1e-11);
        }
    }

    @ParameterizedTest
    @MethodSource("orders")
    void choleskySolvesAndInvertsAsEjmlDoes(int order) {
        DMatrixRMaj a = definite(order);
        DMatrixRMaj inverse = a.copy();
        assertTrue(CommonOps_DDRM.invert(inverse));
        DMatrixRMaj b = random(order, 1, 3);
        DMatrixRMaj u = Dense.cholesky(a).orElseThrow();
        assertArrayEquals(CommonOps_DDRM.mult(inverse, b, null).data, Dense.solveCholesky(u, b.data), 1e-11);
        for (DenseKernels kernels : kernels()) {
            double[] factor = a.data.clone();
            assertTrue(kernels.cholesky(order, factor));
            double[] actual = new double[order * order];
            kernels.invertFromCholesky(order, factor, actual);
            assertArrayEquals(inverse.data, actual, 1e-11);
            double[] solved = a.data.clone();
            kernels.solveUpperTransposed(order, factor, order, solved);
            assertArrayEquals(u.data, solved, 1e-11);
        }
    }

    @ParameterizedTest
    @MethodSource("orders")
    void aBadPivotIsReportedOrDropped(int order) {
        DMatrixRMaj a = definite(order);
        a.set(order / 2, order / 2, -1);
        for (DenseKernels kernels : kernels()) {
            assertFalse(kernels.cholesky(order, a.data.clone()));
            double[] factor = a.data.clone();
            assertEquals(1, kernels.choleskyDropping(order, factor, new double[order]));
            double[] x = Dense.solveCholesky(DMatrixRMaj.wrap(order, order, factor), random(order, 1, 4).data);
            assertEquals(0, x[order / 2], 1e-100);
        }
    }

    @ParameterizedTest
    @MethodSource("orders")
    void eigenvaluesAgreeWithEjml(int order) {
        DMatrixRMaj a = RandomMatrices_DDRM.symmetric(order, -1, 1, new Random(order));
        var reference = DecompositionFactory_DDRM.eig(order, false, true);
        assertTrue(reference.decompose(a.copy()));
        double[] expected = IntStream.range(0, order)
                .mapToDouble(i -> reference.getEigenvalue(i).real)
                .sorted()
                .toArray();
        assertArrayEquals(expected, SymmetricEigen.eigenvalues(a), 1e-11);
        assertEquals(expected[0], new DenseKernels().leastEigenvalue(order, a.data.clone()), 1e-8);
        assertArrayEquals(a.data, SymmetricEigen.of(a).map(value -> value).data, 1e-11);
        for (DenseKernels kernels : kernels()) {
            DMatrixRMaj rows = a.copy();
            double[] values = new double[order];
            kernels.eigen(order, rows.data, values, true);
            assertArrayEquals(expected, values, 1e-11);
            assertTrue(MatrixFeatures_DDRM.isOrthogonal(rows, 1e-11));
            DMatrixRMaj diagonal = Dense.multiplyTransposedRight(Dense.multiply(rows, a), rows);
            assertArrayEquals(CommonOps_DDRM.diag(values).data, diagonal.data, 1e-11);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, 1e-20, 1, 1e300})
    void theAllOnesMatrixHasItsEigenvaluesAtAnyScale(double entry) {
        for (int order = 1; order < 40; order++) {
            DMatrixRMaj a = new DMatrixRMaj(order, order);
            a.fill(entry);
            double[] expected = new double[order];
            expected[order - 1] = order * entry;
            assertArrayEquals(expected, SymmetricEigen.of(a).values(), 1e-13 * entry);
            assertTrue(MatrixFeatures_DDRM.isOrthogonal(SymmetricEigen.of(a).vectors(), 1e-13));
        }
    }

    @Test
    void anInfiniteEntryGivesNaN() {
        assertEquals(Double.NaN, SymmetricEigen.largest(CommonOps_DDRM.diag(1, Double.POSITIVE_INFINITY, 2)));
    }

    @Test
    void theFactorDoesNotDependOnTheThreads() {
        double[] alone = definite(450).data;
        double[] together = alone.clone();
        assertTrue(new DenseKernels().cholesky(450, alone));
        assertTrue(kernels().get(0).cholesky(450, together));
        assertArrayEquals(alone, together);
    }

    @Test
    void aFailedTaskReachesTheCaller() {
        assertThrows(
                IllegalStateException.class,
                () -> Parallel.run(2, 8, (index, worker) -> {
                    throw new IllegalStateException();
                }));
    }
}
