package org.nsdp.qsdp.ojalgo;

import org.ejml.data.DMatrixSparseCSC;
import org.ojalgo.array.operation.DOT;

/** Operations on plain arrays, and products with sparse matrices. */
final class Vectors {
    static final double EPSILON = Math.ulp(1.0);

    private Vectors() {}

    static double dot(double[] a, double[] b) {
        return DOT.invoke(a, 0, b, 0, 0, a.length);
    }

    /** Returns the largest absolute entry. */
    static double norm(double[] vector) {
        return norm(vector, 0, vector.length);
    }

    static double norm(double[] vector, int from, int to) {
        double largest = 0;
        for (int i = from; i < to; i++) {
            largest = Math.max(largest, Math.abs(vector[i]));
        }
        return largest;
    }

    /** Returns a + weight·b. */
    static double[] plus(double[] a, double weight, double[] b) {
        double[] sum = a.clone();
        add(sum, weight, b);
        return sum;
    }

    static void add(double[] target, double weight, double[] b) {
        for (int i = 0; i < target.length; i++) {
            target[i] += weight * b[i];
        }
    }

    static double[] scaled(double weight, double[] vector) {
        return plus(new double[vector.length], weight, vector);
    }

    static double[] times(DMatrixSparseCSC matrix, double[] vector) {
        double[] product = new double[matrix.numRows];
        for (int column = 0; column < matrix.numCols; column++) {
            for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
                product[matrix.nz_rows[k]] += matrix.nz_values[k] * vector[column];
            }
        }
        return product;
    }

    /** Returns |matrix|·|vector|, which bounds the rounding in the product. */
    static double[] absoluteTimes(DMatrixSparseCSC matrix, double[] vector) {
        double[] product = new double[matrix.numRows];
        for (int column = 0; column < matrix.numCols; column++) {
            for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
                product[matrix.nz_rows[k]] += Math.abs(matrix.nz_values[k] * vector[column]);
            }
        }
        return product;
    }

    static DMatrixSparseCSC transpose(DMatrixSparseCSC matrix) {
        int length = matrix.col_idx[matrix.numCols];
        DMatrixSparseCSC transposed = new DMatrixSparseCSC(matrix.numCols, matrix.numRows, length);
        for (int k = 0; k < length; k++) {
            transposed.col_idx[matrix.nz_rows[k] + 1]++;
        }
        for (int row = 0; row < matrix.numRows; row++) {
            transposed.col_idx[row + 1] += transposed.col_idx[row];
        }
        int[] next = transposed.col_idx.clone();
        for (int column = 0; column < matrix.numCols; column++) {
            for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
                int place = next[matrix.nz_rows[k]]++;
                transposed.nz_rows[place] = column;
                transposed.nz_values[place] = matrix.nz_values[k];
            }
        }
        transposed.nz_length = length;
        return transposed;
    }
}
