package org.nsdp.qsdp.ipm;

import org.ejml.data.DMatrixSparseCSC;

/** Operations on vectors, and on sparse matrices by columns. */
final class Vectors {
    static final double ROOT_HALF = Math.sqrt(0.5);
    static final double EPSILON = Math.ulp(1.0);

    private Vectors() {}

    static double dot(double[] a, double[] b) {
        return dot(a, 0, b, 0, a.length);
    }

    static double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        double first = 0, second = 0, third = 0, fourth = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            first += a[aFrom + i] * b[bFrom + i];
            second += a[aFrom + i + 1] * b[bFrom + i + 1];
            third += a[aFrom + i + 2] * b[bFrom + i + 2];
            fourth += a[aFrom + i + 3] * b[bFrom + i + 3];
        }
        for (; i < length; i++) {
            first += a[aFrom + i] * b[bFrom + i];
        }
        return (first + second) + (third + fourth);
    }

    /** y += factor · x. */
    static void add(double factor, double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            y[i] += factor * x[i];
        }
    }

    /** y = factor · x. */
    static void set(double factor, double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            y[i] = factor * x[i];
        }
    }

    static double largestMagnitude(double[] x) {
        double largest = 0;
        for (double entry : x) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }

    /** y += factor · Ax. */
    static void addProduct(double factor, DMatrixSparseCSC a, double[] x, double[] y) {
        int[] rows = a.nz_rows;
        double[] values = a.nz_values;
        for (int j = 0; j < a.numCols; j++) {
            double weight = factor * x[j];
            for (int k = a.col_idx[j], end = a.col_idx[j + 1]; k < end; k++) {
                y[rows[k]] += values[k] * weight;
            }
        }
    }

    /** x += factor · A'y. */
    static void addTransposedProduct(double factor, DMatrixSparseCSC a, double[] y, double[] x) {
        int[] rows = a.nz_rows;
        double[] values = a.nz_values;
        for (int j = 0; j < a.numCols; j++) {
            double sum = 0;
            for (int k = a.col_idx[j], end = a.col_idx[j + 1]; k < end; k++) {
                sum += values[k] * y[rows[k]];
            }
            x[j] += factor * sum;
        }
    }
}
