package org.nsdp.linalg.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/** Operations on vectors, and their products with sparse matrices. A result that is returned is a new array. */
public final class Vectors {
    public static final double ROOT_HALF = Math.sqrt(0.5);
    /** The spacing of doubles at 1. */
    public static final double EPSILON = Math.ulp(1.0);

    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    /** Sums the products in their order. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double fastDot(double[] a, double[] b) {
        return fastDot(a, 0, b, 0, a.length);
    }

    /** Keeps four sums, which do not wait for each other. It is for inner loops, and rounds differently. */
    public static double fastDot(double[] a, int aFrom, double[] b, int bFrom, int length) {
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

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** Returns factor · a. */
    public static double[] times(double factor, double[] a) {
        double[] product = new double[a.length];
        set(factor, a, product);
        return product;
    }

    /** y += factor · x. */
    public static void add(double factor, double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            y[i] += factor * x[i];
        }
    }

    /** y = factor · x. */
    public static void set(double factor, double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            y[i] = factor * x[i];
        }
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

    /** Returns the place of the first of some entries that is NaN or infinite, or −1. */
    public static int firstNotFinite(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            if (!Double.isFinite(values[i])) {
                return i;
            }
        }
        return -1;
    }

    public static double[] filled(int size, double value) {
        double[] vector = new double[size];
        Arrays.fill(vector, value);
        return vector;
    }

    /** Returns a + factor·b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
        return sum;
    }

    /** Returns the product entry by entry. */
    public static double[] times(double[] a, double[] b) {
        double[] product = new double[a.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = a[i] * b[i];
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

    /** y = Mx for a dense symmetric M, of which it reads little more than the upper triangle. */
    public static void symmetricProduct(double[] m, double[] x, double[] y) {
        int order = x.length;
        Arrays.fill(y, 0);
        int i = 0;
        for (; i + 3 < order; i += 4) {
            int r0 = i * order, r1 = r0 + order, r2 = r1 + order, r3 = r2 + order;
            double x0 = x[i], x1 = x[i + 1], x2 = x[i + 2], x3 = x[i + 3];
            double sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0;
            for (int j = i; j < order; j++) {
                double m0 = m[r0 + j], m1 = m[r1 + j], m2 = m[r2 + j], m3 = m[r3 + j];
                sum0 += m0 * x[j];
                sum1 += m1 * x[j];
                sum2 += m2 * x[j];
                sum3 += m3 * x[j];
                if (j > i + 3) {
                    y[j] += (m0 * x0 + m1 * x1) + (m2 * x2 + m3 * x3);
                }
            }
            y[i] += sum0;
            y[i + 1] += sum1;
            y[i + 2] += sum2;
            y[i + 3] += sum3;
        }
        for (int row = i; row < order; row++) {
            y[row] += fastDot(m, row * order + i, x, i, order - i);
        }
    }

    /** y += factor · Ax. */
    public static void addProduct(double factor, DMatrixSparseCSC a, double[] x, double[] y) {
        int[] rows = a.nz_rows;
        double[] values = a.nz_values;
        for (int j = 0; j < a.numCols; j++) {
            double weight = factor * x[j];
            for (int k = a.col_idx[j], end = a.col_idx[j + 1]; k < end; k++) {
                y[rows[k]] += values[k] * weight;
            }
        }
    }

    /** Sets x = A'y, and adds the size of each entry's terms to {@code sizes}. */
    public static void transposedProduct(DMatrixSparseCSC a, double[] y, double[] x, double[] sizes) {
        for (int j = 0; j < a.numCols; j++) {
            double sum = 0;
            double size = 0;
            for (int k = a.col_idx[j], end = a.col_idx[j + 1]; k < end; k++) {
                double term = a.nz_values[k] * y[a.nz_rows[k]];
                sum += term;
                size += Math.abs(term);
            }
            x[j] = sum;
            sizes[j] += size;
        }
    }

    /** x += factor · A'y. */
    public static void addTransposedProduct(double factor, DMatrixSparseCSC a, double[] y, double[] x) {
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

    /** Returns Ax. */
    public static double[] times(DMatrixSparseCSC a, double[] x) {
        double[] product = new double[a.numRows];
        addProduct(1, a, x, product);
        return product;
    }

    /** Returns A'y. */
    public static double[] transposeTimes(DMatrixSparseCSC a, double[] y) {
        double[] product = new double[a.numCols];
        addTransposedProduct(1, a, y, product);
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
}
