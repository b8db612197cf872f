package org.nsdp.linalg;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The eigenvalues and eigenvectors of a symmetric matrix. Only its upper triangle counts, and it is left as it is. An
 * entry that is not finite makes every eigenvalue NaN.
 */
public final class SymmetricEigen {
    private final double[] values;
    private final DMatrixRMaj rows;

    private SymmetricEigen(double[] values, DMatrixRMaj rows) {
        this.values = values;
        this.rows = rows;
    }

    /** Decomposes a matrix. */
    public static SymmetricEigen of(DMatrixRMaj matrix) {
        Dense.requireEqual(matrix.numRows, matrix.numCols);
        DMatrixRMaj rows = matrix.copy();
        double[] values = new double[matrix.numRows];
        new DenseKernels().eigen(values.length, rows.data, values, true);
        return new SymmetricEigen(values, rows);
    }

    /** Returns a matrix's eigenvalues in ascending order, at less cost than {@link #of}. */
    public static double[] eigenvalues(DMatrixRMaj matrix) {
        Dense.requireEqual(matrix.numRows, matrix.numCols);
        double[] values = new double[matrix.numRows];
        new DenseKernels().eigen(values.length, matrix.data.clone(), values, false);
        return values;
    }

    /** Returns a matrix's largest eigenvalue, or −∞ if it is empty. */
    public static double largest(DMatrixRMaj matrix) {
        double[] values = eigenvalues(matrix);
        return values.length == 0 ? Double.NEGATIVE_INFINITY : values[values.length - 1];
    }

    /** Returns the eigenvalues in ascending order. */
    public double[] values() {
        return values.clone();
    }

    /** Returns a unit eigenvector for the eigenvalue at an index of {@link #values}. */
    public double[] vector(int index) {
        return Arrays.copyOfRange(rows.data, index * values.length, (index + 1) * values.length);
    }

    /** Returns the orthogonal matrix V whose column i is {@code vector(i)}. */
    public DMatrixRMaj vectors() {
        return CommonOps_DDRM.transpose(rows, null);
    }

    /** Returns V f(Λ) V', exactly symmetric. With f = max(λ, 0) it is the nearest semidefinite matrix. */
    public DMatrixRMaj map(DoubleUnaryOperator function) {
        int order = values.length;
        DMatrixRMaj weighted = rows.copy();
        for (int i = 0; i < order; i++) {
            double weight = function.applyAsDouble(values[i]);
            for (int j = 0; j < order; j++) {
                weighted.data[i * order + j] *= weight;
            }
        }
        DMatrixRMaj mapped = Dense.multiplyTransposedLeft(rows, weighted);
        DenseKernels.mirrorUpper(order, mapped.data);
        return mapped;
    }
}
