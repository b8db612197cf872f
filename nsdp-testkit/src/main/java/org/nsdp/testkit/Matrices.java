package org.nsdp.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.ops.DConvertMatrixStruct;

/** The little linear algebra that the contracts need. */
final class Matrices {
    private Matrices() {}

    static DMatrixRMaj dense(DMatrixSparseCSC sparse) {
        return DConvertMatrixStruct.convert(sparse, new DMatrixRMaj(sparse.numRows, sparse.numCols));
    }

    static DMatrixSparseCSC sparse(DMatrixRMaj dense) {
        DMatrixSparseCSC sparse = new DMatrixSparseCSC(dense.numRows, dense.numCols, dense.getNumElements());
        for (int column = 0; column < dense.numCols; column++) {
            for (int row = 0; row < dense.numRows; row++) {
                if (dense.get(row, column) != 0) {
                    sparse.nz_rows[sparse.nz_length] = row;
                    sparse.nz_values[sparse.nz_length++] = dense.get(row, column);
                }
            }
            sparse.col_idx[column + 1] = sparse.nz_length;
        }
        sparse.indicesSorted = true;
        return sparse;
    }

    static DMatrixSparseCSC sparse(double[]... rows) {
        return sparse(new DMatrixRMaj(rows));
    }

    static double[] gaussian(int size, Random random) {
        return IntStream.range(0, size).mapToDouble(i -> random.nextGaussian()).toArray();
    }

    static DMatrixRMaj gaussian(int rows, int columns, Random random) {
        return DMatrixRMaj.wrap(rows, columns, gaussian(rows * columns, random));
    }

    /** Returns a random positive semidefinite matrix of a given rank. */
    static DMatrixRMaj gram(int size, int rank, Random random) {
        return rank == 0 ? new DMatrixRMaj(size, size) : CommonOps_DDRM.multOuter(gaussian(size, rank, random), null);
    }

    static double[] times(DMatrixSparseCSC matrix, double[] vector) {
        return CommonOps_DDRM.mult(dense(matrix), new DMatrixRMaj(vector), null).data;
    }

    static double[] transposeTimes(DMatrixSparseCSC matrix, double[] vector) {
        return CommonOps_DDRM.multTransA(dense(matrix), new DMatrixRMaj(vector), null).data;
    }

    /** Returns a + weight·b. */
    static double[] plus(double[] a, double weight, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> a[i] + weight * b[i])
                .toArray();
    }

    static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    /** Returns the largest absolute entry of some vectors. */
    static double norm(double[]... vectors) {
        return Arrays.stream(vectors)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .reduce(0, Math::max);
    }

    /** Returns the least eigenvalue of sign·matrix. */
    static double leastEigenvalue(double sign, DMatrixRMaj matrix) {
        double size = CommonOps_DDRM.elementMaxAbs(matrix);
        if (size == 0) {
            return 0;
        }
        DMatrixRMaj scaled = matrix.copy();
        CommonOps_DDRM.divide(scaled, sign * size);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.numRows, false, true);
        assertTrue(eigen.decompose(scaled), "the matrix has no eigenvalues");
        return size
                * IntStream.range(0, matrix.numRows)
                        .mapToDouble(k -> eigen.getEigenvalue(k).real)
                        .min()
                        .orElseThrow();
    }
}
