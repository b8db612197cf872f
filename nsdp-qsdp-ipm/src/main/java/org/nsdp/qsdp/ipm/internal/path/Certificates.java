package org.nsdp.qsdp.ipm.internal.path;

import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.presolve.Equilibration;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Point;

/**
 * Measures how nearly an iterate proves infeasibility or unboundedness. A defect ε says that any solution is at least 1/ε
 * times as large as the start, in equilibrated units.
 */
final class Certificates {
    /** Qx lags behind: it falls only as the square root of the other defects. */
    private static final double CURVATURE_ALLOWANCE = 1e-3;

    /** Of a defect above this, only a lower bound is computed. */
    private static final double HOPELESS = 1e-2;

    double infeasibilityDefect;
    double unboundednessDefect;
    double leastInfeasibilityDefect;

    private final ConicProblem problem;
    private final Equilibration scales;
    private final double[] work;

    Certificates(ConicProblem problem, Equilibration scales) {
        this.problem = problem;
        this.scales = scales;
        work = new double[problem.size];
    }

    void reset() {
        leastInfeasibilityDefect = Double.POSITIVE_INFINITY;
    }

    void measure(Point point, Residuals residuals) {
        infeasibilityDefect = infeasibilityDefect(point, residuals);
        unboundednessDefect = unboundednessDefect(point, residuals);
        leastInfeasibilityDefect = Math.min(leastInfeasibilityDefect, infeasibilityDefect);
    }

    /** A'y = 0 and b'y > 0. */
    private double infeasibilityDefect(Point point, Residuals residuals) {
        double value = Vectors.fastDot(problem.constants, point.y);
        for (int j : problem.layout.fixed) {
            value += point.x[j] * residuals.reaction[j];
        }
        double noise = 0;
        for (int row = 0; value > 0 && row < point.y.length; row++) {
            noise += Math.abs(problem.constants[row] * point.y[row]);
        }
        if (!(value > 100 * Vectors.EPSILON * noise)) {
            return Double.POSITIVE_INFINITY;
        }
        Vectors.set(1, residuals.reaction, work);
        problem.clearFixed(work);
        double defect = 0;
        for (int j = 0; j < problem.size; j++) {
            double nearest = Math.max(0, Math.max(problem.lower[j], -problem.upper[j]));
            defect = Math.max(defect, Math.abs(work[j]) * (nearest + scales.columnUnits[j] * scales.primalScale));
        }
        return defect / value;
    }

    /** Qx = 0, Ax + s = 0 and q'x < 0. */
    private double unboundednessDefect(Point point, Residuals residuals) {
        Vectors.set(1, point.x, work);
        problem.clearFixed(work);
        double descent = -Vectors.fastDot(problem.linear, work);
        if (!(descent > 0)) {
            return Double.POSITIVE_INFINITY;
        }
        double defect = 0;
        for (int row = 0; row < point.s.length; row++) {
            double excess = residuals.primal[row] - problem.constants[row];
            defect = Math.max(defect, Math.abs(excess) / scales.rowUnits[row] * scales.dualScale / descent);
        }
        double length = 0;
        for (int j = 0; j < problem.size; j++) {
            length = Math.max(length, Math.abs(work[j]) / scales.columnUnits[j]);
        }
        defect = Math.max(defect, scales.primalScale / length);
        if (defect > HOPELESS) {
            return defect;
        }
        // Qx must also be small beside Q, or a tiny but definite Q would pass for none.
        DMatrixSparseCSC q = problem.quadratic;
        for (int j = 0; j < problem.size; j++) {
            double reach = 0;
            for (int k = q.col_idx[j]; k < q.col_idx[j + 1]; k++) {
                reach += Math.abs(q.nz_values[k]) * scales.columnUnits[q.nz_rows[k]] * length;
            }
            defect = Math.max(defect, reach > 0 ? CURVATURE_ALLOWANCE * Math.abs(residuals.curvature[j]) / reach : 0);
        }
        return defect;
    }
}
