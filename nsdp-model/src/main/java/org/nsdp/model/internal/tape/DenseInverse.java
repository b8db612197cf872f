package org.nsdp.model.internal.tape;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;

/** Inverts a dense matrix of numbers in place. Where there is no inverse, every entry becomes NaN. */
public final class DenseInverse {
    private static final double SINGULAR_CONDITION = 1e15;

    private DenseInverse() {}

    /** Inverts a square matrix, and returns 0, or NaN if it is singular to working precision. */
    public static double invert(double[] entries, int order) {
        DMatrixRMaj matrix = DMatrixRMaj.wrap(order, order, entries.clone());
        LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(new LUDecompositionAlt_DDRM());
        if (!solver.setA(matrix)) {
            return fail(entries);
        }
        solver.invert(DMatrixRMaj.wrap(order, order, entries));
        // The diagonal of |inv(A)|·|A| measures the condition whatever the scale of the rows and columns.
        for (int i = 0; i < order; i++) {
            double condition = 0;
            for (int k = 0; k < order; k++) {
                condition += Math.abs(entries[i * order + k] * matrix.data[k * order + i]);
            }
            if (!(condition < SINGULAR_CONDITION)) {
                return fail(entries);
            }
        }
        return 0;
    }

    /** Inverts a symmetric matrix, and returns its log-determinant, or NaN if it is not positive definite. */
    public static double invertDefinite(double[] entries, int order) {
        CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
        LinearSolverChol_DDRM solver = new LinearSolverChol_DDRM(cholesky);
        if (!solver.setA(DMatrixRMaj.wrap(order, order, entries.clone()))) {
            return fail(entries);
        }
        double logDeterminant = 0;
        for (int i = 0; i < order; i++) {
            logDeterminant += 2 * Math.log(cholesky.getT().get(i, i));
        }
        solver.invert(DMatrixRMaj.wrap(order, order, entries));
        return Double.isFinite(logDeterminant) ? logDeterminant : fail(entries);
    }

    private static double fail(double[] entries) {
        Arrays.fill(entries, Double.NaN);
        return Double.NaN;
    }
}
