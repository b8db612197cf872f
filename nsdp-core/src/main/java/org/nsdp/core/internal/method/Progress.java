package org.nsdp.core.internal.method;

import org.nsdp.core.internal.problem.Point;

/** Notices a run whose steps are accepted but change nothing that doubles can show. */
final class Progress {
    private static final int PATIENCE = 8;
    private static final double RESOLUTION = 1e-12;

    private int idleSteps;

    /** Returns false once several steps in a row have left both f and v as they were. */
    boolean isMade(Step step, Point next) {
        Point point = step.point();
        double violationNoise = RESOLUTION * point.violation() + 10 * point.violationNoise();
        double objectiveNoise = RESOLUTION * Math.abs(point.objective()) + point.violationNoise() / step.rho();
        boolean idle = Math.abs(next.objective() - point.objective()) <= objectiveNoise
                && Math.abs(next.violation() - point.violation()) <= violationNoise;
        idleSteps = idle ? idleSteps + 1 : 0;
        return idleSteps <= PATIENCE;
    }
}
