package org.nsdp.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * Tests sparse symmetric matrices for positive definiteness by a dense or a sparse factorisation, whichever costs less.
 * An instance keeps its analysis while the pattern stays the same, and serves one thread at a time.
 */
public final class Definiteness {
    private static final int ALWAYS_DENSE = 40;
    /** How many times faster a dense factorisation does one operation. */
    private static final double DENSE_ADVANTAGE = 6;

    private final DenseKernels kernels = new DenseKernels();
    private int[] starts = new int[0];
    private int[] rows = new int[0];
    private @Nullable SparseLdl sparse;
    private double[] dense = new double[0];

    /** Makes a tester that has seen no pattern yet. */
    public Definiteness() {}

    /** Returns whether A + shift·I is positive definite. Only the upper triangle of A counts. */
    public boolean isPositiveDefinite(DMatrixSparseCSC matrix, double shift) {
        Dense.requireEqual(matrix.numRows, matrix.numCols);
        int order = matrix.numCols;
        if (!Arrays.equals(starts, 0, starts.length, matrix.col_idx, 0, order + 1)
                || !Arrays.equals(rows, 0, rows.length, matrix.nz_rows, 0, matrix.col_idx[order])) {
            analyse(matrix);
        }
        if (sparse != null) {
            return sparse.factorDefinite(matrix.nz_values, shift);
        }
        Arrays.fill(dense, 0);
        for (int j = 0; j < order; j++) {
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                dense[rows[k] * order + j] = matrix.nz_values[k];
            }
            dense[j * order + j] += shift;
        }
        return kernels.cholesky(order, dense);
    }

    private void analyse(DMatrixSparseCSC matrix) {
        int order = matrix.numCols;
        starts = Arrays.copyOf(matrix.col_idx, order + 1);
        rows = Arrays.copyOf(matrix.nz_rows, starts[order]);
        sparse = null;
        if (order > ALWAYS_DENSE && rows.length < 0.25 * order * order) {
            SparseLdl candidate = SparseLdl.analyse(matrix);
            sparse = DENSE_ADVANTAGE * candidate.flops() < Math.pow(order, 3) / 3 ? candidate : null;
        }
        dense = new double[sparse == null ? Math.multiplyExact(order, order) : 0];
    }
}
