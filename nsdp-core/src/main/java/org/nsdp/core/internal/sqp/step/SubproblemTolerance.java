package org.nsdp.core.internal.sqp.step;

import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.subproblem.LocalModel;
import org.nsdp.linalg.internal.Vectors;

/** The accuracy asked of the subsolver: loose far from a solution, and well below the next step's gain near one. */
final class SubproblemTolerance {
    /** Rounding allows no more. */
    private static final double TIGHTEST = 1e-12;

    /** A looser answer saves interior-point iterations, but its multipliers mislead ρ and the Hessian. */
    private static final double LOOSEST = 1e-4;

    /** The share of the next step's gain that the subsolver's error may take. */
    private static final double SHARE_OF_GAIN = 1e-2;

    private double value = LOOSEST;

    double value() {
        return value;
    }

    /** A step that is lost in the loosest accuracy shows a start that is a solution, whose multipliers need more digits. */
    boolean tightensFor(LocalModel model, double[] step) {
        boolean lost = value == LOOSEST && Vectors.maxAbs(Vectors.over(step, model.scale())) <= LOOSEST;
        value = lost ? LOOSEST * LOOSEST : value;
        return lost;
    }

    /** With quadratic convergence, the next gain is about the square of the last. */
    void after(Step step, Point next) {
        Point point = step.point();
        double gain = Math.abs(next.objective() - point.objective())
                + Math.abs(next.violation() - point.violation()) / step.rho();
        double relative = gain / step.model().unit();
        // An error e in a constraint is worth e/ρ of the objective.
        double allowed = Math.min(relative * Math.min(1, relative), step.rho() * gain);
        value = Math.max(TIGHTEST, Math.min(LOOSEST, SHARE_OF_GAIN * allowed));
    }
}
