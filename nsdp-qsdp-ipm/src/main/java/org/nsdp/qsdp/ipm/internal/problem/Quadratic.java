package org.nsdp.qsdp.ipm.internal.problem;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.internal.Vectors;

/** Products with Q. A large Q that is one full matrix on the leading variables is read by its upper triangle alone. */
public final class Quadratic {
    private static final int LEAST_FULL_ORDER = 100;

    private final DMatrixSparseCSC matrix;

    /** The order of the full matrix, or 0. */
    private final int full;

    private final double[] rowSums;
    private final double[] head;
    private final double[] product;

    Quadratic(DMatrixSparseCSC matrix) {
        this.matrix = matrix;
        int order = matrix.numCols == 0 ? 0 : matrix.col_idx[1];

        boolean isFull = order >= LEAST_FULL_ORDER
                && matrix.nz_length == (long) order * order
                && matrix.col_idx[order] == matrix.nz_length;
        for (int k = 0; isFull && k < matrix.nz_length; k++) {
            isFull = matrix.nz_rows[k] < order;
        }
        full = isFull ? order : 0;
        rowSums = new double[full];
        head = new double[full];
        product = new double[full];
    }

    /** Takes note of new numbers. */
    public void load() {
        for (int j = 0; j < full; j++) {
            double sum = 0;
            for (int k = j * full; k < (j + 1) * full; k++) {
                sum += Math.abs(matrix.nz_values[k]);
            }
            rowSums[j] = sum;
        }
    }

    /** y += factor · Qx. */
    public void addProduct(double factor, double[] x, double[] y) {
        if (full == 0) {
            Vectors.addTransposedProduct(factor, matrix, x, y);
            return;
        }
        System.arraycopy(x, 0, head, 0, full);
        Vectors.symmetricProduct(matrix.nz_values, head, product);
        Vectors.add(factor, product, y);
    }

    /** Sets y = Qx, and adds the size of each entry's terms to {@code sizes}; for a full Q, a bound on it. */
    public void multiply(double[] x, double[] y, double[] sizes) {
        if (full == 0) {
            Vectors.transposedProduct(matrix, x, y, sizes);
            return;
        }
        Arrays.fill(y, 0);
        addProduct(1, x, y);
        Vectors.add(Vectors.maxAbs(head), rowSums, sizes);
    }

    /** Sets row j of the upper triangle of a square matrix to that of Q, which has no entry beyond it. */
    public void copyUpperRow(int j, int size, double[] square) {
        int copied = Math.max(0, full - j);
        System.arraycopy(matrix.nz_values, copied > 0 ? j * full + j : 0, square, j * size + j, copied);
        Arrays.fill(square, j * size + j + copied, (j + 1) * size, 0);
        for (int k = matrix.col_idx[j + 1] - 1; full == 0 && k >= matrix.col_idx[j] && matrix.nz_rows[k] >= j; k--) {
            square[j * size + matrix.nz_rows[k]] = matrix.nz_values[k];
        }
    }
}
