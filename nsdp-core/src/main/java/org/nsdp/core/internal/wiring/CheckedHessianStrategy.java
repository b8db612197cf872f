package org.nsdp.core.internal.wiring;

import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.Definiteness;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.HessianContext;
import org.nsdp.spi.HessianStrategy;

/** Holds a Hessian strategy to its contract: the right size, finite, symmetric and positive semidefinite. */
final class CheckedHessianStrategy implements HessianStrategy {
    /** What rounding may leave, relative to the largest entry. */
    private static final double ROUNDING = 1e-7;

    private final Registration plugin;
    private final HessianStrategy inner;
    private final Definiteness definiteness = new Definiteness();

    CheckedHessianStrategy(Registration plugin, HessianStrategy inner) {
        this.plugin = plugin;
        this.inner = inner;
    }

    @Override
    public Curvature next(HessianContext context) {
        Curvature curvature = plugin.call(() -> inner.next(context));
        DMatrixSparseCSC matrix = plugin.call(curvature::matrix);
        if (matrix.numRows != context.size() || matrix.numCols != context.size()) {
            throw plugin.fault(
                    "returned a matrix of " + matrix.numRows + " by " + matrix.numCols + " for " + context.size()
                            + " variables",
                    null);
        }
        int entry = Vectors.firstNotFinite(matrix.nz_values, matrix.nz_length);
        if (entry >= 0) {
            throw plugin.fault("returned a matrix with the entry " + matrix.nz_values[entry], null);
        }
        if (!curvature.isVerified()) {
            requireSemidefinite(matrix);
        }
        return curvature;
    }

    private void requireSemidefinite(DMatrixSparseCSC matrix) {
        double rounding = ROUNDING * largestEntry(matrix);
        if (!isSymmetric(matrix, rounding * matrix.numCols)) {
            throw plugin.fault("returned a matrix that is not symmetric", null);
        }
        if (rounding > 0 && !definiteness.isPositiveDefinite(matrix, rounding)) {
            throw plugin.fault("returned an indefinite matrix; it must be positive semidefinite", null);
        }
    }

    private double largestEntry(DMatrixSparseCSC matrix) {
        double largest = 0;
        for (int column = 0; column < matrix.numCols; column++) {
            for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
                if (k > matrix.col_idx[column] && matrix.nz_rows[k] <= matrix.nz_rows[k - 1]) {
                    throw plugin.fault("returned a sparse matrix whose row indices are not sorted", null);
                }
                largest = Math.max(largest, Math.abs(matrix.nz_values[k]));
            }
        }
        return largest;
    }

    /** Compares Bu with B'u for an irregular u, which takes no search for mirrored entries. */
    private static boolean isSymmetric(DMatrixSparseCSC matrix, double rounding) {
        double[] probe = new double[matrix.numCols];
        for (int i = 0; i < probe.length; i++) {
            probe[i] = (i + 1) * 0.6180339887 % 1;
        }
        return Vectors.maxAbs(Vectors.plus(Vectors.times(matrix, probe), -1, Vectors.transposeTimes(matrix, probe)))
                <= rounding;
    }
}
