package org.nsdp.core.internal.problem;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** Vector operations, and products with sparse matrices. Results are new arrays. */
public final class Algebra {
    /** The spacing of doubles at 1. */
    public static final double EPSILON = Math.ulp(1.0);

    private Algebra() {}

    public static double[] filled(int size, double value) {
        double[] vector = new double[size];
        Arrays.fill(vector, value);
        return vector;
    }

    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    public static double dot(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    public static double maxAbs(double[] a) {
        return maxAbs(a, 0, a.length);
    }

    public static double maxAbs(double[] a, int from, int to) {
        double most = 0;
        for (int i = from; i < to; i++) {
            // Math.max takes several times as long as a branch that is rarely taken.
            if (!(Math.abs(a[i]) <= most)) {
                most = Math.max(most, Math.abs(a[i]));
            }
        }
        return most;
    }

    /** Returns a + factor·b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
        return sum;
    }

    public static double[] times(double factor, double[] a) {
        double[] product = new double[a.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = factor * a[i];
        }
        return product;
    }

    /** Returns the product entry by entry. */
    public static double[] times(double[] a, double[] b) {
        double[] product = new double[a.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = a[i] * b[i];
        }
        return product;
    }

    /** Returns Ax. */
    public static double[] times(DMatrixSparseCSC a, double[] x) {
        double[] product = new double[a.numRows];
        for (int column = 0; column < a.numCols; column++) {
            for (int k = a.col_idx[column]; k < a.col_idx[column + 1]; k++) {
                product[a.nz_rows[k]] += a.nz_values[k] * x[column];
            }
        }
        return product;
    }

    /** Returns the quotient entry by entry. */
    public static double[] over(double[] a, double[] b) {
        double[] quotient = new double[a.length];
        for (int i = 0; i < quotient.length; i++) {
            quotient[i] = a[i] / b[i];
        }
        return quotient;
    }

    /** Returns A'y. */
    public static double[] transposeTimes(DMatrixSparseCSC a, double[] y) {
        double[] product = new double[a.numCols];
        for (int column = 0; column < a.numCols; column++) {
            for (int k = a.col_idx[column]; k < a.col_idx[column + 1]; k++) {
                product[column] += a.nz_values[k] * y[a.nz_rows[k]];
            }
        }
        return product;
    }

    /** Returns |A||x|: the size of the terms of Ax, before they cancel. */
    public static double[] termsOf(DMatrixSparseCSC a, double[] x) {
        double[] terms = new double[a.numRows];
        for (int column = 0; column < a.numCols; column++) {
            for (int k = a.col_idx[column]; k < a.col_idx[column + 1]; k++) {
                terms[a.nz_rows[k]] += Math.abs(a.nz_values[k] * x[column]);
            }
        }
        return terms;
    }

    /** Returns |A|'|y|: the size of the terms of A'y, before they cancel. */
    public static double[] termsOfTranspose(DMatrixSparseCSC a, double[] y) {
        double[] terms = new double[a.numCols];
        for (int column = 0; column < a.numCols; column++) {
            for (int k = a.col_idx[column]; k < a.col_idx[column + 1]; k++) {
                terms[column] += Math.abs(a.nz_values[k] * y[a.nz_rows[k]]);
            }
        }
        return terms;
    }

    /** Returns factor·diag(left)·A·diag(right), with no left factor for null. It shares the pattern of A. */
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

    /** Returns a matrix that shares the pattern of another. */
    public static DMatrixSparseCSC withValues(DMatrixSparseCSC pattern, double[] values) {
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(pattern.numRows, 0, 0);
        matrix.numCols = pattern.numCols;
        matrix.col_idx = pattern.col_idx;
        matrix.nz_rows = pattern.nz_rows;
        matrix.nz_values = values;
        matrix.nz_length = pattern.nz_length;
        matrix.indicesSorted = true;
        return matrix;
    }

    /** Returns A + diag(diagonal). If A is full, the sum takes its place. */
    public static DMatrixSparseCSC plusDiagonal(DMatrixSparseCSC a, double[] diagonal) {
        if (a.nz_length == (long) a.numRows * a.numCols) {
            for (int i = 0; i < diagonal.length; i++) {
                a.nz_values[i * (a.numRows + 1)] += diagonal[i];
            }
            return a;
        }
        ColumnWriter sum = new ColumnWriter(a.numRows, a.numCols, a.nz_length + a.numCols);
        for (int column = 0; column < a.numCols; column++) {
            int k = a.col_idx[column];
            int end = a.col_idx[column + 1];
            for (; k < end && a.nz_rows[k] < column; k++) {
                sum.add(a.nz_rows[k], a.nz_values[k]);
            }
            sum.add(column, diagonal[column] + (k < end && a.nz_rows[k] == column ? a.nz_values[k++] : 0));
            for (; k < end; k++) {
                sum.add(a.nz_rows[k], a.nz_values[k]);
            }
            sum.endColumn();
        }
        return sum.finish();
    }

    /** Returns the place of the first of some entries that is NaN or infinite, or −1. */
    public static int firstNotFinite(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            if (!Double.isFinite(values[i])) {
                return i;
            }
        }
        return -1;
    }
}
