package org.nsdp.hessian;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.linalg.internal.SparseMatrices;
import org.nsdp.linalg.internal.Vectors;

/** Small operations on symmetric sparse matrices with both triangles stored. */
final class Sparse {
    private Sparse() {}

    /** Returns DAD for the diagonal D, with its entries in an array that may be A's own. */
    static DMatrixSparseCSC congruent(DMatrixSparseCSC matrix, double[] diagonal, double[] values) {
        for (int column = 0; column < matrix.numCols; column++) {
            for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
                values[k] = matrix.nz_values[k] * (diagonal[matrix.nz_rows[k]] * diagonal[column]);
            }
        }
        return SparseMatrices.withValues(matrix, values);
    }

    /** Returns the size of the largest entry. */
    static double largest(DMatrixSparseCSC matrix) {
        return Vectors.maxAbs(matrix.nz_values, 0, matrix.nz_length);
    }

    /** Divides a matrix by its largest entry, and returns that entry's size. */
    static double normalize(DMatrixSparseCSC matrix) {
        double largest = largest(matrix);
        for (int k = 0; largest > 0 && k < matrix.nz_length; k++) {
            matrix.nz_values[k] /= largest;
        }
        return largest;
    }

    /** Returns a zero matrix with every entry stored. */
    static DMatrixSparseCSC full(int order) {
        ProblemTooLargeException.requireMemory("a dense Hessian of order " + order, 60.0 * order * order);
        DMatrixSparseCSC full = new DMatrixSparseCSC(order, order, Math.multiplyExact(order, order));
        Arrays.setAll(full.col_idx, column -> column * order);
        for (int row = 0; row < order; row++) {
            full.nz_rows[row] = row;
        }
        for (int column = 1; column < order; column++) {
            System.arraycopy(full.nz_rows, 0, full.nz_rows, column * order, order);
        }
        full.nz_length = order * order;
        full.indicesSorted = true;
        return full;
    }
}
