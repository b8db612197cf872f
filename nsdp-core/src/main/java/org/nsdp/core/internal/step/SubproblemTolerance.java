package org.nsdp.core.internal.step;

import org.nsdp.core.internal.method.Step;
import org.nsdp.core.internal.problem.Point;

/** The accuracy asked of the subsolver: loose far from a solution, and well below the next step's gain near one. */
final class SubproblemTolerance {
    static final double TIGHTEST = 1e-12;
    private static final double LOOSEST = 1e-4;

    private static final double LOOSEST_IF_HARD = 1e-9;

    private final double loosest;
    private double value;

    /** No penalty mends the subsolver's error in a hard constraint, so it must be small from the start. */
    SubproblemTolerance(boolean hardConstraints) {
        loosest = hardConstraints ? LOOSEST_IF_HARD : LOOSEST;
        value = loosest;
    }

    double value() {
        return value;
    }

    /** With quadratic convergence, the next gain is about the square of the last. */
    void after(Step step, Point next) {
        Point point = step.point();
        double gain = Math.abs(next.objective() - point.objective())
                + Math.abs(next.violation() - point.violation()) / step.rho();
        double relative = gain / step.model().unit();
        // The first phase's progress is a small difference of two violations, and needs more digits.
        double care = step.firstPhase() == null ? 1 : 1e-2;
        double byObjective = care * Math.min(loosest, 1e-2 * relative * Math.min(1, relative));
        // An error e in a constraint is worth e/ρ of the objective.
        value = Math.max(TIGHTEST, Math.min(byObjective, 1e-2 * step.rho() * gain));
    }

    void afterFailure() {
        value = TIGHTEST;
    }
}
