package org.nsdp.linalg.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** Makes sparse matrices from others. Row indices are sorted, and a pattern is shared wherever it stays the same. */
public final class SparseMatrices {
    private SparseMatrices() {}

    /** Returns the matrix of these arrays, which are not copied. */
    public static DMatrixSparseCSC wrap(int rows, int columns, int[] starts, int[] indices, double[] values) {
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(rows, 0, 0);
        matrix.numCols = columns;
        matrix.col_idx = starts;
        matrix.nz_rows = indices;
        matrix.nz_values = values;
        matrix.nz_length = starts[columns];
        matrix.indicesSorted = true;
        return matrix;
    }

    /** Returns a matrix with the pattern of another. */
    public static DMatrixSparseCSC withValues(DMatrixSparseCSC pattern, double[] values) {
        return wrap(pattern.numRows, pattern.numCols, pattern.col_idx, pattern.nz_rows, values);
    }

    /** Returns a square matrix with zero rows and columns added, up to an order. Its entries are not copied. */
    public static DMatrixSparseCSC padded(DMatrixSparseCSC a, int order) {
        int[] starts = Arrays.copyOf(a.col_idx, order + 1);
        Arrays.fill(starts, a.numCols, order + 1, a.col_idx[a.numCols]);
        return wrap(order, order, starts, a.nz_rows, a.nz_values);
    }

    /** Returns factor·diag(left)·A·diag(right), with no left factor for null. */
    public static DMatrixSparseCSC scaled(double factor, double @Nullable [] left, DMatrixSparseCSC a, double[] right) {
        double[] values = new double[a.nz_length];
        for (int column = 0; column < a.numCols; column++) {
            double own = right[column];
            for (int k = a.col_idx[column], end = a.col_idx[column + 1]; k < end; k++) {
                values[k] = a.nz_values[k] * (factor * (left == null ? own : left[a.nz_rows[k]] * own));
            }
        }
        return withValues(a, values);
    }

    /** Returns A + factor·B on the union of their patterns. B may have fewer rows. */
    public static DMatrixSparseCSC plus(DMatrixSparseCSC a, double factor, DMatrixSparseCSC b) {
        DMatrixSparseCSC sum = new DMatrixSparseCSC(a.numRows, a.numCols, a.nz_length + b.nz_length);
        for (int column = 0, k = 0, l = 0; column < a.numCols; column++) {
            while (k < a.col_idx[column + 1] || l < b.col_idx[column + 1]) {
                int first = k < a.col_idx[column + 1] ? a.nz_rows[k] : Integer.MAX_VALUE;
                int second = l < b.col_idx[column + 1] ? b.nz_rows[l] : Integer.MAX_VALUE;
                append(
                        sum,
                        Math.min(first, second),
                        (first <= second ? a.nz_values[k++] : 0) + (second <= first ? factor * b.nz_values[l++] : 0));
            }
            sum.col_idx[column + 1] = sum.nz_length;
        }
        sum.indicesSorted = true;
        return sum;
    }

    /** Returns A + diag(diagonal). If A is full, the sum takes its place. */
    public static DMatrixSparseCSC plusDiagonal(DMatrixSparseCSC a, double[] diagonal) {
        if (a.nz_length == (long) a.numRows * a.numCols) {
            for (int i = 0; i < diagonal.length; i++) {
                a.nz_values[i * (a.numRows + 1)] += diagonal[i];
            }
            return a;
        }
        DMatrixSparseCSC sum = new DMatrixSparseCSC(a.numRows, a.numCols, a.nz_length + a.numCols);
        for (int column = 0; column < a.numCols; column++) {
            int k = a.col_idx[column];
            int end = a.col_idx[column + 1];
            for (; k < end && a.nz_rows[k] < column; k++) {
                append(sum, a.nz_rows[k], a.nz_values[k]);
            }
            append(sum, column, diagonal[column] + (k < end && a.nz_rows[k] == column ? a.nz_values[k++] : 0));
            for (; k < end; k++) {
                append(sum, a.nz_rows[k], a.nz_values[k]);
            }
            sum.col_idx[column + 1] = sum.nz_length;
        }
        sum.indicesSorted = true;
        return sum;
    }

    private static void append(DMatrixSparseCSC matrix, int row, double value) {
        matrix.nz_rows[matrix.nz_length] = row;
        matrix.nz_values[matrix.nz_length++] = value;
    }
}
