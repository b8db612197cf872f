package org.nsdp.hessian;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.linalg.internal.Vectors;

/** Small operations on symmetric sparse matrices with both triangles stored. */
final class Sparse {
    private Sparse() {}

    /** Returns a matrix that shares the pattern of another. */
    static DMatrixSparseCSC withValues(DMatrixSparseCSC pattern, double[] values) {
        DMatrixSparseCSC matrix = pattern.createLike();
        matrix.col_idx = pattern.col_idx;
        matrix.nz_rows = pattern.nz_rows;
        matrix.nz_values = values;
        matrix.nz_length = pattern.nz_length;
        matrix.indicesSorted = true;
        return matrix;
    }

    /** Returns DAD for the diagonal D, with its entries in an array that may be A's own. */
    static DMatrixSparseCSC congruent(DMatrixSparseCSC matrix, double[] diagonal, double[] values) {
        for (int column = 0; column < matrix.numCols; column++) {
            for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
                values[k] = matrix.nz_values[k] * (diagonal[matrix.nz_rows[k]] * diagonal[column]);
            }
        }
        return withValues(matrix, values);
    }

    /** Returns the size of the largest entry. */
    static double largest(DMatrixSparseCSC matrix) {
        double largest = 0;
        for (int k = 0; k < matrix.nz_length; k++) {
            largest = Math.max(largest, Math.abs(matrix.nz_values[k]));
        }
        return largest;
    }

    /** Divides a matrix by its largest entry, and returns that entry's size. */
    static double normalize(DMatrixSparseCSC matrix) {
        double largest = largest(matrix);
        for (int k = 0; largest > 0 && k < matrix.nz_length; k++) {
            matrix.nz_values[k] /= largest;
        }
        return largest;
    }

    static double[] times(DMatrixSparseCSC matrix, double[] x) {
        double[] product = new double[x.length];
        Vectors.addTransposedProduct(1, matrix, x, product);
        return product;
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
