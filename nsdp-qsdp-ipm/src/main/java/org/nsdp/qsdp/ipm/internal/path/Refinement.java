package org.nsdp.qsdp.ipm.internal.path;

import java.util.Arrays;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.cones.Cone;
import org.nsdp.qsdp.ipm.internal.kkt.KktSystem;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Point;

/**
 * Iterative refinement against the unreduced Newton system. The slack and the cones' multipliers satisfy their equations
 * by construction, so the error shows in the dual equation and the equalities. Corrections are added to dy, never
 * recomputed from dx, where H⁻¹ would magnify rounding.
 */
final class Refinement {
    private static final int MOST_ROUNDS = 8;
    /** The share of the current residual, or of the tolerance, that a direction may get wrong. */
    private static final double HARMLESS = 1e-2;

    private final ConicProblem problem;
    private final Cone cone;
    private final KktSystem kkt;
    private final Residuals residuals;
    private final int size;
    private final int equalities;
    private final double[] error;
    private final double[] slackChange;

    Refinement(ConicProblem problem, Cone cone, KktSystem kkt, Residuals residuals) {
        this.problem = problem;
        this.cone = cone;
        this.kkt = kkt;
        this.residuals = residuals;
        size = problem.size;
        equalities = problem.layout.equalities;
        error = new double[size + equalities];
        slackChange = new double[problem.layout.rows];
    }

    /** Returns the remaining error as a multiple of the error that does no harm. */
    double refine(Point point, Point direction, double zeta, double tolerance) {
        double current = measure(point, direction, zeta, tolerance);
        double least = current;
        int idle = 0;
        // One round may raise the error, by rounding along the active constraints that the next takes away.
        for (int round = 0; round < MOST_ROUNDS && current > 0.1 && idle < 2; round++) {
            correct(direction);
            current = measure(point, direction, zeta, tolerance);

            idle = current < least / 2 ? 0 : idle + 1;
            least = Math.min(least, current);
        }
        return current;
    }

    /** On the equalities, the direction's slack is what it leaves of −ζ r_p − A dx. */
    private double measure(Point point, Point direction, double zeta, double tolerance) {
        Vectors.set(-zeta, residuals.dual, error);
        problem.curvature.addProduct(-1, direction.x, error);
        Vectors.addTransposedProduct(-1, problem.coefficients, direction.y, error);
        problem.clearFixed(error);
        double largest = 0;
        double inGap = 0;
        for (int j = 0; j < size; j++) {
            double excess = Math.max(0, Math.abs(error[j]) - residuals.dualNoise[j]);
            largest = Math.max(largest, excess * residuals.dualWeights[j]);
            inGap += excess * Math.abs(point.x[j]);
        }
        for (int row = 0; row < equalities; row++) {
            error[size + row] = direction.s[row];
            double excess = Math.max(0, Math.abs(direction.s[row]) - residuals.primalNoise[row]);
            largest = Math.max(largest, excess * residuals.primalWeights[row]);
            inGap += excess * Math.abs(point.y[row]);
        }
        double allowed = Math.max(Math.min(residuals.infeasibility, residuals.gap), 10 * tolerance);
        double total = residuals.complementarity + point.kappa;
        return Math.max(largest / allowed, inGap / (10 * total)) / HARMLESS;
    }

    private void correct(Point direction) {
        kkt.solve(error);
        problem.clearFixed(error);
        for (int j = 0; j < size; j++) {
            direction.x[j] += error[j];
        }
        for (int row = 0; row < equalities; row++) {
            direction.y[row] += error[size + row];
        }
        Arrays.fill(slackChange, 0);
        Vectors.addProduct(-1, problem.coefficients, error, slackChange);
        Vectors.add(1, slackChange, direction.s);
        cone.adjust(error, slackChange, direction);
    }
}
